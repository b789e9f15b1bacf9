/**
 * Runs jobs on threads under a deadline and a cap on the heap. A job is expected to keep to its budgets by itself. If
 * it does not, its thread is ended and replaced, and only that job fails.
 */
import { Deadline } from '../common/deadline.js';
import { GRACE_SECONDS, resourceLimitsFor } from './budgets.js';
import { JobSignal } from './job-signal.js';
import type { JobMessage } from './protocol.js';
import { SingleThread } from './single-thread.js';
import { ThreadStopped } from './thread-stopped.js';

export interface PoolSettings {
  /** The module that each thread runs. See `answerJobs`. */
  entry: URL;
  /** The number of threads. The caller runs no more jobs at a time than this. */
  size: number;
  /** The memory budget of each thread. */
  megabytes: number;
  /** Starts even a single thread at once, and replaces it at once. By default it waits for its first job. */
  keepWarm?: boolean;
}

export interface JobBudget {
  /** The time that the job may take, from when its thread takes it up. */
  seconds: number;
  /** The budget that the message names if time runs out, where `seconds` is a sum of several. */
  statedSeconds?: number;
  /** Asks the job to stop. If it has not after the grace period, its thread is ended. */
  cancel?: AbortSignal;
}

/** The part of piscina that `SingleThread` has too. */
interface Threads<Job, Answer> {
  run(message: JobMessage<Job>, options: { signal: AbortSignal }): Promise<Answer>;
  destroy(): Promise<void>;
}

/** How often a job's flags and its deadline are looked at. */
const WATCH_MILLISECONDS = 100;

export class ThreadPool<Job, Answer> {
  private readonly threads: Promise<Threads<Job, Answer>>;

  constructor(private readonly settings: PoolSettings) {
    this.threads = startThreads(settings);
  }

  /** Rejects with `ThreadStopped` if the thread had to be ended, and with the thread's own error if it crashed. */
  async run(job: Job, { seconds, statedSeconds = seconds, cancel }: JobBudget): Promise<Answer> {
    const signal = new JobSignal();
    const passOnCancel = (): void => signal.cancel();
    cancel?.addEventListener('abort', passOnCancel);
    const overdue = new AbortController();
    const watchdog = watch(signal, seconds, () => overdue.abort());
    try {
      return await (await this.threads).run({ job, signal: signal.buffer }, { signal: overdue.signal });
    } catch (error) {
      if (overdue.signal.aborted)
        throw signal.cancelled ? ThreadStopped.cancelled() : ThreadStopped.outOfTime(statedSeconds);
      if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY')
        throw ThreadStopped.outOfMemory(this.settings.megabytes);
      throw error;
    } finally {
      clearInterval(watchdog);
      cancel?.removeEventListener('abort', passOnCancel);
    }
  }

  /** Ends the threads. Jobs that are under way reject. */
  async close(): Promise<void> {
    await (await this.threads).destroy();
  }
}

async function startThreads<Job, Answer>(settings: PoolSettings): Promise<Threads<Job, Answer>> {
  const { entry, size, megabytes, keepWarm } = settings;
  if (size === 1 && !keepWarm) return new SingleThread(entry, megabytes);
  const { Piscina } = await import('piscina');
  const piscina = new Piscina<JobMessage<Job>, Answer>({
    filename: entry.href,
    minThreads: size,
    maxThreads: size,
    resourceLimits: resourceLimitsFor(megabytes),
    recordTiming: false,
  });
  // A thread that dies between two jobs costs no answer, and piscina replaces it.
  return piscina.on('error', () => {});
}

/**
 * Calls `onOverdue` once the grace period has passed after the job's time or after its cancelling. Neither counts
 * before the job has started, since a new thread must load its code first.
 */
function watch(signal: JobSignal, seconds: number, onOverdue: () => void): NodeJS.Timeout {
  let afterBudget: Deadline | undefined;
  let afterCancel: Deadline | undefined;
  return setInterval(() => {
    if (!signal.started) return;
    afterBudget ??= new Deadline(seconds + GRACE_SECONDS);
    if (signal.cancelled) afterCancel ??= new Deadline(GRACE_SECONDS);
    // If this thread was held up itself, an answer that is already waiting is delivered first.
    if (afterBudget.hasPassed || afterCancel?.hasPassed) setImmediate(onOverdue);
  }, WATCH_MILLISECONDS).unref();
}
