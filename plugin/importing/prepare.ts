/** Makes a file ready for bpmn-js. It touches no modeler, so if it fails, the model that is open stays as it is. */
import type { Moddle, ModdleElement } from 'bpmn-js/lib/model/Types.js';
import type { Diagnostic } from '../../src/bpmn/diagnostic.js';
import { xmlForModeler } from '../../src/bpmn/read/preparse/xml-for-modeler.js';
import { hasShapes, mainDiagrams, undrawnNodes } from './diagrams.js';

export interface Prepared {
  bytes: Uint8Array;
  /** The file's text, with ids that bpmn-js can take. */
  text: string;
  /** What to import: that text, with a layout if it had none. */
  drawn: string;
  /** What only the file's reader knows. */
  diagnostics: Diagnostic[];
  /** How many tasks, events and gateways the layout leaves out. */
  undrawn: number;
}

export async function prepare(bytes: Uint8Array, moddle: Moddle): Promise<Prepared> {
  const { xml: text, diagnostics } = xmlForModeler(bytes);
  const { rootElement: definitions, elementsById } = await moddle.fromXML(text, 'bpmn:Definitions');
  const elements: ModdleElement[] = Object.values(elementsById);
  const isBlank = mainDiagrams(definitions).length > 0 && undrawnNodes(definitions, elements).length === 0;
  let drawn = text;
  if (!isBlank && !(definitions.diagrams ?? []).some(hasShapes)) {
    await (await import('./layout/lay-out.js')).layOut(definitions, elementsById, moddle);
    if (definitions.diagrams.length === 0) throw new Error('It holds no process to show.');
    drawn = (await moddle.toXML(definitions)).xml;
  }
  return { bytes, text, drawn, diagnostics, undrawn: undrawnNodes(definitions, elements).length };
}
