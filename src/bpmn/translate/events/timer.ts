/**
 * When a timer event comes, wherever it is drawn. The reader has already turned its definition into the node's range.
 */
import { DAY, type Calendar } from '../../../calendar/calendar.js';
import { weeklyOpenings } from '../../../calendar/clock.js';
import { includes } from '../../../calendar/periods.js';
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

const tickCalendars = new WeakMap<FlowNode, Calendar | undefined>();

/** The wait of a weekly timer: one tick, on a calendar of its ticks. */
function untilNextTick(node: FlowNode): TimeRange | undefined {
  if (!node.weeklyTicks) return undefined;
  if (!tickCalendars.has(node)) tickCalendars.set(node, calendarOfTicks(node, node.weeklyTicks));
  const calendar = tickCalendars.get(node);
  return calendar && { min: 1, max: 1, minCalendar: calendar, maxCalendar: calendar };
}

/** A timer that has a calendar ticks only while that is open. */
function calendarOfTicks({ id, name, calendar }: FlowNode, weeklyTicks: number[]): Calendar | undefined {
  const openings = calendar && weeklyOpenings(calendar);
  const ticks = openings ? weeklyTicks.filter((tick) => includes(openings, tick)) : weeklyTicks;
  if (ticks.length === 0 || ticks.length > MAX_WEEKLY_TICKS) return undefined;
  // The clock counts a tick with the moment before it, which for a tick at midnight lies on another date.
  if (calendar?.closed && ticks.some((tick) => tick % DAY === 0)) return undefined;
  return { id: `ticks of ${id}`, ...(name && { name }), ticks, ...(calendar?.closed && { closed: calendar.closed }) };
}

/** Whether the node is a timer that is bound to fire, which it is if it has a `latest` time. */
export const isCertainTimer = (node: FlowNode, latest: number): boolean =>
  latest < Infinity && !!eventDefinitionOf(node, 'timer');
