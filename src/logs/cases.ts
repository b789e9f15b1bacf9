/** Sorts the events of a log into cases, and joins each start with its completion. */
import { MINUTE } from '../calendar/calendar.js';
import { countWhile } from '../common/count-while.js';
import { entryOf } from '../common/entry-of.js';
import { ABORT, COMPLETE, INTERVAL, START, type EventTable } from './read/event-table.js';
import type { EventLog } from './read/read-log.js';

/** One time that an activity was carried out. */
export interface Instance {
  /** Its position among the activities of the log. */
  activity: number;
  start: number;
  /** Absent if it was not completed. */
  end?: number;
  /** The log gives one time, which stands for both the start and the end. */
  hasOneTime: boolean;
  isAborted: boolean;
}

export interface Case {
  id: string;
  /** In no particular order. */
  instances: Instance[];
  /** What the local clock showed at an instant, going by the offset of the nearest event. */
  wallClock(instant: number): number;
}

/** `isUsed` says for each activity whether its events are wanted. */
export function* casesOf({ cases, activities, events }: EventLog, isUsed: boolean[]): Generator<Case> {
  const isEverCompleted = activities.map(() => false);
  // Each case is a linked list of its events, which takes less memory than an array for each.
  const [first, next] = [new Int32Array(cases.length).fill(-1), new Int32Array(events.length)];
  for (let at = events.length - 1; at >= 0; at--) {
    next[at] = first[events.case[at]];
    first[events.case[at]] = at;
    if (events.kind[at] === INTERVAL || events.kind[at] === COMPLETE) isEverCompleted[events.activity[at]] = true;
  }
  for (const [position, id] of cases.entries()) {
    if (first[position] < 0) continue;
    const own: number[] = [];
    for (let at = first[position]; at >= 0; at = next[at]) if (isUsed[events.activity[at]]) own.push(at);
    own.sort((a, b) => events.start[a] - events.start[b] || events.kind[a] - events.kind[b]);
    const wallClock = (instant: number): number => instant + offsetNear(instant, own, events) * MINUTE;
    yield { id, instances: instancesOf(own, events, isEverCompleted), wallClock };
  }
}

/**
 * A completion belongs to the open start with the same instance id, or else to the oldest. A start that stays open is
 * unfinished work, unless the log never completes that activity: then it is an event with one time.
 */
function instancesOf(positions: number[], events: EventTable, isEverCompleted: boolean[]): Instance[] {
  const instances: Instance[] = [];
  const open = new Map<number, { instance: Instance; id: number }[]>();
  for (const at of positions) {
    const [activity, kind, id, start] = [events.activity[at], events.kind[at], events.instance[at], events.start[at]];
    const started = open.get(activity) ?? [];
    if ((kind === COMPLETE || kind === ABORT) && started.length > 0) {
      const sameId = started.findIndex((other) => other.id === id);
      const [{ instance }] = started.splice(Math.max(0, sameId), 1);
      Object.assign(instance, {
        end: kind === ABORT ? undefined : start,
        hasOneTime: false,
        isAborted: kind === ABORT,
      });
    } else if (kind !== ABORT) {
      const end = kind === START && isEverCompleted[activity] ? undefined : events.end[at];
      const instance = { activity, start, end, hasOneTime: kind !== INTERVAL && end !== undefined, isAborted: false };
      instances.push(instance);
      if (kind === START) entryOf(open, activity, () => []).push({ instance, id });
    }
  }
  return instances;
}

/** `positions` are in the order of their starts. */
function offsetNear(instant: number, positions: number[], { start, end, startOffset, endOffset }: EventTable): number {
  const after = countWhile(positions.length, (i) => start[positions[i]] < instant);
  if (start[positions[after]] === instant || after === 0) return startOffset[positions[after]];
  // The instant is nearly always the end of one of the latest events that started before it.
  let nearest = positions[after - 1];
  for (let i = after - 2; i >= 0 && end[nearest] !== instant; i--)
    if (Math.abs(end[positions[i]] - instant) < Math.abs(end[nearest] - instant)) nearest = positions[i];
  return endOffset[nearest];
}
