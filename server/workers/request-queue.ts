/** Lets requests through to the workers, first come first served, and refuses those beyond the quota. */
import type { Response } from 'express';
import type { HttpAnswer, Job } from './job.js';
import type { Quotas } from '../quotas.js';
import type { ThreadPool } from '../../src/workers/thread-pool.js';
import { ThreadStopped } from '../../src/workers/thread-stopped.js';
import { Refusal } from '../http/refusal.js';

export class RequestQueue {
  /** A request counts from before its body is read, which bounds the memory that bodies take. */
  private admitted = 0;
  private running = 0;
  private readonly waiting = new Set<() => void>();

  constructor(
    private readonly pool: ThreadPool<Job, HttpAnswer>,
    private readonly quotas: Quotas,
  ) {}

  get load(): { running: number; waiting: number } {
    return { running: this.running, waiting: this.admitted - this.running };
  }

  /** Runs the job that `prepare` makes, until it is done or the client leaves. */
  async run(response: Response, prepare: () => Promise<Job>): Promise<HttpAnswer> {
    if (this.admitted >= this.quotas.workers + this.quotas.queue) {
      response.set('Retry-After', '1');
      throw new Refusal(
        'busy',
        `The server is busy, and its queue of ${this.quotas.queue} is full. Try again shortly.`,
      );
    }
    const clientLeft = new AbortController();
    response.once('close', () => clientLeft.abort());
    this.admitted++;
    try {
      const job = await prepare();
      const timeout = Math.min(job.options.timeout ?? Infinity, this.quotas.seconds);
      const options = { ...job.options, timeout, memory: this.quotas.megabytes };
      await this.takeWorker(clientLeft.signal);
      return await this.pool
        .run({ ...job, options }, { seconds: timeout, cancel: clientLeft.signal })
        .finally(() => this.passWorkerOn());
    } finally {
      this.admitted--;
    }
  }

  private async takeWorker(clientLeft: AbortSignal): Promise<void> {
    if (clientLeft.aborted) throw ThreadStopped.cancelled();
    if (this.running < this.quotas.workers) return void this.running++;
    await new Promise<void>((resolve, reject) => {
      this.waiting.add(resolve);
      clientLeft.addEventListener('abort', () => this.waiting.delete(resolve) && reject(ThreadStopped.cancelled()));
    });
  }

  private passWorkerOn(): void {
    const [next] = this.waiting;
    if (this.waiting.delete(next)) next();
    else this.running--;
  }
}
