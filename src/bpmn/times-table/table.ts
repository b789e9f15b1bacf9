/** A table of times as it was read: what each row states, before any row is matched with a model. */
import type { Control, TimeRange } from '../model.js';
import type { RangeSide } from '../time/range.js';

/** The last heading of a table that we write. As a heading it outlasts a spreadsheet's sorting and saving. */
export const TIMES_FORMAT = 'ontime-times/1';

export const ROW_KINDS = ['step', 'wait', 'gateway', 'limit'] as const;
export type RowKind = (typeof ROW_KINDS)[number];

/** What a row says of time. */
export interface StatedTime {
  /** The bounds that the row speaks of. One of them that `range` lacks is to be removed. */
  sides: RangeSide[];
  range: TimeRange;
  /** Whether it is one plain duration, which is an exact time for a step and the maximum for a limit. */
  isPlain?: boolean;
  /** Whether it is worded as a deadline, such as "within 1 h", which only a limit can have. */
  isDeadline?: boolean;
  /** Whether it is written in days or longer units, which on a calendar is likely a mistake. */
  isInDays?: boolean;
  /** Whether it counts months or years, which have no fixed length. */
  hasMonths?: boolean;
}

/** A row has a name, an id, or the two ends of a limit. Whatever it leaves out stays as it is. */
export interface TimesRow {
  /** Counted from 1. */
  line: number;
  name?: string;
  id?: string;
  kind?: RowKind;
  /** The pool or sub-process, which tells equal names apart. */
  in?: string;
  time?: StatedTime;
  /** `none` goes back to the default. */
  control?: Control | 'none';
  /** The ends of a limit: `Triage`, `start of Triage`. */
  from?: string;
  to?: string;
}

export interface TableProblem {
  line: number;
  /** Counted from 1. Absent if the whole row is meant. */
  column?: number;
  /** The fault and its cure. */
  message: string;
  /** The name in a row that could not be read. */
  name?: string;
  /** Whether the fault is a bare number. */
  lacksUnit?: boolean;
  /** Whether a column that is not read has times in it. */
  holdsTimes?: boolean;
}

export interface TimesTable {
  /** The rows that could be read. */
  rows: TimesRow[];
  /** Why each of the other rows could not. */
  problems: TableProblem[];
  /** What was passed over and is no mistake, such as a column of comments. */
  remarks: TableProblem[];
}

/** `line 3, column B`, as a spreadsheet calls its columns. */
export function placeInSheet({ line, column }: TableProblem): string {
  return column ? `line ${line}, ${columnInWords(column)}` : `line ${line}`;
}

export const columnInWords = (column: number): string => `column ${lettersOf(column)}`;

function lettersOf(column: number): string {
  return column === 0 ? '' : lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}
