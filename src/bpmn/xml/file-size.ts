/** The size above which a file is not read. */
import { UnreadableError } from './unreadable.js';

export const MAX_FILE_BYTES = 64 * 2 ** 20;

export function refuseIfTooLarge(size: number): void {
  if (size <= MAX_FILE_BYTES) return;
  throw new UnreadableError(
    'file-too-large',
    `The file is larger than the ${MAX_FILE_BYTES / 2 ** 20} MB that are read. Split the model, or remove attachments.`,
  );
}
