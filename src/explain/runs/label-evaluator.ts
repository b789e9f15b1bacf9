/** What labels say when only some letters are known. */
import { literalsOf } from '../../network/label.js';
import type { Label, Network } from '../../network/network.js';

export class LabelEvaluator {
  private readonly definitions: Map<string, Label[]>;

  constructor(network: Network) {
    this.definitions = new Map(network.conditions.map(({ letter, anyOf }) => [letter, anyOf]));
  }

  /** Tells whether a label holds under these values, or nothing if they leave it open. */
  given(values: ReadonlyMap<string, boolean>): (label: Label | undefined) => boolean | undefined {
    const conditions = new Map<string, boolean | undefined>();
    const valueOf = (letter: string): boolean | undefined => {
      const anyOf = this.definitions.get(letter);
      if (!anyOf || values.has(letter)) return values.get(letter);
      if (!conditions.has(letter)) {
        const each = anyOf.map(holds);
        conditions.set(letter, each.includes(true) || (each.includes(undefined) ? undefined : false));
      }
      return conditions.get(letter);
    };
    const holds = (label: Label | undefined): boolean | undefined => {
      let result: boolean | undefined = true;
      for (const { letter, value } of literalsOf(label)) {
        const known = valueOf(letter);
        if (known === undefined) result = undefined;
        else if (known !== value) return false;
      }
      return result;
    };
    return holds;
  }

  /** The letters that the labels read, also through conditions. */
  lettersIn(labels: Iterable<Label | undefined>): Set<string> {
    const letters = new Set([...labels].flatMap((label) => literalsOf(label).map(({ letter }) => letter)));
    for (const letter of letters)
      for (const label of this.definitions.get(letter) ?? [])
        for (const next of literalsOf(label)) letters.add(next.letter);
    return letters;
  }
}
