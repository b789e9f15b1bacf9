/**
 * Starting a thread takes longer than checking a small network. So a run of one such file gets a short try on the main
 * thread, which `vm` ends by force. The try is too short to fill the default memory budget.
 */
import { runInNewContext } from 'node:vm';
import { Deadline } from '../../common/deadline.js';
import { configuredOptions } from '../../pipeline/load/configured.js';
import { networkTextOf } from '../../pipeline/load/network-text.js';
import type { FileReport } from '../../pipeline/report/report.js';
import { reportOf } from '../../pipeline/report/verdict-report.js';
import { DEFAULT_MEGABYTES } from '../../common/memory-watch.js';
import type { Task, TaskRunner } from './task.js';

const MAX_BYTES = 256 * 1024;
const MAX_MILLISECONDS = 250;

export function withFirstTry(runner: TaskRunner): TaskRunner {
  return {
    ...runner,
    async run(task) {
      // Whatever goes wrong here goes wrong again on the thread, where it becomes a report.
      const report = await firstTry(task).catch(() => undefined);
      return report ? { report } : runner.run(task);
    },
  };
}

async function firstTry({ file, options }: Task): Promise<FileReport | undefined> {
  const plain = !options.method && !options.strategy && !options.verify && options.memory >= DEFAULT_MEGABYTES;
  const text = plain && file.bytes.length <= MAX_BYTES ? networkTextOf(file) : undefined;
  if (text === undefined) return undefined;
  const [{ readNetwork }, { verdictOn }] = await Promise.all([
    import('../../formats/read.js'),
    import('../../pipeline/check/check-network.js'),
  ]);
  const deadline = new Deadline(options.timeout);
  const network = await readNetwork(text);
  const check = (): FileReport => {
    const { findings, milliseconds } = verdictOn(network, configuredOptions(file, options), deadline);
    return reportOf(file.path, findings, milliseconds);
  };
  return runInNewContext('check()', { check }, { timeout: MAX_MILLISECONDS });
}
