/** An event log as it is given, and what reading it found. */

export interface LogSource {
  /** The name of the file, without its folder. Learnt values say that they came from it. */
  name: string;
  /** In bytes, if known. It lets a log that is too large be refused before it is read. */
  size?: number;
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** The heading of the column for each purpose. In XES it is the key of an attribute. */
export interface LogColumns {
  case?: string;
  activity?: string;
  start?: string;
  end?: string;
  /** The one time of an event, in a log that has no start and end. */
  time?: string;
  /** Says whether `time` is a start or a completion. The empty text ignores such a column. */
  lifecycle?: string;
}

export interface LogOptions {
  /** Those left out are found by their usual names. */
  columns?: LogColumns;
  /** How to read a date such as 06/04/2026. Default: as the other dates in the log prove. */
  dates?: 'day-first' | 'month-first';
  /** Such as `Europe/Berlin`: the zone of times without an offset, and of the clock that calendars go by. */
  timeZone?: string;
  /** Such as `windows-1250`. Default: what the file marks, or else UTF-8, or else Windows-1252. */
  encoding?: string;
  /** The sheet of a workbook. Default: the first that has the columns of a log. */
  sheet?: string;
  /** For an activity of the log, the id or the name of its element. */
  match?: Record<string, string>;
  /** Is told how much of the file has been read, from 0 to 1, if its size is known. */
  onProgress?: (share: number) => void;
}

export interface BadRow {
  /** From 1. In a workbook it is the number of the row. */
  line: number;
  problem: string;
}

export interface UnmatchedActivity {
  activity: string;
  events: number;
  /** The id of an element whose name is nearly the same. */
  likely?: string;
}

export interface LogSummary {
  name: string;
  format: 'csv' | 'xes' | 'xlsx';
  columns: LogColumns;
  /** The rows or XES events that were read. */
  events: number;
  /** The rows that could not be read, and the first 100 of them. */
  badRows: { count: number; first: BadRow[] };
  /** The activities that match no element, the most frequent first. */
  unmatched: UnmatchedActivity[];
  /** The tasks that no activity matches. */
  unlogged: { element: string; name: string }[];
  /** What was assumed or passed over in reading, in sentences. */
  notes: string[];
}
