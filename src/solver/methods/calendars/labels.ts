/** Reads the labels of a network as sets of runs. */
import { literalsOf } from '../../../network/label.js';
import type { Condition, Label, TimePoint } from '../../../network/network.js';
import { choiceLetter, markLetter } from './game.js';
import { EVERYWHERE, type Bdd, type RunSets } from './run-sets.js';

export class LabelReader {
  private readonly letters = new Map<string, Bdd>();
  /** By point: the labels that call it off, and the start of its link if that can be called off by others. */
  private readonly unless: Label[][] = [];
  private readonly linkStarts: (number | undefined)[] = [];
  /** The points that decide and can be called off, by their letters. */
  private readonly cancellableDecisions = new Map<number, number>();

  /** The points are in the order of the game. */
  constructor(
    private readonly sets: RunSets,
    timePoints: (TimePoint & { linkStart?: string })[],
    conditions: Condition[],
  ) {
    const numbers = new Map(timePoints.map(({ id }, point) => [id, point]));
    timePoints.forEach(({ observes, decides, marks, unless = [], linkStart }, point) => {
      this.unless.push(unless);
      const start = numbers.get(linkStart!);
      this.linkStarts.push(start !== undefined && !this.isCalledOffWith(start, point) ? start : undefined);
      const choice = observes ?? decides;
      if (choice !== undefined) this.letters.set(choice, sets.letter(choiceLetter(point)));
      if (marks !== undefined) this.letters.set(marks, sets.letter(markLetter(point)));
      if (decides !== undefined && this.canBeCalledOff(point))
        this.cancellableDecisions.set(choiceLetter(point), point);
    });
    for (const { letter, anyOf } of conditions)
      this.letters.set(letter, sets.anyOf(anyOf.map((label) => ({ runs: this.plain(label) }))));
  }

  canBeCalledOff(point: number): boolean {
    return this.unless[point].length > 0 || this.linkStarts[point] !== undefined;
  }

  /** The runs of each label that calls the point off. */
  callOffsOf(point: number): Bdd[] {
    return this.unless[point].map((label) => this.plain(label));
  }

  /** The start of the point's link, if that can be called off without one of the point's own labels holding. */
  cancellableLinkStart(point: number): number | undefined {
    return this.linkStarts[point];
  }

  /**
   * The runs of a label on a requirement of `reader`. A decision that is called off is false, which matters unless the
   * reader is called off with it. An observation may be false anyway.
   */
  runsOf(label: Label | undefined, reader: number): Bdd {
    const { sets } = this;
    let runs = this.plain(label);
    for (const letter of this.cancellableDecisions.size > 0 ? sets.lettersOf(runs) : []) {
      const point = this.cancellableDecisions.get(letter);
      if (point === undefined || this.isCalledOffWith(point, reader)) continue;
      const occurs = sets.letter(markLetter(point));
      runs = sets.or(sets.and(occurs, runs), sets.without(sets.given(runs, letter, false), occurs));
    }
    return runs;
  }

  /** Whether all that calls `point` off calls `other` off too. */
  private isCalledOffWith(point: number, other: number): boolean {
    return (
      this.linkStarts[point] === undefined && this.unless[point].every((label) => this.unless[other].includes(label))
    );
  }

  private plain(label: Label | undefined): Bdd {
    const { sets } = this;
    return literalsOf(label).reduceRight((runs, { letter, value }) => {
      const holds = this.letters.get(letter)!;
      return value ? sets.and(runs, holds) : sets.without(runs, holds);
    }, EVERYWHERE);
  }
}
