/** Adds the time-points of a race: an activity against its boundary events, or the events behind a gateway. */
import type { FlowNode } from '../../model.js';
import { sideOf } from '../../time/range.js';
import { addDuration, addEndPoint, reportUntimed } from '../activities/duration.js';
import type { Pausable, TranslationContext } from '../context.js';
import { NEVER } from '../draft/bdd.js';
import type { DraftPoint, Token } from '../draft/draft.js';
import { countFirings, earliestEndOfUntimedTask } from '../events/boundary-timer.js';
import { signalInRace } from '../events/signal.js';
import type { Delivery } from '../flows/message-pairing.js';
import { eventDefinitionOf } from '../graph/graph.js';
import { awaitOtherTokens, newPoint } from '../time-points.js';
import { endsRace, type RacePlan, type TimedCandidate } from './candidates.js';
import type { Ending } from './winners.js';

/** A node, at the moment it occurs or ends. */
export interface NodeOccurrence extends Token {
  node: FlowNode;
  delivery?: Delivery;
  /** Whether a throw elsewhere in the run sets it off. */
  isSignalled?: boolean;
}

/** A candidate that can end the race, at its time-point. */
export type Contender = NodeOccurrence & Ending;

export interface Race {
  /** What each of them calls off is filled in when the race is decided. */
  contenders: Contender[];
  /** Each firing of an event that does not interrupt, in the runs in which it comes in time. */
  firings: NodeOccurrence[];
  /** The points that the end of the race calls off. */
  pending: DraftPoint[];
  /** How long after its start it is over at the latest. */
  horizon: number;
  /** The messages that are awaited, whether or not any is sent. */
  awaited: Delivery[];
}

/** Adds a point for each candidate, and leaves the race undecided. In a race against a scope, `body` has its points. */
export function* startRace(
  context: TranslationContext,
  start: Token,
  plan: RacePlan,
  body?: DraftPoint[],
): Pausable<Race> {
  const { candidates, horizon } = plan;
  const race: Race = { contenders: [], firings: [], pending: [], horizon, awaited: [] };
  const lastFiring = yield* addFirings(context, race, start, plan, body);

  const ending = candidates.filter(endsRace);
  const isAlone = !body && ending.length === 1 && race.pending.length === 0;
  for (const candidate of ending) {
    const isUntimedHost = candidate.role === 'host' && candidate.max === Infinity && horizon === Infinity;
    const earliest =
      isUntimedHost && lastFiring > candidate.min
        ? earliestEndOfUntimedTask(context, start, candidate, lastFiring)
        : undefined;
    const remaining = earliest ? { ...candidate, min: 0, range: { ...candidate.range, min: 0 } } : candidate;
    const contender = yield* addCandidate(context, race, earliest ?? start, remaining, isUntimedHost || isAlone);
    if (contender.runs === NEVER) continue;
    race.contenders.push(contender);
    race.pending.push(contender.point);
  }
  return race;
}

/** Adds each firing of the events that do not interrupt. Returns the latest time at which one of them is due. */
function* addFirings(
  context: TranslationContext,
  race: Race,
  start: Token,
  { candidates, horizon }: RacePlan,
  body?: DraftPoint[],
): Pausable<number> {
  const longestWork = (): number => context.draft.longestTime(start.point, body ?? []);
  const ending = candidates.filter(endsRace);
  const comesBeforeAnyEnd = (due: number): boolean =>
    !body && ending.every(({ role, min }) => (role === 'host' ? due <= min : due < min));
  let lastFiring = 0;
  for (const candidate of candidates.filter((candidate) => !endsRace(candidate))) {
    const { node, max, receives } = candidate;
    const count = countFirings(context, candidate, horizon, longestWork);
    if (max < Infinity) lastFiring = Math.max(lastFiring, count * max);
    // The minimum of an event that is no timer counts from the start of the race, and has passed after its first time.
    const again = { ...candidate, min: 0, range: sideOf(candidate.range, 'max') };
    let previous = start;
    for (let nth = 1; nth <= count; nth++) {
      const isSure = !receives && comesBeforeAnyEnd(nth * max);
      const firing: NodeOccurrence = isSure
        ? { ...addDuration(context, previous, node, candidate.range), node }
        : yield* addCandidate(context, race, previous, nth > 1 && node.maxRepeats ? again : candidate, false);
      if (firing.runs === NEVER) break;
      if (!isSure) {
        race.pending.push(firing.point);
        firing.runs = context.bdd.and(firing.runs, context.draft.marked(firing.point));
      }
      race.firings.push((previous = firing));
    }
  }
  return lastFiring;
}

/** Adds the point at which the candidate occurs. One that is `unopposed` takes its time as it would outside a race. */
function* addCandidate(
  context: TranslationContext,
  race: Race,
  start: Token,
  candidate: TimedCandidate,
  unopposed: boolean,
): Pausable<Contender> {
  const { node, max, role } = candidate;
  const signal = yield* signalInRace(context, node, start);
  if (signal) {
    const end = addEndPoint(context, signal, node, { min: 0, max: 0 }, false);
    return { ...end, node, isSignalled: true, certain: true, callsOff: [] };
  }
  const delivery = yield* context.messages.expect(context, node, start.runs);
  if (delivery) race.awaited.push(delivery);
  const from = { point: start.point, runs: delivery?.runs ?? start.runs };
  const byAgent = node.control === 'agent';
  const contender = { node, delivery, certain: unopposed || byAgent || max < Infinity, callsOff: [] };
  if (from.runs === NEVER) return { ...contender, ...from };

  if (node.range.max === undefined && (role === 'host' || eventDefinitionOf(node, 'timer')) && !byAgent) {
    if (role !== 'host') reportUntimed(context, node, 'may come at any moment');
    else if (!unopposed) reportUntimed(context, node, 'may end at any time or run into its timer');
  }
  if (!contender.certain) {
    // A message can come once it has been sent. How long it is under way is the environment's to say.
    const ready = delivery ? awaitOtherTokens(context, from, delivery.sends, node, 'ready') : from;
    return { ...contender, ...addUncertainOccurrence(context, race, ready, candidate) };
  }
  const end = unopposed
    ? addDuration(context, from, node, candidate.range)
    : addEndPoint(context, from, node, candidate.range, byAgent);
  return { ...contender, ...(delivery ? awaitOtherTokens(context, end, delivery.sends, node) : end) };
}

/**
 * The point of a candidate that may never come. If it can come only `until` some time, a point at that time calls it
 * off.
 */
function addUncertainOccurrence(
  context: TranslationContext,
  race: Race,
  from: Token,
  candidate: TimedCandidate,
): Token {
  const { node, until } = candidate;
  const end = addEndPoint(context, from, node, candidate.range, false);
  if (until === undefined) return end;
  const expiry = newPoint(context, node, from.runs, 'latest');
  context.draft.link(
    from.point,
    expiry,
    { element: node.id, role: 'order' },
    { ...until, min: until.max, minCalendar: until.maxCalendar },
  );
  end.point.cancellations.push({ runs: context.draft.marked(expiry) });
  race.pending.push(expiry);
  return end;
}
