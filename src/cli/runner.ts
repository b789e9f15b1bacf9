/** Where `check` and `compare` have their files checked: on this machine, or by the workers of a queue. */
import { withFirstTry } from '../batch/run/first-try.js';
import { localRunner, threadCountFor } from '../batch/run/local-runner.js';
import type { TaskOptions, TaskRunner } from '../batch/run/task.js';
import type { FoundFile } from '../files/find.js';
import type { ConfigurationFlags } from './flags/configuration.js';
import { explainMissingPackages, redisAddress } from './queue.js';
import { UsageError } from './usage-error.js';

export interface RunnerFlags extends TaskOptions, ConfigurationFlags {
  ignore: boolean;
  jobs?: number;
  queue?: string;
  queueWait: number;
}

/** The default of `--jobs` with `--queue`. */
const FILES_IN_THE_QUEUE = 64;

export function refuseWrongPaths(paths: string[]): void {
  if (paths.some((path) => /^rediss?:/i.test(path))) throw new UsageError('Put --queue before the Redis URL.');
  if (paths.includes('')) throw new UsageError('One of the paths is empty.');
}

export async function startRunner(files: FoundFile[], flags: RunnerFlags): Promise<TaskRunner> {
  const { queue, queueWait, jobs, memory } = flags;
  if (queue === undefined) {
    const runner = localRunner(Math.min(jobs ?? threadCountFor(files), files.length), memory);
    return files.length === 1 ? withFirstTry(runner) : runner;
  }
  const address = redisAddress(queue);
  const { queueRunner } = await import('../batch/queue/queue-runner.js').catch(explainMissingPackages);
  return queueRunner({ address, capacity: jobs ?? FILES_IN_THE_QUEUE, waitSeconds: queueWait });
}
