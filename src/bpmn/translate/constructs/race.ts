/** Races that time decides: an activity against its boundary events, or the events behind a gateway. */
import type { FlowNode, ModelElement, TimeRange } from '../../model.js';
import type { Point, Token } from '../draft/draft.js';
import { NEVER, type Runs } from '../draft/logic.js';
import { lastOf, newPoint, type Frame, type Work } from '../frame.js';
import { eventOf } from '../graph/graph.js';
import { nameOf, timesOf } from '../notes.js';
import { MAX_TIME_POINTS, tooManyPoints } from '../refusal.js';
import { elapse, endOf, reportUntimed } from './duration.js';
import { endsRace, type Field, type Starter } from './field.js';
import { Unpaired, type Delivery } from './messages.js';
import { settle, type Rival } from './rivals.js';

/** A node, at the moment it occurs or ends. */
export interface Finish extends Token {
  node: FlowNode;
  delivery?: Delivery;
}

export type Runner = Finish & Rival;

export interface Race {
  /** Those that end the race, without victims so far. */
  runners: Runner[];
  /** Each firing of the others, in the runs in which it comes in time. */
  firings: Finish[];
  /** What the end of the race calls off. */
  pending: Point[];
  /** How long after its start it is over at the latest. */
  horizon: number;
  /** The messages that are awaited, whether or not any is sent. */
  awaited: Delivery[];
}

const MAX_ASSUMED_FIRINGS = 24;

const spanOf = ({ min, max }: Starter): TimeRange => (max === Infinity ? { min } : { min, max });

/** Runs a race to its end. Returns the winners and the firings, and where the host would have ended. */
export function* runRace(frame: Frame, start: Token, owner: FlowNode, field: Field): Work<[Finish[], Point?]> {
  const race = yield* startRace(frame, start, field);
  const rivals = race.runners.map((runner) => ({ ...runner, victims: race.pending }));
  const { winners, undecided } = settle(frame, start, rivals);
  if (undecided !== NEVER) throw new Unpaired(`${nameOf(owner)} can wait for a message that is not sent`);
  recordRace(frame, owner, race, winners);
  for (const point of race.pending) point.endsBy = { lastOf: [start.point], plus: race.horizon };
  noteCutOffs(frame, start, owner, race, winners);
  return [[...winners, ...race.firings], race.runners.find(({ node }) => node.id === owner.id)?.point];
}

/** Waiting has a say in such a race only where the agent places one of its ends, or another pool sends a message. */
function noteCutOffs(frame: Frame, start: Token, owner: FlowNode, race: Race, winners: Runner[]): void {
  const influenced = race.runners.filter(({ node, delivery }) => delivery || node.control === 'agent');
  if (influenced.length === 0) return;
  const work = influenced.filter(({ node }) => node.kind !== 'boundary');
  for (const winner of winners.filter(({ node }) => node.id !== owner.id))
    noteInterruption(
      frame,
      winner,
      work.filter(({ point }) => point !== winner.point),
      start.runs,
    );
  noteFirings(frame, race, work);
}

/** `work` has the ends that the winner forestalls. In the runs of `started` that hold none, the work never ends. */
export function noteInterruption(frame: Frame, winner: Runner, work: Token[], started: Runs): void {
  const { node, delivery, certain } = winner;
  const isTriggered = node.control === 'agent' && (node.kind === 'boundary' || node.kind === 'start');
  const kind = isTriggered ? 'agent' : delivery ? 'message' : certain ? 'timer' : 'chance';
  frame.cutOffs.push({ kind, winner, work, mayNeverEnd: !frame.logic.within(started, frame.logic.anyOf(work)) });
}

export function noteFirings({ firedDuring }: Frame, { firings }: Race, work: Token[]): void {
  for (const { node, point } of firings) if (eventOf(node, 'timer')) firedDuring.set(point, work);
}

/** `completed` is where the owner has ended by itself, if it is not one of the runners. */
export function recordRace(frame: Frame, owner: ModelElement, race: Race, winners: Finish[], completed?: Token): void {
  const finishes = [...winners, ...race.firings];
  for (const { delivery, ...token } of finishes) if (delivery) frame.messages.accept(delivery, token);
  for (const delivery of race.awaited)
    frame.messages.stopWaiting(delivery, [...winners, ...(completed ? [completed] : [])]);
  for (const { point, runs } of finishes) point.runs = runs;
  const outcomes = completed ? [...finishes, { ...completed, node: owner }] : finishes;
  if (outcomes.length < 2) return;
  const branches = outcomes.map(({ node, runs }) => ({ element: node, runs }));
  frame.trace.choices.push({ element: owner, by: 'race', points: outcomes.map(({ point }) => point), branches });
}

