/** `ontime learn`: writes the times, shares and loop bounds of a log into a model. */
import { learnFile } from '../../pipeline/logs/learn-file.js';
import type { ConfiguredFile } from '../../pipeline/options.js';
import { learntAsText } from '../logs/as-text.js';
import { withLog, type LogFlags } from '../logs/with-log.js';
import { replaceModel } from '../replace-model.js';
import { asJson } from '../terminal.js';

interface Flags extends LogFlags {
  coverage?: number;
  overwrite?: boolean;
  dryRun?: boolean;
}

/** A time from the configuration is not the model's own, so it does not keep the log's time out. */
function withoutConfiguredTimes({ configuration, ...file }: ConfiguredFile): ConfiguredFile {
  return { ...file, configuration: configuration && { ...configuration, times: [], otherTasks: undefined } };
}

export async function learnCommand(model: string, log: string, flags: Flags): Promise<void> {
  const { format, coverage, overwrite, dryRun } = flags;
  const { file, report, bytes } = await withLog(model, log, flags, async (file, source, options) => ({
    file,
    ...(await learnFile(withoutConfiguredTimes(file), source, { ...options, coverage, overwrite })),
  }));
  const isChanged = bytes !== file.bytes;
  const problem = isChanged && !dryRun && (await replaceModel(file, bytes));
  if (problem) throw new Error(`${model}: ${problem}`);
  const outcome = isChanged ? `${dryRun ? 'Would change' : 'Changed'} ${model}.` : `${model} needs no change.`;
  process.stdout.write(format === 'json' ? asJson(report) : learntAsText(report, outcome));
}
