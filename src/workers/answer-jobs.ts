/** The side of the thread that does the jobs. Its entry module ends in `export default answerJobs(...)`. */
import { parentPort, workerData } from 'node:worker_threads';
import { JobSignal } from './job-signal.js';
import { WITHOUT_PISCINA, type JobMessage } from './protocol.js';

/** Has `work` answer every job that this thread gets. Returns the function that piscina calls for each. */
export function answerJobs<Job, Answer>(
  work: (job: Job, cancelled: () => boolean) => Promise<Answer>,
): (message: JobMessage<Job>) => Promise<Answer> {
  function answer(message: JobMessage<Job>): Promise<Answer> {
    const signal = new JobSignal(message.signal);
    signal.start();
    return work(message.job, () => signal.cancelled);
  }

  if (workerData === WITHOUT_PISCINA)
    parentPort!.on('message', async (message: JobMessage<Job>) => {
      (message.reply ?? parentPort!).postMessage(await answer(message));
      new JobSignal(message.signal).finish();
    });
  return answer;
}
