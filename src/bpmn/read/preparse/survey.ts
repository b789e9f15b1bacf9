import { decodeXml } from '../../xml/encoding.js';
import { scanXml } from '../../xml/scan.js';
import { Inventory } from './inventory.js';
import { resolveReferences, type References } from './references.js';

/** A file, looked through and ready for moddle. What only the file can show is in `inventory.diagnostics`. */
export interface Survey extends References {
  inventory: Inventory;
}

/** Throws `UnreadableError`. With `whole`, it also covers what a check does not need, such as the diagram. */
export function survey(file: string | Uint8Array, whole: boolean): Survey {
  const { text, diagnostics } = typeof file === 'string' ? { text: file, diagnostics: [] } : decodeXml(file);
  const inventory = new Inventory(text, scanXml(text), whole);
  inventory.diagnostics.unshift(...diagnostics);
  const { ids, values } = resolveReferences(inventory);
  return { inventory, ids, values };
}
