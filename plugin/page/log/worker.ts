/** The entry of the worker that reads and replays a log, so that the page stays responsive. It makes no request. */
import { LogJobs } from './jobs.js';
import type { Answer, Call } from './log-worker.js';

const answer = (message: Answer): void => postMessage(message);

let percent = 0;
const jobs = new LogJobs((share) => {
  if (percent !== (percent = Math.floor(100 * share))) answer({ progress: share });
});

addEventListener('message', async ({ data: { job, args } }: MessageEvent<Call>) => {
  try {
    answer({ result: await (jobs[job] as (...given: unknown[]) => unknown)(...args) });
  } catch (error) {
    // Only the fields of a plain object get across to the page.
    answer({ failure: { ...(error as object), message: (error as Error).message } });
  }
});
