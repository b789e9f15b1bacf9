/**
 * Decides how a scope ends: all its tokens end, one of them throws something, or an event interrupts it from outside.
 */
import type { ModelElement } from '../../model.js';
import { limitsOfCurrentFile, type TranslationContext } from '../context.js';
import { NEVER, type Runs } from '../draft/bdd.js';
import { momentOf, type DraftPoint, type Token } from '../draft/draft.js';
import { Predecessors } from '../draft/point-order.js';
import { reportIfUncaught } from '../events/end-event.js';
import { pointAfter, synchronize } from '../time-points.js';
import { plainToken, type StuckToken, type Throw, type TokenOutcome } from '../tokens.js';
import type { Contender, NodeOccurrence, Race } from './race.js';
import { recordInterruption, recordRace, recordTimerFirings } from './record-race.js';
import { decideWinners, type Ending } from './winners.js';

export interface ScopeEnd {
  /** Where all its tokens have ended. */
  completed?: Token;
  /** The events from outside, in the runs in which they cut it off. */
  interruptions: NodeOccurrence[];
  /** The throws from inside, in the runs in which they cut it off. */
  interruptingThrows: Throw[];
  /** The throws that it survives. */
  otherThrows: Throw[];
  stuck: StuckToken[];
}

/** The tokens of a scope, with the throws that interrupt it apart from the others. */
interface Body extends TokenOutcome {
  interrupting: Throw[];
}

/** The end of the last token. */
type Completion = Token & Pick<Ending, 'guarded'>;

/** An `event` from outside, something `thrown` from inside, or with neither the completion. */
type ScopeEnding = Ending & { event?: Contender; thrown?: Throw };

/**
 * `inside` is the context, made by `withCancellationRegion`, in which the tokens have run from `start` to their
 * `outcome`. `race` has the events that can come from outside.
 */
export function decideScopeEnd(
  inside: TranslationContext,
  owner: ModelElement,
  start: Token,
  outcome: TokenOutcome,
  race: Race,
  interruptsScope: (thrown: Throw) => boolean,
): ScopeEnd {
  const { draft, bdd } = inside;
  const interrupting = outcome.throws
    .filter(interruptsScope)
    .map((thrown) => ({ ...thrown, ...draft.occurring(thrown) }));
  const body = { interrupting, ...outcome };
  const completion = addCompletion(inside, owner, start, body, race);
  if (completion) closeRaceAtLastEnd(inside, start, body.ends, completion, race);
  if (completion && race.contenders.length > 0)
    completion.point.endsBy ??= { latestOf: [start.point], plus: race.horizon };

  const { winners, undecided } = decideWinners(inside, start, endingsOf(inside, body, completion, race));
  const interruptions = winners.flatMap(({ event, runs }) => (event ? [{ ...event, runs }] : []));
  const completed = winners.find(({ event, thrown }) => !event && !thrown);
  recordRace(inside, owner, race, interruptions, completed);
  recordOutsideEvents(inside, start, body, completion, race, interruptions);
  for (const winner of winners) if (winner.thrown) recordThrow(inside, winner, winner.thrown, body);

  const stuck = draft.among(body.stuck, undecided);
  return {
    completed: completed && plainToken(completed),
    interruptions,
    interruptingThrows: winners.flatMap((winner) => (winner.thrown ? [{ ...winner.thrown, ...momentOf(winner) }] : [])),
    otherThrows: body.throws.filter((thrown) => !interruptsScope(thrown)),
    stuck: [...stuck, ...draft.among(body.ends, bdd.anyOf(stuck))],
  };
}

/** The end of the last token, in the runs in which no token is stuck and none throws what interrupts the scope. */
function addCompletion(
  inside: TranslationContext,
  owner: ModelElement,
  start: Token,
  body: Body,
  race: Race,
): Completion | undefined {
  const { draft, bdd } = inside;
  const blocked = bdd.or(bdd.anyOf(body.interrupting), bdd.anyOf(body.stuck));
  const runs = bdd.without(bdd.anyOf(body.ends), blocked);
  if (runs === NEVER) return undefined;
  if (blocked === NEVER || race.firings.length === 0) return synchronize(inside, draft.among(body.ends, runs), owner);
  // Whether a run is blocked can depend on a firing, and the completion calls the firings off. So that this is no
  // circle, the completion waits for every token, is itself called off in blocked runs, and calls others off by its
  // mark alone.
  const last = pointAfter(
    inside,
    [...body.ends, ...body.interrupting, ...body.stuck].map(plainToken),
    owner,
    'end',
    runs,
  );
  inside.syncPoints.push(last.point);
  last.point.isPassage = true;
  last.point.cancellations.push({ runs: bdd.given(blocked, start.runs) });
  return { ...last, guarded: true };
}

