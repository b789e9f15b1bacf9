/** Reads a file that is to be checked, up to the largest size that is taken. */
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { MAX_FILE_BYTES } from '../bpmn/xml/file-size.js';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You may not read this file.',
  EPERM: 'You may not read this file.',
  ELOOP: 'This link leads round in a circle.',
  EFBIG: `The file is larger than the ${MAX_FILE_BYTES / 2 ** 20} MB that are read.`,
};

/** The bytes of a file or a pipe, or one sentence on why there are none. */
export async function readBytes(path: string): Promise<{ bytes: Uint8Array } | { problem: string }> {
  try {
    const status = statSync(path);
    if (status.size > MAX_FILE_BYTES) return { problem: REASONS.EFBIG };
    if (status.isFile()) return { bytes: readFileSync(path) };
    const bytes = Buffer.concat(await createReadStream(path, { end: MAX_FILE_BYTES }).toArray());
    return bytes.length > MAX_FILE_BYTES ? { problem: REASONS.EFBIG } : { bytes };
  } catch (error) {
    return { problem: whyUnreadable(error) };
  }
}

/** An error of the file system as one sentence. */
export function whyUnreadable(error: unknown): string {
  const { code = 'unknown error' } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? `The file cannot be read (${code}).`;
}
