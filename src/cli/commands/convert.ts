/** `ontime convert`: a model or a network in another format. What had to change is said on standard error. */
import { isSameFile } from '../../files/stat.js';
import { UnwritableError } from '../../formats/unwritable.js';
import type { TargetFormat } from '../../formats/write.js';
import { NetworkError } from '../../network/network-error.js';
import { convertFile } from '../../pipeline/convert/convert-file.js';
import { readable } from '../../common/printable.js';
import { finderIn } from '../called-processes.js';
import type { ConfigurationFlags } from '../flags/configuration.js';
import { readConfigured } from '../read-file.js';
import { fileOutput, refuseToOverwriteConfiguration, standardOutput } from '../report-output.js';
import { UsageError } from '../usage-error.js';

interface Flags extends ConfigurationFlags {
  to: TargetFormat;
  output?: string;
  maxRepeats?: number;
  start?: string;
  timeout: number;
}

export async function convertCommand(path: string, called: string[], { to, output, ...options }: Flags): Promise<void> {
  const file = await readConfigured(path, options.configurations);
  if (output !== undefined && isSameFile(path, output))
    throw new UsageError(`${output} is the file to convert. Give --output another name.`);
  if (output !== undefined) await refuseToOverwriteConfiguration(output, options.configurations);
  const findFile = await finderIn(called, path, options.configurations);

  try {
    const { text, notes } = await convertFile(file, to, { ...options, findFile });
    const target = output === undefined ? standardOutput : fileOutput(output);
    await target.write(text);
    target.finish();
    for (const note of notes) process.stderr.write(`note: ${readable(note)}\n`);
  } catch (error) {
    if (!(error instanceof NetworkError || error instanceof UnwritableError)) throw error;
    const cure = error instanceof UnwritableError ? ' Use --to json, which holds everything.' : '';
    throw new Error(`${path}: ${error.message}${cure}`, { cause: error });
  }
}
