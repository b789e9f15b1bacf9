/** Runs jobs on a thread for a caller that cannot await, with the same grace period and heap cap as `ThreadPool`. */
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { GRACE_SECONDS } from './budgets.js';
import { JobSignal } from './job-signal.js';
import type { JobMessage } from './protocol.js';
import { SingleThread } from './single-thread.js';
import type { JobBudget, PoolSettings } from './thread-pool.js';
import { ThreadStopped } from './thread-stopped.js';

export class BlockingThread<Job, Answer> {
  private readonly thread: SingleThread<Job, Answer>;

  constructor(private readonly settings: Pick<PoolSettings, 'entry' | 'megabytes'>) {
    this.thread = new SingleThread(settings.entry, settings.megabytes);
  }

  /** Blocks until the job is answered. Throws `ThreadStopped` if it is not answered in time. */
  run(job: Job, { seconds, statedSeconds = seconds }: Omit<JobBudget, 'cancel'>): Answer {
    const { port1: answers, port2: reply } = new MessageChannel();
    const signal = new JobSignal();
    const { worker } = this.thread;
    // Nobody closes this thread, so it must not keep the process alive.
    worker.unref();
    worker.postMessage({ job, signal: signal.buffer, reply } satisfies JobMessage<Job>, [reply]);
    signal.blockUntilFinished(seconds + GRACE_SECONDS);
    const answer = receiveMessageOnPort(answers);
    answers.close();
    if (answer) return answer.message;
    void this.thread.destroy();
    // A blocked thread is not told of the other's death, so it cannot tell which budget ran out.
    throw ThreadStopped.outOfTimeOrMemory(statedSeconds, this.settings.megabytes);
  }
}
