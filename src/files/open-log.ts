/** A log on disk, or in a pipe, as a stream. */
import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { LogError } from '../logs/log-error.js';
import { damagedArchive, type Chunks } from '../logs/read/bytes.js';
import type { HostedLogSource } from '../logs/read/read-log.js';
import { whyUnreadable } from './read.js';

const UNPACKED_CHUNK_BYTES = 2 ** 16;

/** The file is opened when its first chunk is asked for. If that fails, it throws `LogError`. */
export function openLogFile(path: string): HostedLogSource {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* createReadStream(path);
    } catch (error) {
      throw new LogError(whyUnreadable(error));
    }
  }
  return { name: basename(path), size: sizeOf(path), chunks: chunks(), gunzip };
}

/** Node's zlib works on another thread, beside the parser. An error of any stage reaches the reader of the last. */
async function* gunzip(chunks: Chunks): AsyncGenerator<Uint8Array> {
  try {
    yield* pipeline(chunks, createGunzip({ chunkSize: UNPACKED_CHUNK_BYTES }), () => {});
  } catch (error) {
    throw error instanceof LogError ? error : damagedArchive();
  }
}

function sizeOf(path: string): number | undefined {
  try {
    const status = statSync(path);
    return status.isFile() ? status.size : undefined;
  } catch {
    return undefined;
  }
}
