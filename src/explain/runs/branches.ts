/** Converts between the letters of a network and the branches of a model. */
import type { Choice, Unit } from '../../bpmn/translation.js';
import { grouped } from '../../common/grouped.js';
import type { TimePoint } from '../../network/network.js';
import { LabelEvaluator } from './label-evaluator.js';

export interface Taken {
  choice: Choice;
  /** Flows or events. */
  branches: string[];
}

/** Every combination of their values may be tried, so only this many earlier observations are, the latest ones. */
const MAX_EARLIER_LETTERS = 10;

export class Branches {
  readonly evaluator: LabelEvaluator;
  private readonly points: Map<string, TimePoint>;

  constructor(private readonly unit: Unit) {
    this.evaluator = new LabelEvaluator(unit.network);
    this.points = new Map(unit.network.timePoints.map((point) => [point.id, point]));
  }

  lettersOf({ timePoints, by }: Choice): string[] {
    const field = by === 'race' ? 'marks' : by === 'agent' ? 'decides' : 'observes';
    return timePoints.flatMap((point) => this.points.get(point)![field] ?? []);
  }

  /** Whether branches can be taken together, as at an inclusive gateway. */
  takesSeveral(choice: Choice): boolean {
    if (choice.selection?.takes === 'one') return false;
    const firstTwo = choice.branches.slice(0, 2).map(({ element }) => element);
    if (firstTwo.length === 2 && this.valuesFor(choice, firstTwo)) return true;
    // Conditions or earlier answers may rule out just that pair.
    const { takes, options = [] } = choice.selection ?? {};
    const fallback = takes === 'otherwise' ? options.at(-1) : undefined;
    return takes !== undefined && choice.branches.filter(({ element }) => element !== fallback).length > 1;
  }

  /** The choices that these values settle, in runs that reach them. */
  takenUnder(values: ReadonlyMap<string, boolean>): Taken[] {
    const holds = this.evaluator.given(values);
    return this.unit.choices.flatMap((choice) => {
      const own = this.lettersOf(choice);
      if (!own.some((letter) => values.has(letter))) return [];
      const possible = choice.branches.filter(({ label }) => holds(label) !== false);
      const certain = possible.filter(({ label }) => holds(label));
      const branches = certain.length > 0 ? certain : possible.length === 1 ? possible : [];
      return branches.length > 0 ? [{ choice, branches: [...new Set(branches.map(({ element }) => element))] }] : [];
    });
  }

  /** Values for the choice's letters under which it takes just these branches; nothing if it cannot. */
  valuesFor(
    choice: Choice,
    wanted: string[],
    known: ReadonlyMap<string, boolean> = new Map(),
  ): Map<string, boolean> | undefined {
    const letters = this.lettersOf(choice);
    const earlier = [...known].filter(([letter]) => !letters.includes(letter));
    const search = (values: Map<string, boolean>): Map<string, boolean> | undefined => {
      const holds = this.evaluator.given(earlier.length > 0 ? new Map([...earlier, ...values]) : values);
      const possible = new Set(choice.branches.filter(({ label }) => holds(label) !== false).map((b) => b.element));
      if (!wanted.every((branch) => possible.has(branch))) return undefined;
      if (values.size === letters.length) return possible.size === wanted.length ? values : undefined;
      const next = (value: boolean): Map<string, boolean> => new Map(values).set(letters[values.size], value);
      return search(next(false)) ?? search(next(true));
    };
    return search(new Map());
  }

  /**
   * Like `valuesFor`, for a choice whose open branches depend on earlier answers. It also gives values to earlier
   * observations that are not `known`. If a decision or a race opens the branches, the values take them if they are open.
   */
  valuesOpening(
    choice: Choice,
    wanted: string[],
    known: ReadonlyMap<string, boolean> = new Map(),
  ): Map<string, boolean> | undefined {
    const own = this.lettersOf(choice);
    const read = this.evaluator.lettersIn(choice.branches.map(({ label }) => label));
    const earlier = [...this.points.values()]
      .flatMap(({ observes }) => observes ?? [])
      .filter((letter) => read.has(letter) && !own.includes(letter) && !known.has(letter));
    const letters = [...own, ...earlier.slice(-MAX_EARLIER_LETTERS).reverse()];
    const search = (values: Map<string, boolean>): Map<string, boolean> | undefined => {
      const holds = this.evaluator.given(new Map([...known, ...values]));
      const [taken, left] = [true, false].map((is) => choice.branches.filter((b) => wanted.includes(b.element) === is));
      if (taken.length < wanted.length || taken.some(({ label }) => holds(label) === false)) return undefined;
      if (left.some(({ label }) => holds(label))) return undefined;
      const isSettled = values.size >= own.length && left.every(({ label }) => holds(label) === false);
      if (isSettled || values.size === letters.length) return values;
      const next = (value: boolean): Map<string, boolean> => new Map(values).set(letters[values.size], value);
      return search(next(false)) ?? search(next(true));
    };
    return search(new Map());
  }
}

/** The items of each element, in their order: one for each round of the loops around it. */
export function roundsOf<T extends { element?: string }>(items: readonly T[]): Map<string, T[]> {
  const owned = items.filter(({ element }) => element !== undefined);
  return grouped(owned, ({ element }) => element!);
}
