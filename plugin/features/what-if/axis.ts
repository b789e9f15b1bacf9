/** Round steps of time, for the axis of the chart and for the sliders. */
import { MILLISECONDS } from '../../../src/bpmn/time/quantity.js';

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
