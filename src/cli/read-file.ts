/** The one file of a command such as `simulate`, with its configuration. */
import type { Configurations } from '../files/configurations.js';
import { readBytes } from '../files/read.js';
import type { ConfiguredFile } from '../pipeline/options.js';

export async function readConfigured(path: string, configurations: Configurations): Promise<ConfiguredFile> {
  const read = await readBytes(path);
  if ('problem' in read) throw new Error(`${path}: ${read.problem}`);
  return configurations.configured({ path, ...read });
}
