/**
 * When a timer event comes, wherever it is drawn. The reader has already turned its definition into the node's range.
 */
import type { Calendar } from '../../../calendar/calendar.js';
import type { FlowNode, TimeRange } from '../../model.js';
import { sideOf } from '../../time/range.js';
import { eventDefinitionOf } from '../graph/graph.js';

/** A timer that ticks more often than this in a week is taken to tick at any moment up to its longest gap. */
const MAX_WEEKLY_TICKS = 7 * 24;

/** The node's range. An event that has another trigger beside its timer can come at any time up to the timer's. */
export function effectiveRange(node: FlowNode): TimeRange {
  const range = untilNextTick(node) ?? node.range;
  return node.events.length > 1 && eventDefinitionOf(node, 'timer') ? { min: 0, ...sideOf(range, 'max') } : range;
}

const tickCalendars = new WeakMap<FlowNode, Calendar>();

/** The wait of a weekly timer: one tick, on a calendar of its ticks. */
function untilNextTick(node: FlowNode): TimeRange | undefined {
  const { id, name, weeklyTicks: ticks } = node;
  if (!ticks || ticks.length > MAX_WEEKLY_TICKS || node.calendar) return undefined;
  if (!tickCalendars.has(node)) tickCalendars.set(node, { id: `ticks of ${id}`, ...(name && { name }), ticks });
  const calendar = tickCalendars.get(node);
  return { min: 1, max: 1, minCalendar: calendar, maxCalendar: calendar };
}

/** Whether the node is a timer that is bound to fire, which it is if it has a `latest` time. */
export const isCertainTimer = (node: FlowNode, latest: number): boolean =>
  latest < Infinity && !!eventDefinitionOf(node, 'timer');
