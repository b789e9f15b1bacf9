/** Snapshots of the modeler, and the file that results from the edits between two of them. */
import type Modeler from 'bpmn-js/lib/Modeler.js';
import { decodeXml, encodeXml } from '../../../src/bpmn/xml/encoding.js';
import { mergeEdits } from '../merge/merge.js';
import { hasShapes, mainDiagrams } from '../../importing/diagrams.js';
import type { OriginalIds } from './original-ids.js';
import { sayTheSame } from './same-snapshots.js';
import type { Prepared } from '../../importing/prepare.js';

/** The modeler's own text at some moment. */
export const snapshotOf = async (modeler: Modeler): Promise<string> => (await modeler.saveXML({ format: true })).xml!;

/** A file in the modeler, with what it takes to write the user's edits back into it. */
export class OpenModel {
  private constructor(
    readonly file: Prepared,
    /** The snapshot before the first edit. */
    readonly opened: string,
    private readonly ids: OriginalIds['ids'],
  ) {}

  static async show(file: Prepared, modeler: Modeler): Promise<OpenModel> {
    await modeler.importXML(file.drawn);
    const definitions = modeler.getDefinitions();
    const first = mainDiagrams(definitions).find(hasShapes);
    if (first && first !== definitions.diagrams[0]) await modeler.open(first);
    return new OpenModel(file, await snapshotOf(modeler), modeler.get<OriginalIds>('originalIds').ids);
  }

  get laidOut(): boolean {
    return this.file.drawn !== this.file.text;
  }

  /** The file as it is with the edits that lead to the snapshot `edited`, in its own encoding. */
  bytesWith(edited: string): Uint8Array {
    if (!this.laidOut && sayTheSame(edited, this.opened)) return this.file.bytes;
    const renamed = [...this.ids].filter(([element, id]) => element.id !== id);
    const formerIds = new Map(renamed.map(([element, id]) => [element.id, id]));
    const { text: file, encoding } = decodeXml(this.file.bytes);
    return encodeXml(
      mergeEdits({ file, importable: this.file.text, opened: this.opened, edited, formerIds, laidOut: this.laidOut }),
      encoding,
    );
  }
}
