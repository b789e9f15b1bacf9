import type { Entry, Test } from './plan.js';

/** Turns functions of the scenario into entries that test only the axes that matter, and share their tests. */
export class Tabulator {
  readonly tests: Test[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly scenario: number[];

  /** `sizes`: how many values each axis has. */
  constructor(private readonly sizes: readonly number[]) {
    this.scenario = sizes.map(() => 0);
  }

  /** `valueAt` may read only `axes`. */
  entryFor(axes: readonly number[], valueAt: (scenario: readonly number[]) => Entry, depth = 0): Entry {
    if (depth === axes.length) return valueAt(this.scenario);
    const axis = axes[depth];
    const entries: Entry[] = [];
    for (let value = 0; value < this.sizes[axis]; value++) {
      this.scenario[axis] = value;
      entries.push(this.entryFor(axes, valueAt, depth + 1));
    }
    const [time, rank, test] = entries[0];
    if (entries.every((entry) => entry[0] === time && entry[1] === rank && entry[2] === test)) return entries[0];

    const branches = entries.map((entry) => entry.with(0, entry[0] - time).with(1, entry[1] - rank) as Entry);
    const key = `${axis} ${branches.join(' ')}`;
    if (!this.numbers.has(key)) this.numbers.set(key, this.tests.push({ axis, branches }) - 1);
    return [time, rank, this.numbers.get(key)!];
  }
}
