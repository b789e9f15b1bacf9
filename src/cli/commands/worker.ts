/** `ontime worker`: checks the files that `ontime check --queue` sends, until it is told to stop. */
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { printable } from '../../common/printable.js';
import { interruption } from '../interruption.js';
import { explainMissingPackages, redisAddress } from '../queue.js';

export async function workerCommand({
  queue,
  jobs = availableParallelism(),
}: {
  queue: string;
  jobs?: number;
}): Promise<void> {
  const address = redisAddress(queue);
  const log = (message: string): void => void process.stderr.write(`${printable(message)}\n`);
  const { startQueueWorker: startWorker } = await import('../../batch/queue/worker.js').catch(explainMissingPackages);
  const running = await startWorker({ address, jobs, log });
  const stopped = once(interruption(), 'abort');
  log(`Waiting for files at ${address.shown}, ${jobs} at a time.`);
  const refusal = await Promise.race([running.refused, stopped.then(() => undefined)]);
  if (!refusal) log('Stopping once the files under way are checked. A second Ctrl-C stops at once.');
  await running.stop();
  if (refusal) throw refusal;
}
