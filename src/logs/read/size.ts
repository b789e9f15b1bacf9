/** The largest log that is read. */
import { LogError } from '../log-error.js';

/** It applies to the file, and to what that unpacks to. */
const MAX_LOG_BYTES = 4 * 2 ** 30;
/** A zip archive, which a workbook is, has its table of contents at the end, so it is held in memory. */
export const MAX_ARCHIVE_BYTES = 2 ** 29;
export const MAX_EVENTS = 10_000_000;

export function refuseAsTooLarge(quota: string): never {
  throw new LogError(`The log is larger than the ${quota} that are read. Export a shorter period.`);
}

export function refuseIfLogTooLarge(bytes: number, most = MAX_LOG_BYTES): void {
  if (bytes > most) refuseAsTooLarge(most < 2 ** 30 ? `${most / 2 ** 20} MB` : `${most / 2 ** 30} GB`);
}
