/** Why a thread gave no answer, in the same words for the command, the server and the linter. */
import { diagnostic } from '../bpmn/codes.js';
import { failedWith, stoppedBy, type FileFindings } from '../pipeline/report/verdict-report.js';

/** A job ended without an answer because a budget ran out or its caller cancelled it. */
export class ThreadStopped extends Error {
  private constructor(
    override readonly cause: 'time' | 'memory' | 'cancelled',
    message: string,
  ) {
    super(message);
  }

  static outOfTime(seconds: number): ThreadStopped {
    return new ThreadStopped('time', `The check needs more than ${seconds} s.`);
  }

  static outOfMemory(megabytes: number): ThreadStopped {
    return new ThreadStopped('memory', `The check needs more than ${megabytes} MB.`);
  }

  /** For a caller that knows only that no answer came in time. */
  static outOfTimeOrMemory(seconds: number, megabytes: number): ThreadStopped {
    return new ThreadStopped('time', `The check needs more than ${seconds} s or ${megabytes} MB.`);
  }

  static cancelled(): ThreadStopped {
    return new ThreadStopped('cancelled', 'The check was cancelled.');
  }
}

const CODE_OF_CAUSE = { time: 'out-of-time', memory: 'out-of-memory', cancelled: 'cancelled' } as const;

/** The findings on a file whose thread was stopped or has crashed. The verdict is `unknown`. */
export function findingsAfterFault(error: unknown): FileFindings {
  if (!(error instanceof ThreadStopped)) return failedWith(error);
  return stoppedBy(diagnostic(CODE_OF_CAUSE[error.cause], error.message));
}
