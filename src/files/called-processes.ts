/** Looks for the processes that a model calls in the files, folders and globs that the user named. */
import type { CheckFileOptions } from '../pipeline/options.js';
import { findFiles } from './find.js';
import { ProcessIndex } from './process-index.js';

/** The option `findFile` for the model at `caller`, or one sentence on a path that gives no files. */
export async function calledProcessFinder(
  paths: string[],
  caller: string,
): Promise<Pick<CheckFileOptions, 'findFile'> | { problem: string }> {
  const files = await findFiles(paths);
  const missing = files.find(({ problem }) => problem);
  if (missing) return { problem: `${missing.path}: ${missing.problem}` };
  const index = new ProcessIndex(files.map(({ path }) => path));
  return { findFile: (id) => index.find(id, caller) };
}
