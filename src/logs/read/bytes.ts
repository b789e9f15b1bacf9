/** Streams of bytes: looking at their start, counting them, and unpacking them. */
import { LogError } from '../log-error.js';
import { refuseIfLogTooLarge } from './size.js';

export type Chunks = AsyncIterable<Uint8Array>;

/** Text is decoded and parsed in pieces of at most this size. */
const CHUNK_BYTES = 2 ** 16;
/** Deflate can expand a thousandfold, so it is fed in small pieces. */
const PACKED_CHUNK_BYTES = 2 ** 14;

function* slices(bytes: Uint8Array, size = CHUNK_BYTES): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

export function concatenated(chunks: Uint8Array[]): Uint8Array {
  const all = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let start = 0;
  for (const chunk of chunks) {
    all.set(chunk, start);
    start += chunk.length;
  }
  return all;
}

/** The first chunks, which hold at least `length` items unless the stream is shorter, and the whole stream again. */
export async function peek<Chunk extends { length: number }>(
  chunks: AsyncIterable<Chunk>,
  length: number,
): Promise<{ first: Chunk[]; all: AsyncIterable<Chunk> }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const first: Chunk[] = [];
  for (let seen = 0; seen < length;) {
    const next = await iterator.next();
    if (next.done) break;
    first.push(next.value);
    seen += next.value.length;
  }
  async function* all(): AsyncGenerator<Chunk> {
    yield* first;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { first, all: all() };
}

/** The same bytes in small chunks, refused once there are too many. `onCount` hears how many have passed. */
export async function* countedBytes(
  chunks: Chunks | Iterable<Uint8Array>,
  onCount?: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  let count = 0;
  for await (const chunk of chunks) {
    for (const slice of slices(chunk)) {
      refuseIfLogTooLarge((count += slice.length));
      yield slice;
      onCount?.(count);
    }
  }
}

export const damagedArchive = (): LogError =>
  new LogError('The compressed file is damaged or cut short. Copy or export it again.');

/** Unpacks gzip, or the bare deflate of an entry in a zip archive. */
export async function* inflated(chunks: Chunks, wrapping: 'gzip' | 'none'): AsyncGenerator<Uint8Array> {
  const { Gunzip, Inflate } = await import('fflate');
  const ready: Uint8Array[] = [];
  const inflater = new (wrapping === 'gzip' ? Gunzip : Inflate)((chunk) => void ready.push(chunk));
  const push = (packed: Uint8Array, isLast: boolean): Uint8Array[] => {
    try {
      inflater.push(packed, isLast);
    } catch {
      throw damagedArchive();
    }
    return ready.splice(0);
  };
  // The inflater notices that a file is cut short only if it knows which piece is the last.
  let held: Uint8Array | undefined;
  for await (const chunk of chunks) {
    for (const slice of slices(chunk, PACKED_CHUNK_BYTES)) {
      if (held) yield* push(held, false);
      held = slice;
    }
  }
  if (held) yield* push(held, true);
}
