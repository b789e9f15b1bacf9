import type { ModdleElement } from 'bpmn-js/lib/model/Types.js';
import type Modeler from 'bpmn-js/lib/Modeler.js';
import { decodeXml, encodeXml } from '../../../src/bpmn/xml/encoding.js';
import { mergeEdits } from '../merge/merge.js';
import { hasShapes, mainDiagrams } from './diagrams.js';
import type { Prepared } from './prepare.js';

/** The modeler's own text at some moment. */
export const snapshotOf = async (modeler: Modeler): Promise<string> => (await modeler.saveXML({ format: true })).xml!;

/** A file in the modeler, with what it takes to write the user's edits back into it. */
export class OpenModel {
  private constructor(
    readonly file: Prepared,
    /** The snapshot before the first edit. */
    readonly opened: string,
    /** The modeler's elements by the ids they had then. */
    private readonly elements: Record<string, ModdleElement>,
  ) {}

  static async show(file: Prepared, modeler: Modeler): Promise<OpenModel> {
    let elements: Record<string, ModdleElement> = {};
    const remember = (event: { elementsById?: typeof elements }): void => void (elements = { ...event.elementsById });
    modeler.on('import.parse.complete', remember);
    await modeler.importXML(file.drawn).finally(() => modeler.off('import.parse.complete', remember));

    const definitions = modeler.getDefinitions();
    const first = mainDiagrams(definitions).find(hasShapes);
    if (first && first !== definitions.diagrams[0]) await modeler.open(first);
    return new OpenModel(file, await snapshotOf(modeler), elements);
  }

  get laidOut(): boolean {
    return this.file.drawn !== this.file.text;
  }

  /** The file as it is with the edits that lead to the snapshot `edited`, in its own encoding. */
  bytesWith(edited: string): Uint8Array {
    if (edited === this.opened && !this.laidOut) return this.file.bytes;
    const renamed = Object.entries(this.elements).filter(([id, element]) => element.id !== id);
    const formerIds = new Map(renamed.map(([id, element]) => [element.id, id]));
    const { text: file, encoding } = decodeXml(this.file.bytes);
    return encodeXml(
      mergeEdits({ file, importable: this.file.text, opened: this.opened, edited, formerIds }),
      encoding,
    );
  }
}
