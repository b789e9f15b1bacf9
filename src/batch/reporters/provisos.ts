import { stopsCheck } from '../../bpmn/diagnostic.js';
import type { FileReport } from '../../pipeline/report/report.js';

type DrawnFindings = Pick<FileReport, 'verdict' | 'diagnostics' | 'cause' | 'limitResults'>;

/** The diagnostics that qualify a consistent verdict, and the words for each. */
const PROVISOS = new Map([
  ['limit-avoided', 'a limit is avoided'],
  ['must-wait', 'only if you wait'],
]);

export function provisosOf({ diagnostics }: FileReport): string[] {
  return [...PROVISOS].flatMap(([wanted, words]) => (diagnostics.some(({ code }) => code === wanted) ? words : []));
}

/** What a drawing of a failing model should point at. Nothing for a network, or for a file that could not be read. */
export function findingsToDraw(report: FileReport): DrawnFindings | undefined {
  const { verdict, cause, limitResults } = report;
  if (cause) return { verdict, diagnostics: [], cause, limitResults };
  if (verdict !== 'invalid' && verdict !== 'unknown') return undefined;
  const diagnostics = report.diagnostics.filter((found) => stopsCheck(found) && found.elements.length > 0);
  return diagnostics.length > 0 ? { verdict, diagnostics } : undefined;
}
