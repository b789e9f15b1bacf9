/** The few words that qualify a consistent verdict in the table of the HTML report. */
import type { FileReport } from '../../pipeline/report/report.js';

/** The words for each diagnostic that qualifies the verdict. */
const PROVISOS = new Map([
  ['limit-avoided', 'a limit is avoided'],
  ['must-wait', 'only if you wait'],
]);

export function provisosOf({ diagnostics }: FileReport): string[] {
  return [...PROVISOS].flatMap(([wanted, words]) => (diagnostics.some(({ code }) => code === wanted) ? words : []));
}
