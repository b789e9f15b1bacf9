import { Piscina } from 'piscina';
import type { HttpAnswer, Job, Order } from './job.js';
import type { Quotas } from '../quotas.js';
import { JobSignal } from '../../src/workers/job-signal.js';

/** How long a worker gets to stop by itself. Ending it costs the next request a cold start. */
const GRACE_MILLISECONDS = 2000;
const WATCH_MILLISECONDS = 100;

/** A job ended without an answer, and its worker, if it had one, is replaced. */
export class Stopped extends Error {
  constructor(override readonly cause: 'time' | 'memory' | 'cancelled') {
    super(cause === 'cancelled' ? 'The check was cancelled.' : `The check needs more ${cause} than the server allows.`);
  }
}

/** The threads that solve. They start with the server and stay. */
export class Pool {
  private readonly piscina: Piscina<Order, HttpAnswer>;

  constructor(workerFile: URL, limits: Pick<Quotas, 'workers' | 'megabytes'>) {
    this.piscina = new Piscina({
      filename: workerFile.href,
      minThreads: limits.workers,
      maxThreads: limits.workers,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: limits.megabytes, stackSizeMb: 16 },
    });
    // A worker that dies between jobs has no request to report to, and piscina replaces it.
    this.piscina.on('error', () => {});
  }

  /** Rejects with `Stopped` if the job outlasts `seconds` or its memory, or is still there after `left` aborts. */
  async run(job: Job, seconds: number, left: AbortSignal): Promise<HttpAnswer> {
    const signal = new JobSignal();
    const kill = new AbortController();
    let deadline = Infinity;

    const watch = setInterval(() => {
      // The clock waits for the start, since a worker that replaces another has yet to load.
      const allowed = (signal.cancelled ? 0 : seconds * 1000) + GRACE_MILLISECONDS;
      if (signal.started) deadline = Math.min(deadline, performance.now() + allowed);
      if (performance.now() > deadline) kill.abort();
    }, WATCH_MILLISECONDS);
    const cancel = (): void => signal.cancel();
    left.addEventListener('abort', cancel);

    try {
      return await this.piscina.run({ job, signal: signal.buffer }, { signal: kill.signal });
    } catch (error) {
      if (kill.signal.aborted) throw new Stopped(signal.cancelled ? 'cancelled' : 'time');
      if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') throw new Stopped('memory');
      throw error;
    } finally {
      clearInterval(watch);
      left.removeEventListener('abort', cancel);
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
