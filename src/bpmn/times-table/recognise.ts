/** Tells a table of times from an event log, since both come as CSV. */
import { readTimesTable } from './read-table.js';
import { sheetTextOf } from './sheet.js';
import { TIMES_FORMAT } from './table.js';

/** A date, a time of day, or a number so large that it counts seconds or days from some epoch. */
const TIMESTAMP = /\d[-/.]\d\d?[-/.]\d|\d:\d\d|\d{5}/;

/** `head` is the start of a file. A log may have a column of durations too, but only a log has a timestamp in most rows. */
export function isTimesTable(head: Uint8Array): boolean {
  const text = sheetTextOf(head);
  if (typeof text !== 'string') return false;
  if (text.includes(TIMES_FORMAT)) return true;
  const lines = text.split('\n').filter((line) => line.trim());
  if (2 * lines.filter((line) => TIMESTAMP.test(line)).length >= lines.length) return false;
  const { rows, problems } = readTimesTable(text, 'min');
  return rows.filter(({ time, control }) => time ?? control).length > problems.length;
}
