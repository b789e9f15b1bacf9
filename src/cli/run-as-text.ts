/** A run as a table for a terminal. */
import { formatDuration } from '../bpmn/time/duration.js';
import { clockTime, roundFigure } from '../check/words/moments.js';
import { withIsolatedNames } from '../common/isolated.js';
import type { TimelineVisit } from '../explain/simulation/findings.js';
import type { ModelRun } from '../pipeline/simulate/simulate-file.js';
import type { NetworkRun } from '../pipeline/simulate/simulate-network.js';
import { printable } from '../common/printable.js';
import { aligned } from './terminal.js';

export function runAsText(run: ModelRun | NetworkRun): string {
  const blocks =
    'visits' in run ? [table(stepsOf(run), run.start === undefined ? 2 : 0), limitsOf(run)] : [table(pointsOf(run), 1)];
  return `${[[printable(run.summary)], ...blocks].flatMap((lines) => (lines.length > 0 ? [lines.map(withIsolatedNames).join('\n')] : [])).join('\n\n')}\n`;
}

/** Nothing if it has only its headings. */
function table(rows: string[][], numeric: number): string[] {
  return rows.length < 2 ? [] : aligned(rows, numeric).map((line) => `  ${line}`);
}

type Format = (milliseconds: number) => string;

const time = (milliseconds: number): string => formatDuration(Math.round(milliseconds));

/** Gateways that only split or join are left out. */
function stepsOf({ visits, choices, start }: ModelRun): string[][] {
  const at = (milliseconds: number): string =>
    start === undefined ? time(milliseconds) : clockTime(start, milliseconds);
  const length = (milliseconds: number): string => time(start === undefined ? milliseconds : roundFigure(milliseconds));
  const untold = [...choices];
  const rows = visits.flatMap((visit) => {
    const place = untold.findIndex(({ element, time }) => element === visit.element && time <= visit.end);
    const [choice] = place < 0 ? [] : untold.splice(place, 1);
    if (visit.kind === 'gateway' && !choice && visit.start === visit.end) return [];
    const notes = [...notesOn(visit, at, length), ...(choice && choice.by !== 'race' ? [choice.outcome] : [])];
    return [[at(visit.start), visit.end > visit.start ? at(visit.end) : '', visit.name, notes.join('; ')]];
  });
  return [['From', 'To', 'Step', ''], ...rows];
}

function notesOn(visit: TimelineVisit, at: Format, format: Format): string[] {
  const { kind, start, end, uncertain, cutOff, latestStart = start, closed = [] } = visit;
  const closedFor = closed.reduce((sum, { from, to }) => sum + to - from, 0);
  const length = format(end - start - (cutOff ? 0 : closedFor));
  const took = cutOff ? `cut off after ${length}` : uncertain ? `${length} this time` : end > start && length;
  const window = kind === 'activity' && latestStart > start && `may start as late as ${at(latestStart)}`;
  return [took, roundFigure(closedFor) > 0 && `closed for ${format(closedFor)}`, window].filter(
    (note) => note !== false,
  );
}

function limitsOf({ limits }: ModelRun): string[] {
  return limits.map(({ met, untimed, text }) => `  ${untimed ? '…' : met ? '✓' : '✗'} ${printable(text)}`);
}

function pointsOf({ timePoints, calledOff }: NetworkRun): string[][] {
  const occurred = timePoints.map(({ id, time, by, latest, literal }) => {
    const notes = [literal, by === 'environment' && 'ends a link', latest !== undefined && `at the latest ${latest}`];
    return { time, row: [String(time), id, notes.filter(Boolean).join('; ')] };
  });
  const dropped = calledOff.map(({ id, time }) => ({ time, row: [String(time), id, 'called off'] }));
  return [
    ['Time', 'Time-point', ''],
    ...[...occurred, ...dropped].sort((a, b) => a.time - b.time).map(({ row }) => row),
  ];
}
