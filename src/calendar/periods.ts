/** Sets of moments, as sorted lists of periods that neither overlap nor touch. */

/** The moments from `from` up to, but not including, `to`. */
export interface Period {
  from: number;
  to: number;
}

/** The set of the moments in any of the periods. */
export function united(periods: readonly Period[]): Period[] {
  const union: Period[] = [];
  for (const { from, to } of periods.toSorted((a, b) => a.from - b.from)) {
    const last = union.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else if (from < to) union.push({ from, to });
  }
  return union;
}

export function intersection(a: readonly Period[], b: readonly Period[]): Period[] {
  const both: Period[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const [from, to] = [Math.max(a[i].from, b[j].from), Math.min(a[i].to, b[j].to)];
    if (from < to) both.push({ from, to });
    if (a[i].to < b[j].to) i++;
    else j++;
  }
  return both;
}

/** The moments of `a` that are not in `b`. */
export function difference(a: readonly Period[], b: readonly Period[]): Period[] {
  const gaps = [...b, { from: Infinity }].map(({ from }, index) => ({ from: b[index - 1]?.to ?? -Infinity, to: from }));
  return intersection(a, gaps);
}

export const isSubset = (a: readonly Period[], b: readonly Period[]): boolean => difference(a, b).length === 0;

export const includes = (set: readonly Period[], moment: number): boolean =>
  set.some(({ from, to }) => from <= moment && moment < to);
