/**
 * Finds the candidates that have a chance in a race, judging by their ranges alone. Times count from the race's start.
 */
import type { FlowNode, TimeRange } from '../../model.js';
import { hasCalendar, longestOnWallClock, shortestOnWallClock, sideOf } from '../../time/range.js';
import type { TranslationContext } from '../context.js';
import { effectiveRange, isCertainTimer } from '../events/timer.js';
import { eventDefinitionOf } from '../graph/graph.js';

export interface Candidate {
  node: FlowNode;
  /** The `host` is the task that the others are attached to. It and the `interrupting` events end the race. */
  role: 'host' | 'interrupting' | 'non-interrupting';
  /** Whether its winning would go round a loop once too often. Such runs are left out. */
  pastLoopBound: boolean;
}

export interface TimedCandidate extends Candidate {
  /** When it comes, as the network is to say it. It has no `max` if it may never come. */
  range: TimeRange;
  /** The earliest and the latest that this can be on the wall clock. */
  min: number;
  max: number;
  /** If it has not come by the `max` of this, it never does. */
  until?: TimeRange;
  /** Whether it also waits for a message from another pool. */
  receives: boolean;
}

export interface RacePlan {
  candidates: TimedCandidate[];
  /** When the race is over at the latest. */
  horizon: number;
}

export const endsRace = ({ role }: Candidate): boolean => role !== 'non-interrupting';

/** In a race `againstScope`, the tokens of the scope can end the race too, although they are no candidates. */
export function planRace(context: TranslationContext, candidates: Candidate[], againstScope = false): RacePlan {
  const all = candidates.map((candidate) => withTimes(context, candidate));
  const eventsBy = horizonOf(all.filter(({ role }) => role !== 'host'));
  const horizon = horizonOf(all);
  // A task has to end strictly sooner than its timer. Events may come in the very same moment.
  const possible = all.filter(({ role, min }) => (role === 'host' ? min < eventsBy : min <= horizon));
  return withinLoopBounds(possible, horizon, againstScope);
}

function withTimes(context: TranslationContext, { node, role, pastLoopBound }: Candidate): TimedCandidate {
  const stated = { min: 0, ...effectiveRange(node) };
  const range = mayStayAway(node) ? sideOf(stated, 'min') : stated;
  const until = mayStayAway(node) && stated.max !== undefined ? stated : undefined;
  const [min, max] = [shortestOnWallClock(range), longestOnWallClock(range, 'max')];
  return { node, role, pastLoopBound, range, min, max, until, receives: context.messages.leadTo(context, node) };
}

/**
 * Leaves out the candidates that would go round a loop once too often, as far as the race can still end without them.
 */
function withinLoopBounds(possible: TimedCandidate[], horizon: number, againstScope: boolean): RacePlan {
  // The duration of a scope cannot be capped as a task's range is below, so the timer of a scope stays in.
  const allowed = possible.filter(
    (candidate) =>
      !candidate.pastLoopBound ||
      (againstScope && endsRace(candidate) && isCertainTimer(candidate.node, candidate.max)),
  );
  if (!againstScope && !allowed.some(endsRace))
    return { candidates: possible.filter((candidate) => endsRace(candidate) || !candidate.pastLoopBound), horizon };
  if (againstScope || allowed.some(({ receives }) => receives))
    return { candidates: allowed, horizon: horizonOf(allowed) };
  if (horizonOf(allowed) === horizon) return { candidates: allowed, horizon };
  // A candidate that was left out would have come by the horizon. In the runs that remain, another one has come by
  // then. A range on a calendar cannot be cut at a time on the wall clock, so it stays whole.
  const capped = allowed.map((candidate) =>
    endsRace(candidate) && !hasCalendar(candidate.range)
      ? { ...candidate, max: horizon, range: { min: candidate.min, max: horizon } }
      : candidate,
  );
  return { candidates: capped, horizon: horizonOf(capped) };
}

/** A range on an error or a message that may disturb an activity says when it can come, and not that it will. */
const mayStayAway = (node: FlowNode): boolean =>
  (node.kind === 'boundary' || node.kind === 'start') && node.control !== 'agent' && !eventDefinitionOf(node, 'timer');

/** The time by which one of the candidates is sure to have ended the race. */
function horizonOf(candidates: TimedCandidate[]): number {
  const sure = candidates.filter((candidate) => endsRace(candidate) && !candidate.receives);
  return sure.reduce((least, { max }) => Math.min(least, max), Infinity);
}
