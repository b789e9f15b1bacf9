/** The files that `ontime annotate` works on. One that cannot be used fails the command, but not the other files. */
import type { FoundFile } from '../../files/find.js';
import { readBytes } from '../../files/read.js';
import { readable } from '../../common/printable.js';

export interface ModelFile {
  path: string;
  bytes: Uint8Array;
  /** Whether it was named, rather than found in a folder, where networks stand beside models. */
  isNamed: boolean;
}

export function complain(line: string): void {
  process.stderr.write(`ontime: ${readable(line)}\n`);
  process.exitCode = 1;
}

export async function* filesAt(found: FoundFile[], paths: string[]): AsyncGenerator<ModelFile> {
  for (const { path, problem } of found) {
    const read = problem ? { problem } : await readBytes(path);
    if ('problem' in read) complain(`${path}: ${read.problem}`);
    else yield { path, bytes: read.bytes, isNamed: paths.includes(path) || /\.bpmn/i.test(path) };
  }
}
