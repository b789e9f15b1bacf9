/** A set of axes, as bits. */
export type Mask = number;

export const MOST_AXES = 30;

/** The product of the axes. The scenarios that agree on the axes of a mask form one class, and classes are numbered. */
export class Scenarios {
  /** The scenario that `forEach` has reached: a value for each axis. */
  readonly current: number[];

  /** `sizes`: how many values each axis has. */
  constructor(readonly sizes: readonly number[]) {
    this.current = sizes.map(() => 0);
  }

  axesOf(mask: Mask): number[] {
    return this.sizes.map((_, axis) => axis).filter((axis) => (mask >> axis) & 1);
  }

  count(mask: Mask): number {
    let count = 1;
    for (let rest = mask; rest !== 0; rest &= rest - 1) count *= this.sizes[lowest(rest)];
    return count;
  }

  classOf(mask: Mask, scenario: readonly number[] = this.current): number {
    let number = 0;
    for (let rest = mask, stride = 1; rest !== 0; rest &= rest - 1) {
      const axis = lowest(rest);
      number += stride * scenario[axis];
      stride *= this.sizes[axis];
    }
    return number;
  }

  /** How the number of the class changes when the axis goes up by one. */
  stride(mask: Mask, axis: number): number {
    return (mask >> axis) & 1 ? this.count(mask & ((1 << axis) - 1)) : 0;
  }

  /** Visits one scenario of each class, in the order of their numbers. */
  forEach(mask: Mask, visit: () => void): void {
    const { current, sizes } = this;
    let rest: Mask;
    do {
      visit();
      for (rest = mask; rest !== 0; rest &= rest - 1) {
        const axis = lowest(rest);
        if (++current[axis] < sizes[axis]) break;
        current[axis] = 0;
      }
    } while (rest !== 0);
  }
}

const lowest = (mask: Mask): number => 31 - Math.clz32(mask & -mask);
