/** What is compared: the reports on each file before and now. */
import { grouped } from '../../common/grouped.js';
import type { MeasuredReport } from '../../pipeline/report/measured-report.js';

/** A new file has no `before`, and a removed one no `now`. Their paths differ if it was renamed. */
export interface ReportPair {
  before?: MeasuredReport;
  now?: MeasuredReport;
}

export interface ComparedReports {
  /** What the files are compared with, such as `main (1a2b3c4)`. */
  base: string;
  /** The number of files, including those that were not checked because nothing in them changed. */
  total: number;
  versions: ReportPair[];
}

/** Pairs the items that have the same key, where no other item on either side has it. */
export function uniquePairs<T>(before: T[], now: T[], keyOf: (item: T) => string): [T, T][] {
  const [earlier, later] = [grouped(before, keyOf), grouped(now, keyOf)];
  return [...earlier].flatMap(([key, items]): [T, T][] =>
    items.length === 1 && later.get(key)?.length === 1 ? [[items[0], later.get(key)![0]]] : [],
  );
}
