/** Round steps of time, for the axis of the chart and for the sliders. */
import { MILLISECONDS } from '../../../src/bpmn/time/quantity.js';
import { ORDINARY_WEEK, WEEK } from '../../../src/calendar/calendar.js';
import { formatTimeOfDay } from '../../../src/calendar/hours.js';
import { formatDate, isDated, weekdayOf } from '../../../src/calendar/moments.js';
import { shortWeekday } from '../../../src/calendar/weekdays.js';
import { roundFigure } from '../../../src/check/words/moments.js';

const { second, minute, hour, day } = MILLISECONDS;
const ROUND = [
  ...[1, 10, 100],
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * second, count * minute]),
  ...[1, 2, 3, 6, 12].map((count) => count * hour),
  ...[1, 2, 7, 14, 30, 90, 365].map((count) => count * day),
].sort((a, b) => a - b);

/** The time that the chart and the sliders cover for a run that takes no time at all. */
export const SPAN_OF_UNTIMED_RUN = minute;

/** The smallest round time that cuts `span` into no more than `parts`. */
export function roundStep(span: number, parts: number): number {
  const longest = ROUND.at(-1)!;
  return ROUND.find((step) => step * parts >= span) ?? Math.ceil(span / parts / longest) * longest;
}

/** A step for a slider that reaches both ends of its range, and the whole minutes, hours or days between them. */
export function sliderStep(min: number, max: number): number {
  const fitting = [day, hour, minute, second, 1].filter((step) => min % step === 0 && max % step === 0);
  return fitting.find((step) => (max - min) / step >= 2) ?? 1;
}

/** The ticks of an axis that shows the clock: round times of day, midnights or Mondays, as times of the run. */
export function clockTicks(start: number, span: number, parts: number): { at: number; label: string }[] {
  const round = roundStep(span, parts);
  const step = round > 2 * day ? Math.ceil(round / WEEK) * WEEK : round;
  const first = Math.ceil((roundFigure(start) - ORDINARY_WEEK) / step) * step + ORDINARY_WEEK - start;
  return Array.from({ length: Math.max(0, Math.floor((span - first) / step) + 1) }, (_, count) => {
    const at = first + count * step;
    return { at: Math.max(0, at), label: tickLabel(start, at, step) };
  });
}

function tickLabel(start: number, at: number, step: number): string {
  const moment = start + at;
  const weekday = shortWeekday(weekdayOf(moment));
  if (step < day) return moment % day === 0 ? weekday : `${weekday} ${formatTimeOfDay(moment % day)}`;
  if (isDated(moment)) return `${weekday} ${formatDate(moment).slice(5)}`;
  return step < WEEK ? weekday : `${weekday} +${Math.round(at / day)} d`;
}
