/** What a comparison has found, file by file and the worst first, in the same words for text and for Markdown. */
import { counted } from '../../check/words/sentence.js';
import type { MeasuredReport } from '../../pipeline/report/measured-report.js';
import { failuresInReport } from '../baseline/failures.js';
import { provisosOf, statusOf } from '../tally.js';
import {
  isPartlyMeasured,
  lacksLimitResults,
  limitChanges,
  type Direction,
  type LimitChange,
} from './limit-changes.js';
import type { ComparedReports, ReportPair } from './versions.js';

export interface FileChange {
  path: string;
  formerPath?: string;
  /** Absent if the verdict is what it was. */
  verdict?: { before: string; now: string };
  /** The present answer, where the verdict has changed and no limit's line says why. */
  summary?: string;
  limits: LimitChange[];
  direction: Direction;
}

export interface Changes {
  base: string;
  files: FileChange[];
  /** The counts, as a sentence that holds none of the user's text. */
  sentence: string;
  /** What could not be compared. */
  notes: string[];
}

const DIRECTIONS: Direction[] = ['worse', 'neither', 'better'];

export function changesIn({ base, total, versions }: ComparedReports): Changes {
  const files = versions.flatMap(fileChange).sort(worstFirst);
  return { base, files, sentence: countsInWords(files, total), notes: notesOn(versions) };
}

function fileChange({ before, now }: ReportPair): FileChange[] {
  const limits = limitChanges(before, now).sort(worstLimitFirst);
  const verdictDirection = directionOfVerdict(before, now);
  if (!verdictDirection && limits.length === 0) return [];
  const { path } = now ?? before!;
  const needsSummary = now && now.verdict !== 'consistent' && (now.verdict !== 'inconsistent' || limits.length === 0);
  const verdict = { before: before ? verdictInWords(before) : 'new file', now: now ? verdictInWords(now) : 'removed' };
  return [
    {
      path,
      ...(before && before.path !== path && { formerPath: before.path }),
      ...(verdictDirection && { verdict }),
      ...(verdictDirection && needsSummary && { summary: now.summary }),
      limits,
      direction: directionOfFile(verdictDirection, limits),
    },
  ];
}

/** A model does not get better by losing a limit. */
function directionOfFile(ofVerdict: Direction | undefined, limits: LimitChange[]): Direction {
  const directions = [ofVerdict, ...limits.map(({ direction }) => direction)];
  if (directions.includes('worse')) return 'worse';
  return directions.includes('better') && !limits.some(({ isRemoved }) => isRemoved) ? 'better' : 'neither';
}

function verdictInWords(report: MeasuredReport): string {
  const provisos = report.verdict === 'consistent' ? provisosOf(report) : [];
  return statusOf(report) + (provisos.length > 0 ? ` (${provisos.join(', ')})` : '');
}

/** Nothing if the verdict has not changed, or if a file that had nothing to check has come or gone. */
function directionOfVerdict(before?: MeasuredReport, now?: MeasuredReport): Direction | undefined {
  if (!before || !now) {
    if (statusOf(now ?? before!) === 'no limits to check') return undefined;
    return now && now.verdict !== 'consistent' ? 'worse' : 'neither';
  }
  if (before.verdict === now.verdict && (now.verdict === 'invalid' || now.verdict === 'unknown'))
    return directionOfErrors(before, now);
  if (verdictInWords(before) === verdictInWords(now)) return undefined;
  if (before.verdict !== now.verdict) {
    if (now.verdict === 'consistent') return 'better';
    return before.verdict === 'consistent' || before.verdict === 'inconsistent' ? 'worse' : 'neither';
  }
  if (!before.limits || !now.limits) return 'neither';
  const caveats = (report: MeasuredReport): number => provisosOf(report).length + (report.openLimits ? 1 : 0);
  return DIRECTIONS[1 + Math.sign(caveats(before) - caveats(now))];
}

function directionOfErrors(before: MeasuredReport, now: MeasuredReport): Direction | undefined {
  const [earlier, later] = [before, now].map(
    (report) => new Set(failuresInReport(report).map(({ code, element }) => `${code} ${element}`)),
  );
  if ([...later].some((error) => !earlier.has(error))) return 'worse';
  return later.size < earlier.size ? 'better' : undefined;
}

const rankOf = ({ direction }: { direction: Direction }): number => DIRECTIONS.indexOf(direction);

function worstLimitFirst(a: LimitChange, b: LimitChange): number {
  return rankOf(a) - rankOf(b) || (a.won ?? 0) - (b.won ?? 0);
}

/** A changed verdict comes before any lost slack. */
function worstFirst(a: FileChange, b: FileChange): number {
  const won = ({ limits }: FileChange): number => limits[0]?.won ?? 0;
  return rankOf(a) - rankOf(b) || Number(!a.verdict) - Number(!b.verdict) || won(a) - won(b);
}

function countsInWords(files: FileChange[], total: number): string {
  if (files.length === 0) return `No verdict, limit or slack has changed in ${counted(total, 'file')}.`;
  const words = { worse: 'worse', better: 'better', neither: 'changed otherwise' };
  const parts = Object.entries(words).flatMap(([wanted, word]) => {
    const { length } = files.filter(({ direction }) => direction === wanted);
    return length > 0 ? [`${length} ${word}`] : [];
  });
  if (total > files.length) parts.push(`${total - files.length} as before`);
  return `${counted(total, 'file')}: ${parts.join(', ')}.`;
}

function notesOn(versions: ReportPair[]): string[] {
  const count = (test: (report: MeasuredReport) => boolean): number =>
    versions.filter(({ before, now }) => [before, now].some((report) => report && test(report))).length;
  const [lacking, partly] = [count(lacksLimitResults), count(isPartlyMeasured)];
  const unjudged = versions.filter(({ before, now }) => before?.verdict === 'unknown' && now?.verdict === 'unknown');
  return [
    unjudged.length > 0 &&
      `The limits of ${counted(unjudged.length, 'file')} could not be compared: the verdict is unknown, as before.`,
    lacking > 0 &&
      `Only the verdicts of ${counted(lacking, 'file')} were compared, for want of a result for each limit. ` +
        'A report has those if it is written with --explain.',
    partly > 0 &&
      `In ${counted(partly, 'file')} the time ran out before all limits were measured. Raise --explain-timeout.`,
  ].filter((note) => note !== false);
}
