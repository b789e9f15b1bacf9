/** Looks for the processes that a model calls in the files, folders and globs that the user named. */
import type { CheckFileOptions } from '../pipeline/options.js';
import type { Configurations } from './configurations.js';
import { findFiles } from './find.js';
import { ProcessIndex } from './process-index.js';

/** The option `findFile` for the model at `caller`, or one sentence on a path that gives no files. */
export async function calledProcessFinder(
  paths: string[],
  caller: string,
  configurations: Configurations,
): Promise<Pick<CheckFileOptions, 'findFile'> | { problem: string }> {
  const files = await findFiles(paths);
  const missing = files.find(({ problem }) => problem);
  if (missing) return { problem: `${missing.path}: ${missing.problem}` };
  const kept = paths.length > 0 ? await configurations.kept(paths, files) : [];
  const index = new ProcessIndex(kept.map(({ path }) => path));
  return { findFile: configurations.configuring((id) => index.find(id, caller)) };
}
