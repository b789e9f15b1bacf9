/** Where a report goes: to standard output, or to a file that takes the place of the old one only when it is whole. */
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Configurations } from '../files/configurations.js';
import { isSameFile, statIfPresent } from '../files/stat.js';
import { UsageError } from './usage-error.js';

export interface Output {
  write(text: string): void | Promise<void>;
  finish(): void;
}

export const standardOutput: Output = {
  async write(text) {
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
  },
  finish() {},
};

export function fileOutput(path: string): Output {
  const status = statIfPresent(path);
  if (status?.isDirectory()) throw new UsageError(`${path} is a folder. Give --output the name of a file.`);
  try {
    // A pipe or a device is written to, not replaced.
    if (status && !status.isFile()) return openedOutput(openSync(path, 'w'), () => {});
    const target = status ? realpathSync(path) : path;
    const draft = `${target}.${randomUUID().slice(0, 8)}.tmp`;
    mkdirSync(dirname(target), { recursive: true });
    const file = openSync(draft, 'wx', status?.mode);
    process.on('exit', () => rmSync(draft, { force: true }));
    return openedOutput(file, () => renameSync(draft, target));
  } catch (error) {
    throw new UsageError(`The report cannot be written to ${path} (${(error as NodeJS.ErrnoException).code}).`);
  }
}

function openedOutput(file: number, onClosed: () => void): Output {
  return {
    write: (text) => writeFileSync(file, text),
    finish() {
      closeSync(file);
      onClosed();
    },
  };
}

/** `--output *.bpmn` is an easy slip, and would put the report in the place of the first model. */
export async function refuseToOverwrite(path: string, configurations: Configurations): Promise<void> {
  const { isCheckable } = await import('../files/recognise.js');
  if (statIfPresent(path)?.isFile() && isCheckable(path, true))
    throw new UsageError(`The report would overwrite the model ${path}. Give --output another name.`);
  await refuseToOverwriteConfiguration(path, configurations);
}

export async function refuseToOverwriteConfiguration(path: string, configurations: Configurations): Promise<void> {
  const sources = (await configurations.loaded).flatMap((configuration) => configuration.sources);
  if (sources.some((source) => isSameFile(source, path)))
    throw new UsageError(`${path} belongs to the configuration, and would be overwritten. Give --output another name.`);
}
