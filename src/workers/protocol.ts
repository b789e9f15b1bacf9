/** What the thread that hands out jobs and the thread that does them agree on. */
import type { MessagePort } from 'node:worker_threads';

export interface JobMessage<Job> {
  job: Job;
  /** The buffer of a `JobSignal`. */
  signal: SharedArrayBuffer;
  /** Where the answer goes if the caller is blocked, and so gets no events. */
  reply?: MessagePort;
}

/** The `workerData` of a thread that piscina did not start, and that must listen for its jobs itself. */
export const WITHOUT_PISCINA = 'without-piscina';