/** With `body`, the points of what runs meanwhile, the race can also end in ways that are not in the field. */
export function* startRace(frame: Frame, start: Token, field: Field, body?: Point[]): Work<Race> {
  const isOpen = body !== undefined;
  const lasting = (): number => frame.draft.longestTime(start.point, body ?? []);
  const race: Race = { runners: [], firings: [], pending: [], horizon: field.horizon, awaited: [] };
  const rivals = field.starters.filter(endsRace);
  let lastDue = 0;
  for (const starter of field.starters.filter((starter) => !endsRace(starter))) {
    const count = firingsOf(frame, starter, field.horizon, lasting);
    if (starter.max < Infinity) lastDue = Math.max(lastDue, count * starter.max);
    let previous = start;
    for (let firing = 1; firing <= count; firing++) {
      const due = firing * starter.max;
      const isSure =
        !isOpen && !starter.receives && rivals.every((r) => (r.part === 'host' ? due <= r.min : due < r.min));
      const finish: Finish = isSure
        ? { ...elapse(frame, previous, starter.node, spanOf(starter)), node: starter.node }
        : yield* enter(frame, race, previous, starter, false);
      if (finish.runs === NEVER) break;
      if (!isSure) {
        race.pending.push(finish.point);
        finish.runs = frame.logic.and(finish.runs, frame.draft.marked(finish.point));
      }
      race.firings.push((previous = finish));
    }
  }

  const isAlone = !isOpen && rivals.length === 1 && race.pending.length === 0;
  for (const starter of rivals) {
    const fits = starter.part === 'host' && starter.max === Infinity && field.horizon === Infinity;
    const from = fits && lastDue > starter.min ? holdBack(frame, start, starter, lastDue) : undefined;
    const runner = yield* enter(frame, race, from ?? start, from ? { ...starter, min: 0 } : starter, fits || isAlone);
    if (runner.runs === NEVER) continue;
    race.runners.push(runner);
    race.pending.push(runner.point);
  }
  return race;
}

/** An untimed activity may run into timers that do not interrupt it. Beyond the last of them it is taken to fit. */
function holdBack(frame: Frame, start: Token, { node, min }: Starter, until: number): Token | undefined {
  if (node.control === 'agent') return undefined;
  const point = newPoint(frame, node, start.runs, 'earliest');
  frame.draft.link(start.point, point, { element: node.id, role: 'order' }, { min, max: until });
  return { point, runs: start.runs };
}

/** One that is `unhurried` takes its time as it would outside a race. */
function* enter(frame: Frame, race: Race, start: Token, starter: Starter, unhurried: boolean): Work<Runner> {
  const { node, max } = starter;
  const delivery = yield* frame.messages.expect(frame, node, start.runs);
  if (delivery) race.awaited.push(delivery);
  const from = { point: start.point, runs: delivery?.runs ?? start.runs };
  const byAgent = node.control === 'agent';
  const runner = { node, delivery, certain: unhurried || byAgent || max < Infinity, victims: [] };
  if (from.runs === NEVER) return { ...runner, ...from };

  if (node.range.max === undefined && (starter.part === 'host' || eventOf(node, 'timer')) && !byAgent) {
    if (starter.part !== 'host') reportUntimed(frame, node, 'may come at any moment');
    else if (!unhurried) reportUntimed(frame, node, 'may end at any time or run into its timer');
  }
  if (delivery && !runner.certain) {
    // How long the message is under way is the environment's to say.
    const ready = lastOf(frame, [from, ...delivery.sends], node, 'ready');
    return { ...runner, ...chanceOf(frame, race, ready, starter) };
  }
  if (!runner.certain) return { ...runner, ...chanceOf(frame, race, from, starter) };
  const end = unhurried
    ? elapse(frame, from, node, spanOf(starter))
    : endOf(frame, from, node, spanOf(starter), byAgent);
  return { ...runner, ...(delivery ? lastOf(frame, [end, ...delivery.sends], node) : end) };
}

/** The end of one that may never come. */
function chanceOf(frame: Frame, race: Race, from: Token, starter: Starter): Token {
  const { node, until } = starter;
  const end = endOf(frame, from, node, spanOf(starter), false);
  if (until === undefined) return end;
  const expiry = newPoint(frame, node, from.runs, 'latest');
  frame.draft.link(from.point, expiry, { element: node.id, role: 'order' }, { min: until, max: until });
  end.point.cuts.push({ runs: frame.draft.marked(expiry) });
  race.pending.push(expiry);
  return end;
}

/** A cycle that nothing bounds is taken to fire for as long as the work is `lasting` if the agent never waits. */
function firingsOf(frame: Frame, { node, min }: Starter, horizon: number, lasting: () => number): number {
  const stated = eventOf(node, 'timer')?.repetitions ?? 1;
  let count = min > 0 ? Math.min(stated, Math.floor(horizon / min)) : stated;
  if (count === Infinity) {
    count = Math.max(
      frame.library.maxRepeats + 1,
      min > 0 ? Math.min(Math.floor(lasting() / min), MAX_ASSUMED_FIRINGS) : 0,
    );
    const message = `Nothing says how often ${nameOf(node)} fires, so that is taken as at most ${timesOf(count)}. Give its cycle a count, as in R3/PT10M.`;
    frame.notes.report('loop-bound', message, node);
  }
  if (count > MAX_TIME_POINTS) throw tooManyPoints();
  return count;
}
