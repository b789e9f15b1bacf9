/** Sets `ontime:` attributes by the ids of a model, and leaves every other byte of its file as it was. */
import { preparse } from '../read/preparse/preparse.js';
import { distinctId } from '../read/preparse/safe-ids.js';
import { decodeXml } from '../xml/encoding.js';
import { MarkupEditor, type AttributeValues } from './editor.js';
import { encodedLike } from './write-back.js';

/** Returns the same bytes if nothing changes. Throws `UnreadableError` or `AnnotateError`. */
export function setAttributes(bytes: Uint8Array, attributes: Map<string, AttributeValues>): Uint8Array {
  const decoded = decodeXml(bytes);
  const { document, ids } = preparse(decoded.text, false);
  const editor = new MarkupEditor(document);
  const changed = [...ids].filter(([element, id]) => editor.set(element, attributes.get(distinctId(id)) ?? {}));
  return changed.length > 0 ? encodedLike(bytes, decoded, editor.result()) : bytes;
}
