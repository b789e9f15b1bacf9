/** Turns the edited text of a file into its bytes. */
import { encodeXml, type Decoded } from '../xml/encoding.js';
import { AnnotateError } from './request.js';

/** The edited text in the encoding of the file. Throws `AnnotateError` if that would change bytes that were not edited. */
export function encodedLike(bytes: Uint8Array, { text, encoding }: Decoded, edited: string): Uint8Array {
  if (!sameBytes(encodeXml(text, encoding), bytes)) {
    throw new AnnotateError(`The file cannot be written back unchanged in ${encoding.name}. Save it as UTF-8 first.`);
  }
  return encodeXml(edited, encoding);
}

export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, i) => byte === b[i]);
