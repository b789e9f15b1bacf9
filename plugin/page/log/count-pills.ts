/** Draws what a log counted on the diagram: beside each limit how many cases missed it, and at each step its times. */
import type { AuditReport, LimitAudit, StepAudit } from '../../../src/logs/audit/report.js';
import { count, countOf, missesInWords, percentToATenth, roughly } from '../../../src/logs/words.js';
import type { Box } from '../../bpmn-js.js';
import type { Sheet } from '../../features/drawing/sheet.js';
import { pillSize, type Pill } from '../../ui/pill.js';

/** How far from the label of its limit a count may lie, the nearest first. */
const DISTANCES = [21, -21, 42, -42];

export function drawLimitCounts(sheet: Sheet, { limits }: AuditReport): void {
  for (const limit of limits) drawLimit(sheet, limit);
}

export function drawStepTimes(sheet: Sheet, { limits, steps }: AuditReport): void {
  // A step is marked if the late cases of some limit lost more time there than anywhere else.
  const slowest = new Set(limits.map(({ lost }) => lost[0]?.element));
  for (const step of steps) drawStep(sheet, step, slowest.has(step.element));
}

function drawLimit(sheet: Sheet, limit: LimitAudit): void {
  const label = sheet.boxOfLimit(limit.limit);
  if (!label) return;
  const { applies, missed, passed, note } = limit;
  const text =
    applies === 0
      ? 'Log: not counted'
      : `Log: ${count(missed)} of ${count(applies)} missed (${percentToATenth(missed / applies)})`;
  const pill: Pill = { tone: passed ? 'counted' : 'countedLate', icon: 'log', text };
  const size = pillSize(pill);
  const places = DISTANCES.map((dy): Box => ({
    x: label.x + (label.width - size.width) / 2,
    y: label.y + dy,
    ...size,
  }));
  const title = `Counted in the log, for ${limit.name}: ${missesInWords(limit)} ${note ?? ''}`.trim();
  sheet.place(pill, places, { kind: 'count', id: limit.limit, title });
}

function drawStep(sheet: Sheet, { element, name, count: times, wait, duration }: StepAudit, isSlowest: boolean): void {
  const shape = sheet.own(element);
  const parts = [
    wait && wait.max > 0 && `waits ${roughly(wait.median)}`,
    duration && `takes ${roughly(duration.median)}`,
  ];
  // The unit is written once if both times have the same, as in "waits 2, takes 6 min".
  const text = parts
    .filter(Boolean)
    .join(', ')
    .replace(/^(waits \d+) (\w+)(, takes \d+ \2)$/, '$1$3');
  if (!shape || !text) return;
  const blame = isSlowest ? ' The late cases lost the most time here.' : '';
  const title = `Counted in the log: ${name} ${parts.filter(Boolean).join(' and ')} in the median of ${countOf(times, 'time')}.${blame}`;
  sheet.place({ tone: isSlowest ? 'countedLate' : 'counted', icon: 'log', text }, shape, {
    kind: 'count',
    id: element,
    title,
  });
}
