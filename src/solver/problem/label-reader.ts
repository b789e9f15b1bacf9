/** Numbers the letters of a valid network, those of time-points first and then the conditions, and reads its labels. */
import type { Label, Network } from '../../network/network.js';
import { literalFor, type Cube, type EncodedLiteral, type Letter } from './problem.js';

export class LabelReader {
  readonly letters: Letter[] = [];
  private readonly literals = new Map<string, EncodedLiteral>();
  private readonly cubes = new Map<Label, Cube | undefined>();

  constructor({ timePoints, conditions }: Network) {
    timePoints.forEach(({ observes, decides, marks }, point) => {
      if (observes !== undefined) this.add(observes, { kind: 'observation', point });
      if (decides !== undefined) this.add(decides, { kind: 'decision', point });
      if (marks !== undefined) this.add(marks, { kind: 'mark', point });
    });
    for (const { letter, anyOf } of conditions) {
      const cubes = anyOf.map((label) => this.cubeOf(label)).filter((cube) => cube !== undefined);
      this.add(letter, { kind: 'condition', anyOf: cubes });
    }
  }

  /** Nothing if the label contradicts itself. */
  cubeOf(label: Label = ''): Cube | undefined {
    let cube = this.cubes.get(label);
    if (!cube) this.cubes.set(label, (cube = this.extended(label) ?? this.parsed(label)));
    return cube;
  }

  private add(name: string, letter: Letter): void {
    const literal = literalFor(this.letters.push(letter) - 1, true);
    this.literals.set(name, literal).set(`!${name}`, literal ^ 1);
  }

  /** Most labels of a process are one that has been read, and one more literal. Nothing for any other. */
  private extended(label: Label): Cube | undefined {
    const space = label.lastIndexOf(' ');
    const known = space > 0 ? this.cubes.get(label.slice(0, space)) : undefined;
    const literal = known && this.literals.get(label.slice(space + 1));
    if (literal === undefined || known!.includes(literal) || known!.includes(literal ^ 1)) return undefined;
    return known!.toSpliced(known!.findLastIndex((other) => other < literal) + 1, 0, literal);
  }

  private parsed(label: Label): Cube | undefined {
    const sorted = [...new Set(label.match(/\S+/g))].map((word) => this.literals.get(word)!).sort((a, b) => a - b);
    return sorted.some((literal, index) => (literal ^ 1) === sorted[index + 1]) ? undefined : sorted;
  }
}
