/** A log on disk, or in a pipe, as a stream. */
import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import { LogError } from '../logs/log-error.js';
import type { LogSource } from '../logs/log.js';
import { whyUnreadable } from './read.js';

/** The file is opened when its first chunk is asked for. If that fails, it throws `LogError`. */
export function openLog(path: string): LogSource {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* createReadStream(path);
    } catch (error) {
      throw new LogError(whyUnreadable(error));
    }
  }
  return { name: basename(path), size: sizeOf(path), chunks: chunks() };
}

function sizeOf(path: string): number | undefined {
  try {
    const status = statSync(path);
    return status.isFile() ? status.size : undefined;
  } catch {
    return undefined;
  }
}
