/** Writes a model that a command has changed. */
import { sameBytes } from '../bpmn/annotate/write-back.js';
import { writeAtomically } from '../files/atomic-write.js';
import { readBytes } from '../files/read.js';
import type { SourceFile } from '../pipeline/options.js';

/** Takes the file as it was read, and its new bytes. Returns the problem, if there is one. */
export async function replaceModel({ path, bytes: old }: SourceFile, bytes: Uint8Array): Promise<string | undefined> {
  const now = await readBytes(path);
  if ('problem' in now) return now.problem;
  if (!sameBytes(now.bytes, old)) return 'The file was changed meanwhile, and is left alone. Run the command again.';
  return writeAtomically(path, bytes).then(
    () => undefined,
    (error: NodeJS.ErrnoException) => `The file cannot be written (${error.code ?? error.message}), and is unchanged.`,
  );
}
