/** One thread without piscina, which takes longer to load than a small check takes. It runs one job at a time. */
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { resourceLimitsFor } from './budgets.js';
import { WITHOUT_PISCINA, type JobMessage } from './protocol.js';

export class SingleThread<Job, Answer> {
  private running?: Worker;

  constructor(
    private readonly entry: URL,
    private readonly megabytes: number,
  ) {}

  /** The thread, which is started on first use and again after it has ended. */
  get worker(): Worker {
    return (this.running ??= this.start());
  }

  /** Like piscina's `run`: rejects if the thread dies, and ends the thread if `signal` aborts. */
  async run(message: JobMessage<Job>, options: { signal: AbortSignal }): Promise<Answer> {
    const { worker } = this;
    try {
      worker.postMessage(message);
      const [answer] = await once(worker, 'message', options);
      return answer;
    } catch (error) {
      await this.destroy();
      throw error;
    }
  }

  async destroy(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    await running?.terminate();
  }

  private start(): Worker {
    const resourceLimits = resourceLimitsFor(this.megabytes);
    const worker = new Worker(this.entry, { workerData: WITHOUT_PISCINA, resourceLimits });
    // A thread that exits without an error must still fail the job that waits for it.
    worker.on('exit', (status) => worker.emit('error', new Error(`its thread exited with status ${status}`)));
    worker.on('error', () => {
      if (this.running === worker) this.running = undefined;
    });
    return worker;
  }
}
