/** Reads a model that the library is given by its path. */
import type { SourceFile } from '../pipeline/options.js';

/** Rejects if the file cannot be read. The code for the disk loads only here, so that the library runs in a browser. */
export async function readSource(path: string): Promise<SourceFile> {
  const read = await (await import('../files/read.js')).readBytes(path);
  if ('problem' in read) throw new Error(`${path}: ${read.problem}`);
  return { path, bytes: read.bytes };
}
