import { findFiles } from '../files/find.js';
import { ProcessIndex } from '../files/process-index.js';
import type { CheckFileOptions } from '../pipeline/options.js';
import { UsageError } from './usage-error.js';

/** Looks for the processes that `caller` calls in the files, folders and globs that the user named. */
export async function finderIn(paths: string[], caller: string): Promise<CheckFileOptions['findFile']> {
  const files = await findFiles(paths);
  const missing = files.find(({ problem }) => problem);
  if (missing) throw new UsageError(`${missing.path}: ${missing.problem}`);
  const index = new ProcessIndex(files.map(({ path }) => path));
  return (id) => index.find(id, caller);
}
