import type { Response } from 'express';
import type { HttpAnswer, Job } from './job.js';
import type { Quotas } from '../quotas.js';
import { Stopped, type Pool } from './pool.js';
import { Refusal } from '../http/refusal.js';

/** Lets requests through to the workers, first come first served. */
export class RequestQueue {
  /** A request counts from before its body is read, which bounds the memory that bodies take. */
  private admitted = 0;
  private running = 0;
  private readonly waiting = new Set<() => void>();

  constructor(
    private readonly pool: Pick<Pool, 'run'>,
    private readonly limits: Quotas,
  ) {}

  get load(): { running: number; waiting: number } {
    return { running: this.running, waiting: this.admitted - this.running };
  }

  /** Runs the job that `prepare` makes, until it is done or the client leaves. */
  async run(response: Response, prepare: () => Promise<Job>): Promise<HttpAnswer> {
    if (this.admitted >= this.limits.workers + this.limits.queue) {
      response.set('Retry-After', '1');
      throw new Refusal(
        'busy',
        `The server is busy, and its queue of ${this.limits.queue} is full. Try again shortly.`,
      );
    }
    const left = new AbortController();
    response.once('close', () => left.abort());
    this.admitted++;
    try {
      const job = await prepare();
      const timeout = Math.min(job.options.timeout ?? Infinity, this.limits.seconds);
      const options = { ...job.options, timeout, memory: this.limits.megabytes };
      await this.takeWorker(left.signal);
      return await this.pool.run({ ...job, options }, timeout, left.signal).finally(() => this.passWorkerOn());
    } finally {
      this.admitted--;
    }
  }

  private async takeWorker(left: AbortSignal): Promise<void> {
    if (left.aborted) throw new Stopped('cancelled');
    if (this.running < this.limits.workers) return void this.running++;
    await new Promise<void>((turn, leave) => {
      this.waiting.add(turn);
      left.addEventListener('abort', () => this.waiting.delete(turn) && leave(new Stopped('cancelled')));
    });
  }

  private passWorkerOn(): void {
    const [next] = this.waiting;
    if (this.waiting.delete(next)) next();
    else this.running--;
  }
}
