/** The entry of a checking thread, in a pool or alone. */
import { parentPort, workerData } from 'node:worker_threads';
import { checkSource } from '../../pipeline/check/check-source.js';
import type { TaskAnswer, Task } from './task.js';

export default async function answer({ file, options, called }: Task): Promise<TaskAnswer> {
  const wanted = new Set<string>();
  const report = await checkSource(file, {
    ...options,
    findFile(id) {
      const known = called.find(({ processId }) => processId === id);
      if (!known) wanted.add(id);
      return known?.file;
    },
    cancelled: () => wanted.size > 0,
  });
  return wanted.size > 0 ? { wanted: [...wanted] } : { report };
}

if (workerData === 'alone')
  parentPort!.on('message', async (task: Task) => parentPort!.postMessage(await answer(task)));
