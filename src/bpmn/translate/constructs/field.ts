/** Who has a chance in a race, judging by the ranges alone. All times count from the race's start. */
import type { FlowNode } from '../../model.js';
import type { Frame } from '../frame.js';
import { eventOf } from '../graph/graph.js';
import { rangeOf } from './duration.js';

export interface Entrant {
  node: FlowNode;
  /** `host` is the activity that the others are attached to. A `bystander` occurs without ending the race. */
  part: 'host' | 'rival' | 'bystander';
  /** Whether its winning would go round a loop once too often. Such runs are left out. */
  barred: boolean;
}

export interface Starter extends Entrant {
  min: number;
  /** `Infinity` if it may never come. */
  max: number;
  /** If it has not come by then, it never does. */
  until?: number;
  /** Whether it also waits for a message from another pool. */
  receives: boolean;
}

export interface Field {
  starters: Starter[];
  /** When the race is over at the latest. */
  horizon: number;
}

/** `isOpen` says that the race can also end in ways that are not entered. */
export function fieldOf(frame: Frame, entrants: Entrant[], isOpen = false): Field {
  const all = entrants.map((entrant): Starter => {
    const { node } = entrant;
    const { min = 0, max } = rangeOf(node);
    const latest = mayStayAway(node) ? { max: Infinity, until: max } : { max: max ?? Infinity };
    return { ...entrant, min, ...latest, receives: frame.messages.reach(frame, node) };
  });
  const eventsBy = horizonOf(all.filter(({ part }) => part !== 'host'));
  const horizon = horizonOf(all);
  // An activity has to end sooner than its timer. Events may come in the very same moment.
  const possible = all.filter(({ part, min }) => (part === 'host' ? min < eventsBy : min <= horizon));

  // How long a sub-process takes cannot be capped as a task's range is, so its timer stays in even if it is barred.
  const allowed = possible.filter(
    (starter) => !starter.barred || (isOpen && endsRace(starter) && isSureTimer(starter)),
  );
  if (!isOpen && !allowed.some(endsRace))
    return { starters: possible.filter((starter) => endsRace(starter) || !starter.barred), horizon };
  if (isOpen || allowed.some(({ receives }) => receives)) return { starters: allowed, horizon: horizonOf(allowed) };
  if (horizonOf(allowed) === horizon) return { starters: allowed, horizon };
  // What is barred would have come by then, so one of the others has.
  const capped = (starter: Starter): Starter => (endsRace(starter) ? { ...starter, max: horizon } : starter);
  return { starters: allowed.map(capped), horizon };
}

/** A range on an error or a message that may disturb an activity says when it can come, and not that it will. */
const mayStayAway = (node: FlowNode): boolean =>
  (node.kind === 'boundary' || node.kind === 'start') && node.control !== 'agent' && !eventOf(node, 'timer');

const isSureTimer = ({ node, max }: Starter): boolean => max < Infinity && !!eventOf(node, 'timer');

export const endsRace = ({ part }: Entrant): boolean => part !== 'bystander';

function horizonOf(starters: Starter[]): number {
  const sure = starters.filter((starter) => endsRace(starter) && !starter.receives);
  return sure.reduce((least, { max }) => Math.min(least, max), Infinity);
}
