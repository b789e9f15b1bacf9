import { stopsCheck, type Diagnostic } from '../../bpmn/diagnostic.js';
import type { FileReport } from '../../pipeline/report.js';

type DrawnFindings = Pick<FileReport, 'verdict' | 'diagnostics' | 'cause' | 'openLimits' | 'limitResults'>;

/** The diagnostics that qualify a consistent verdict, and the words for each. */
const PROVISOS = new Map([
  ['limit-avoided', 'a limit is avoided'],
  ['must-wait', 'only if you wait'],
]);

export function provisosOf({ diagnostics }: FileReport): string[] {
  return [...PROVISOS].flatMap(([wanted, words]) => (diagnostics.some(({ code }) => code === wanted) ? words : []));
}

/** The findings that a drawing of the model points at. Nothing if there are none, as for a network or an unread file. */
export function findingsToDraw(report: FileReport): DrawnFindings | undefined {
  const { verdict, cause, openLimits, limitResults } = report;
  const isStopped = verdict === 'invalid' || verdict === 'unknown';
  const isMarked = (found: Diagnostic): boolean => (isStopped ? stopsCheck(found) : PROVISOS.has(found.code));
  const diagnostics = report.diagnostics.filter((found) => found.elements.length > 0 && isMarked(found));
  if (!cause && !openLimits && diagnostics.length === 0) return undefined;
  return { verdict, diagnostics, cause, openLimits, limitResults };
}
