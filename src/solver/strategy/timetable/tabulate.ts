/** Builds the decision diagrams of a timetable from values that are given scenario by scenario. */
import type { TimetableEntry, TimetableTest } from './plan.js';

/** Turns functions of the scenario into entries that test only the letters that matter, and share their tests. */
export class Tabulator {
  readonly tests: TimetableTest[] = [];
  private readonly numbers = new Map<string, number>();

  /** A scenario has one bit for each of these points. */
  constructor(private readonly observers: readonly number[]) {}

  /** `valueAt` may read only the bits of `mask`. */
  entryFor(mask: number, valueAt: (scenario: number) => TimetableEntry, scenario = 0): TimetableEntry {
    if (mask === 0) return valueAt(scenario);
    const bit = mask & -mask;
    const low = this.entryFor(mask ^ bit, valueAt, scenario);
    const high = this.entryFor(mask ^ bit, valueAt, scenario | bit);
    const [time, rank] = low;
    if (high[0] === time && high[1] === rank && high[2] === low[2]) return low;

    const relative = (entry: TimetableEntry): TimetableEntry =>
      entry.with(0, entry[0] - time).with(1, entry[1] - rank) as TimetableEntry;
    const test: TimetableTest = [this.observers[31 - Math.clz32(bit)], relative(low), relative(high)];
    const key = test.join(' ');
    if (!this.numbers.has(key)) this.numbers.set(key, this.tests.push(test) - 1);
    return [time, rank, this.numbers.get(key)!];
  }
}
