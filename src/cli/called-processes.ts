/** The argument `[called...]` of `ontime convert` and `ontime simulate`. */
import { calledProcessFinder } from '../files/called-processes.js';
import type { Configurations } from '../files/configurations.js';
import type { CheckFileOptions } from '../pipeline/options.js';
import { UsageError } from './usage-error.js';

/** A folder or a glob that gives no files is a wrong call. */
export async function finderIn(
  paths: string[],
  caller: string,
  configurations: Configurations,
): Promise<CheckFileOptions['findFile']> {
  const finder = await calledProcessFinder(paths, caller, configurations);
  if ('problem' in finder) throw new UsageError(finder.problem);
  return finder.findFile;
}
