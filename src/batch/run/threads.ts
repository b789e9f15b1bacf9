/** Threads that can be stopped in the middle of a task, and that die rather than outgrow their memory. */
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Worker, type ResourceLimits } from 'node:worker_threads';
import { statIfPresent, type FoundFile } from '../../files/find.js';
import { resourceLimitsFor } from './allowance.js';
import type { TaskAnswer, Task } from './task.js';

export interface Threads {
  /** Rejects if the thread dies or `signal` aborts; the next task then gets a new thread. */
  run(task: Task, options: { signal: AbortSignal }): Promise<TaskAnswer>;
  destroy(): Promise<void>;
}

const ENTRY = new URL('check-thread.js', import.meta.url);

/** A pool takes about as long to start as one thread takes for this much. */
const SMALL_RUN = { files: 8, bytes: 256 * 1024 };

export function threadsFor(files: FoundFile[]): number {
  const bytes = (): number => files.reduce((sum, { path }) => sum + (statIfPresent(path)?.size ?? 0), 0);
  return files.length <= SMALL_RUN.files && bytes() <= SMALL_RUN.bytes ? 1 : availableParallelism();
}

export async function startThreads(count: number, megabytes: number): Promise<Threads> {
  const resourceLimits = resourceLimitsFor(megabytes);
  if (count === 1) return new LoneThread(resourceLimits);
  const { Piscina } = await import('piscina');
  const pool = new Piscina({
    filename: fileURLToPath(ENTRY),
    minThreads: count,
    maxThreads: count,
    resourceLimits,
    recordTiming: false,
  });
  // A thread that dies between two tasks is replaced, and costs no result.
  return pool.on('error', () => {});
}

/** A small run is over before a pool would have started. */
class LoneThread implements Threads {
  private worker?: Worker;

  constructor(private readonly resourceLimits: ResourceLimits) {}

  async run(task: Task, options: { signal: AbortSignal }): Promise<TaskAnswer> {
    const worker = this.worker ?? this.start();
    try {
      worker.postMessage(task);
      const [answer] = await once(worker, 'message', options);
      return answer;
    } catch (error) {
      await this.destroy();
      throw error;
    }
  }

  async destroy(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private start(): Worker {
    const worker = new Worker(ENTRY, { workerData: 'alone', resourceLimits: this.resourceLimits });
    // A thread that exits without an error must still fail the task that waits for it.
    worker.on('exit', (status) => worker.emit('error', new Error(`its thread ended with status ${status}`)));
    worker.on('error', () => this.worker === worker && (this.worker = undefined));
    return (this.worker = worker);
  }
}