/**
 * The completion is a point of its own, so an event could slip in between the last token's end and it. If a limit
 * refers to one of the ends and could notice that, the ends themselves call the events off.
 */
function closeRaceAtLastEnd(
  context: TranslationContext,
  start: Token,
  tokens: Token[],
  completion: Token,
  { pending }: Race,
): void {
  const { draft, bdd } = context;
  if (pending.length === 0) return;
  const named = new Set(limitsOfCurrentFile(context).flatMap(({ from, to }) => [from, to]));
  if (named.size === 0) return;
  const syncPoints = new Set(context.syncPoints);
  const endsBehind = (token: Token): Token[] =>
    syncPoints.has(token.point) && !named.has(token.point.element)
      ? draft.among(token.point.waits, token.runs).flatMap(endsBehind)
      : [token];
  const ends = tokens.flatMap(endsBehind);
  if (ends.some(({ point }) => point === completion.point) || !ends.some(({ point }) => named.has(point.element)))
    return;
  const running = bdd.anyOf(ends.map(({ point, runs }) => ({ runs: bdd.without(runs, draft.marked(point)) })));
  const ended = bdd.without(completion.runs, running);
  for (const point of pending) {
    const runs = bdd.given(ended, bdd.without(start.runs, draft.marked(point)));
    if (runs !== NEVER) point.cancellations.push({ runs });
  }
}

/** Every way in which the scope can end, each with the points that it calls off. */
function endingsOf(
  inside: TranslationContext,
  body: Body,
  completion: Completion | undefined,
  race: Race,
): ScopeEnding[] {
  const region = inside.cancellationRegions.at(-1)!;
  const everything = race.contenders.length > 0 ? [...region, ...race.pending] : [];
  const tokens = body.interrupting.length > 0 ? [...body.interrupting, ...body.ends, ...body.stuck] : [];
  const shared = runsWithSeveral(inside, tokens);
  return [
    ...race.contenders.map((event) => ({ ...event, callsOff: everything, event })),
    ...body.interrupting.map((thrown) => {
      const beside = inside.bdd.overlap(thrown.runs, shared) ? pointsBeside(inside, thrown, region) : [];
      return { ...plainToken(thrown), certain: true, callsOff: [...beside, ...race.pending], thrown };
    }),
    ...(completion ? [{ certain: true, callsOff: race.pending, ...completion }] : []),
  ];
}

/** Records what waiting/ needs to know of the events from outside: which work they cut off or fire during. */
function recordOutsideEvents(
  inside: TranslationContext,
  start: Token,
  body: Body,
  completion: Completion | undefined,
  race: Race,
  interruptions: Contender[],
): void {
  const { draft, bdd } = inside;
  const work = [...body.ends, ...body.interrupting].map(plainToken);
  const latestOf = work.map(({ point }) => point);
  if (body.stuck.length === 0) for (const point of race.pending) point.endsBy = { latestOf, plus: 0 };
  const ownEndings = [...(completion ? [completion] : []), ...body.interrupting];
  const forestalled = draft.among(ownEndings, bdd.not(bdd.anyOf(body.stuck)));
  for (const interruption of interruptions) recordInterruption(inside, interruption, forestalled, start.runs);
  recordTimerFirings(inside, race, work);
  if (completion) completion.point.firings = [...(completion.point.firings ?? []), ...race.firings];
}

/** Records a throw as a cut-off, if some run has other tokens beside its own. */
function recordThrow(context: TranslationContext, winner: Ending, thrown: Throw, body: Body): void {
  const { draft } = context;
  const isOther = ({ point }: Token): boolean => point !== winner.point;
  const work = draft.among([...body.ends, ...body.interrupting, ...body.stuck].filter(isOther), winner.runs);
  if (work.length === 0) return;
  reportIfUncaught(context, thrown);
  const others = draft.among(body.throws.filter(isOther), winner.runs);
  const competitors = others
    .filter(({ event }) => event.kind !== 'terminate' || thrown.event.kind !== 'terminate')
    .map(({ point }) => point);
  context.cutOffs.push({ kind: 'throw', winner, work, callsOff: winner.callsOff, competitors });
}

/** The runs that hold more than one of the tokens. */
function runsWithSeveral({ bdd }: TranslationContext, tokens: Token[]): Runs {
  let [any, shared] = [NEVER, NEVER];
  for (const { runs } of tokens.toReversed()) [any, shared] = [bdd.or(any, runs), bdd.or(shared, bdd.and(any, runs))];
  return shared;
}

/** The points of the region that may still be to come when the token gets to its own. */
function pointsBeside({ draft, bdd }: TranslationContext, token: Token, region: DraftPoint[]): DraftPoint[] {
  const past = new Predecessors(draft, token.point);
  return region.filter((point) => !bdd.within(bdd.and(point.runs, token.runs), past.runsWith(point)));
}
