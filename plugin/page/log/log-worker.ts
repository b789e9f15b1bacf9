/** The page's side of the worker that holds a log. */
import type { LogError } from '../../../src/logs/log-error.js';
import type { LogJobs } from './jobs.js';

export type Job = keyof LogJobs;
export type ResultOf<Name extends Job> = Awaited<ReturnType<LogJobs[Name]>>;
export type Failure = Pick<LogError, 'message' | 'option' | 'table'>;

export interface Call {
  job: Job;
  args: unknown[];
}

export type Answer = { progress: number } | { result: unknown } | { failure: Failure };

export class LogWorker {
  onProgress?: (share: number) => void;
  private readonly worker = new Worker(new URL('log-worker.js', document.baseURI), { type: 'module' });
  private last: Promise<unknown> = Promise.resolve();
  private failure?: Failure;
  private reject?: (failure: Failure) => void;

  constructor() {
    this.worker.onerror = () => {
      this.failure = { message: 'The reader for logs has stopped. Check that "ontime serve" runs, and try again.' };
      this.reject?.(this.failure);
    };
  }

  /** Jobs run in turn. One that fails rejects with a `Failure`, and one that is stopped never settles. */
  run<Name extends Job>(job: Name, ...args: Parameters<LogJobs[Name]>): Promise<ResultOf<Name>> {
    const start = (): Promise<ResultOf<Name>> =>
      new Promise((resolve, reject) => {
        if (this.failure) return reject(this.failure);
        this.reject = reject;
        this.worker.onmessage = ({ data }: MessageEvent<Answer>) => {
          if ('progress' in data) this.onProgress?.(data.progress);
          else if ('failure' in data) reject(data.failure);
          else resolve(data.result as ResultOf<Name>);
        };
        this.worker.postMessage({ job, args } satisfies Call);
      });
    return (this.last = this.last.then(start, start));
  }

  /** Also forgets the log. */
  stop(): void {
    this.worker.terminate();
  }
}
