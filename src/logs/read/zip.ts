/**
 * The entries of a zip archive, each as a stream. They are found through the central directory, since a workbook's
 * parts are needed in another order than they are stored in, and fflate can stream them only in that order.
 */
import { LogError } from '../log-error.js';
import { concatenated, countedBytes, damagedArchive, inflated, type Chunks } from './bytes.js';
import { MAX_ARCHIVE_BYTES, refuseIfLogTooLarge } from './size.js';

/** Opens an entry. `onProgress` hears the share of it that has been read. */
export type ZipEntry = (onProgress?: (share: number) => void) => Chunks;

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** Stands for a number that is in the entry's Zip64 field. */
const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

/** The entries by their paths. */
export async function openZip(chunks: Chunks): Promise<Map<string, ZipEntry>> {
  const parts: Uint8Array[] = [];
  for await (const chunk of countedBytes(chunks, (count) => refuseIfLogTooLarge(count, MAX_ARCHIVE_BYTES)))
    parts.push(chunk);
  try {
    return new Map(entriesOf(concatenated(parts)));
  } catch (error) {
    throw error instanceof RangeError ? damagedArchive() : error;
  }
}

/** The offsets are those of PKWARE's APPNOTE, section 4.3. One that leads out of the file throws a `RangeError`. */
function* entriesOf(bytes: Uint8Array): Generator<[string, ZipEntry]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);

  let end = bytes.length - 22;
  while (u32(end) !== END_OF_DIRECTORY) end--;
  let at = end >= 20 && u32(end - 20) === ZIP64_LOCATOR ? u32(u32(end - 12) + 48) : u32(end + 16);
  while (u32(at) === DIRECTORY_ENTRY) {
    const [isEncrypted, method, extras] = [u16(at + 8) & 1, u16(at + 10), at + 46 + u16(at + 28)];
    const extrasEnd = extras + u16(at + 30);
    let zip64 = extras;
    while (zip64 < extrasEnd && u16(zip64) !== 1) zip64 += 4 + u16(zip64 + 2);
    let wide = 0;
    const [, packedSize, header] = [at + 24, at + 20, at + 42].map((field) =>
      u32(field) === IN_ZIP64 ? Number(view.getBigUint64(zip64 + 4 + 8 * wide++, true)) : u32(field),
    );
    if (isEncrypted || (method !== STORED && method !== DEFLATED))
      throw new LogError('The archive has a password, or an unusual compression. Unpack it first.');
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const open: ZipEntry = (onProgress) => {
      const packed = countedBytes([bytes.subarray(start, start + packedSize)], (count) =>
        onProgress?.(count / packedSize),
      );
      return method === STORED ? packed : countedBytes(inflated(packed, 'none'));
    };
    yield [new TextDecoder().decode(bytes.subarray(at + 46, extras)).replaceAll('\\', '/'), open];
    at = extrasEnd + u16(at + 32);
  }
}
