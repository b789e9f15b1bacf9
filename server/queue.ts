import type { Response } from 'express';
import type { Answer, Job } from './job.js';
import type { Limits } from './limits.js';
import type { Pool } from './pool.js';
import { Refusal } from './refusal.js';

/** Admits requests to the workers. A request counts from before its body is read, which bounds the memory they hold. */
export class Queue {
  private admitted = 0;

  constructor(
    private readonly pool: Pool,
    private readonly limits: Limits,
  ) {}

  get load(): { running: number; waiting: number } {
    const running = Math.min(this.admitted, this.limits.workers);
    return { running, waiting: this.admitted - running };
  }

  /** Runs the job that `prepare` makes, until it is done or the client leaves. */
  async run(response: Response, prepare: () => Promise<Job>): Promise<Answer> {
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
      return await this.pool.run({ ...job, options }, timeout, left.signal);
    } finally {
      this.admitted--;
    }
  }
}
