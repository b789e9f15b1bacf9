/**
 * The pass over a file's XML that comes before bpmn-moddle. Moddle silently drops what it does not know or like, so
 * this pass finds such places first, reports them, and works out ids that moddle accepts. xml-for-modeler.ts then
 * writes the XML that moddle is given, and tree-for-check.ts builds the tree for a check itself.
 */
import { decodeXml } from '../../xml/encoding.js';
import { scanBpmnFile } from '../../xml/scan-file.js';
import { TypedDocument } from './typed-document.js';
import { resolveReferences, type References } from './references.js';

/** The faults that show in the XML but not in the moddle tree are in `document.diagnostics`. */
export interface Preparsed extends References {
  document: TypedDocument;
}

/** Throws `UnreadableError`. With `whole`, it also covers what a check does not need, such as the diagram. */
export function preparse(file: string | Uint8Array, whole: boolean, needsLanes = false): Preparsed {
  const { text, diagnostics } = typeof file === 'string' ? { text: file, diagnostics: [] } : decodeXml(file);
  const document = new TypedDocument(text, scanBpmnFile(text), whole, needsLanes);
  document.diagnostics.unshift(...diagnostics);
  const { ids, values } = resolveReferences(document);
  return { document, ids, values };
}
