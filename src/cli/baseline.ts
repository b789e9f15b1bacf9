/** The flags `--baseline`, `--update-baseline` and `--prune-baseline` of `ontime check`. */
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { readBaseline, writeBaseline, type BaselineFile, type KnownFailures } from '../batch/baseline/baseline-file.js';
import { Baseline } from '../batch/baseline/baseline.js';
import { counted } from '../check/words/sentence.js';
import { writeAtomically } from '../files/atomic-write.js';
import type { FoundFile } from '../files/find.js';
import { readJsonText } from '../files/json-text.js';
import { withoutLinks } from '../files/paths.js';
import { NetworkError } from '../network/network-error.js';
import { UsageError } from './usage-error.js';

export interface BaselineFlags {
  updateBaseline?: boolean;
  pruneBaseline?: boolean;
  strict?: boolean;
  output?: string;
}

export interface OpenedBaseline {
  baseline: Baseline;
  /** After a complete run: writes the file if a flag asks for that. Returns what there is to say, if anything. */
  finish(): Promise<string | undefined>;
}

export function openBaseline(path: string, paths: string[], files: FoundFile[], flags: BaselineFlags): OpenedBaseline {
  if (flags.output !== undefined && withoutLinks(flags.output) === withoutLinks(path))
    throw new UsageError(`The report would overwrite the baseline ${path}. Give --output another name.`);
  const stored = read(path, flags);
  const known = stored?.known ?? new Map();
  const baseline = new Baseline({ path, known, paths, files, strict: flags.strict ?? false });
  return {
    baseline,
    async finish() {
      if (flags.updateBaseline) return write(path, stored, baseline.rewritten('updated'));
      if (flags.pruneBaseline) return write(path, stored, baseline.rewritten('pruned'));
      return baseline.canBePruned
        ? 'The baseline is out of date. --prune-baseline tightens it, and accepts nothing new.'
        : undefined;
    },
  };
}

/** Nothing if the file is yet to be written. */
function read(path: string, { updateBaseline }: BaselineFlags): BaselineFile | undefined {
  if (path === '') throw new UsageError('Give --baseline the name of a file.');
  try {
    return readBaseline(readJsonText(path));
  } catch (error) {
    if (error instanceof NetworkError) {
      const cure = 'Correct it, or have --update-baseline write a baseline under a name that is free.';
      throw new UsageError(`The baseline ${path} cannot be used. ${error.message} ${cure}`);
    }
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EISDIR') throw new UsageError(`${path} is a folder. Give --baseline the name of a file.`);
    if (code !== 'ENOENT') throw new UsageError(`The baseline ${path} cannot be read (${code}).`);
    if (updateBaseline) return undefined;
    throw new UsageError(`There is no baseline ${path}. Add --update-baseline to write it.`);
  }
}

/** A baseline that would say the same is left alone, with its line ends and its layout. */
async function write(path: string, stored: BaselineFile | undefined, known: KnownFailures): Promise<string> {
  const text = writeBaseline({ ...stored, known });
  const contents = `${counted([...known.values()].flat().length, 'failure')} of ${counted(known.size, 'file')}`;
  if (stored && text === writeBaseline(stored)) return `The baseline ${path} is unchanged. It lists ${contents}.`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    await writeAtomically(path, text);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(`The baseline cannot be written to ${path} (${code ?? message}).`, { cause: error });
  }
  return `The baseline ${path} now lists ${contents}.`;
}
