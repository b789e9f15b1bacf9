/** How something with tokens inside comes to its end: by their all ending, by a throw of theirs, or from outside. */
import type { ModelElement } from '../../model.js';
import { momentOf, type Point, type Token } from '../draft/draft.js';
import { NEVER, type Runs } from '../draft/logic.js';
import { Past } from '../draft/sequence.js';
import { bare, follow, lastOf, type Frame, type Outcome, type Stuck, type Throw } from '../frame.js';
import { noteFirings, noteInterruption, recordRace, type Finish, type Race, type Runner } from './race.js';
import { settle, type Rival } from './rivals.js';

export interface Conclusion {
  /** Where all its tokens have ended. */
  completed?: Token;
  /** The events from outside, and the throws from inside, in the runs in which they cut it off. */
  interruptions: Finish[];
  cuttingThrows: Throw[];
  otherThrows: Throw[];
  stuck: Stuck[];
}

/** A frame whose points can be cut off together. */
export const withRegion = (frame: Frame): Frame => ({ ...frame, regions: [...frame.regions, []] });

/** `inside` is the frame, made by `withRegion`, in which the tokens of `body` have run since `start`. */
export function conclude(
  inside: Frame,
  owner: ModelElement,
  start: Token,
  body: Outcome,
  race: Race,
  cuts: (thrown: Throw) => boolean,
): Conclusion {
  const { draft, logic } = inside;
  const region = inside.regions.at(-1)!;
  const cutting = body.throws.filter(cuts).map((thrown) => ({ ...thrown, ...draft.occurring(thrown) }));
  const blocked = logic.or(logic.anyOf(cutting), logic.anyOf(body.stuck));
  const completion = complete(inside, owner, start, body, cutting, blocked, race);
  if (completion) closeWithLastEnd(inside, start, body.ends, completion, race);

  if (completion && race.runners.length > 0) completion.point.endsBy ??= { lastOf: [start.point], plus: race.horizon };

  const everything = race.runners.length > 0 ? [...region, ...race.pending] : [];
  const shared = sharedRuns(inside, [...cutting, ...body.ends, ...body.stuck]);
  const rivals: (Rival & { finish?: Runner; thrown?: Throw })[] = [
    ...race.runners.map((runner) => ({ ...runner, victims: everything, finish: runner })),
    ...cutting.map((thrown) => {
      const beside = logic.overlap(thrown.runs, shared) ? besideOf(inside, thrown, region) : [];
      return { ...bare(thrown), certain: true, victims: [...beside, ...race.pending], thrown };
    }),
    ...(completion ? [{ ...completion, certain: true, victims: race.pending }] : []),
  ];
  const { winners, undecided } = settle(inside, start, rivals);

  const interruptions = winners.flatMap(({ finish, runs }) => (finish ? [{ ...finish, runs }] : []));
  const completed = winners.find(({ finish, thrown }) => !finish && !thrown);
  recordRace(inside, owner, race, interruptions, completed);

  const work = [...body.ends, ...cutting].map(bare);
  const lastOfWork = work.map(({ point }) => point);
  if (body.stuck.length === 0) for (const point of race.pending) point.endsBy = { lastOf: lastOfWork, plus: 0 };
  const finishing = draft.among([...(completion ? [completion] : []), ...cutting], logic.not(logic.anyOf(body.stuck)));
  for (const interruption of interruptions) noteInterruption(inside, interruption, finishing, start.runs);
  noteFirings(inside, race, work);
  if (completion) completion.point.firings = [...(completion.point.firings ?? []), ...race.firings];
  for (const winner of winners) if (winner.thrown) noteThrow(inside, winner, winner.thrown, cutting, body);

  const stuck = draft.among(body.stuck, undecided);
  return {
    completed: completed && bare(completed),
    interruptions,
    cuttingThrows: winners.flatMap((winner) => (winner.thrown ? [{ ...winner.thrown, ...momentOf(winner) }] : [])),
    otherThrows: body.throws.filter((thrown) => !cuts(thrown)),
    stuck: [...stuck, ...draft.among(body.ends, logic.anyOf(stuck))],
  };
}

/** A throw cuts something off only in runs that have other tokens beside its own. */
function noteThrow(frame: Frame, winner: Rival, thrown: Throw, cutting: Throw[], body: Outcome): void {
  const { draft } = frame;
  const isOther = ({ point }: Token): boolean => point !== winner.point;
  const work = draft.among([...body.ends, ...cutting, ...body.stuck].filter(isOther), winner.runs);
  if (work.length === 0) return;
  const others = draft.among(body.throws.filter(isOther), winner.runs);
  const competitors = others
    .filter(({ event }) => event.kind !== 'terminate' || thrown.event.kind !== 'terminate')
    .map(({ point }) => point);
  frame.cutOffs.push({ kind: 'throw', winner, work, victims: winner.victims, competitors });
}

function complete(
  inside: Frame,
  owner: ModelElement,
  start: Token,
  body: Outcome,
  cutting: Token[],
  blocked: Runs,
  race: Race,
): (Token & { guarded?: boolean }) | undefined {
  const { draft, logic } = inside;
  const runs = logic.without(logic.anyOf(body.ends), blocked);
  if (runs === NEVER) return undefined;
  if (blocked === NEVER || race.firings.length === 0) return lastOf(inside, draft.among(body.ends, runs), owner);
  // Whether it is blocked may hang on a firing that only this point can call off, so its mark alone has to do that.
  const last = follow(inside, [...body.ends, ...cutting, ...body.stuck].map(bare), owner, 'end', runs);
  inside.lasts.push(last.point);
  last.point.isPassage = true;
  last.point.cuts.push({ runs: logic.given(blocked, start.runs) });
  return { ...last, guarded: true };
}

/**
 * The completion is a point of its own, and an event could slip in between it and the last end. Where a limit could tell,
 * the ends themselves call the events off.
 */
function closeWithLastEnd(frame: Frame, start: Token, tokens: Token[], completion: Token, { pending }: Race): void {
  const { draft, logic, library, processes } = frame;
  if (pending.length === 0) return;
  const named = new Set(library.limitsOf(library.foreign(processes.at(-1)!)).flatMap(({ from, to }) => [from, to]));
  if (named.size === 0) return;
  const lasts = new Set(frame.lasts);
  const endsBehind = (token: Token): Token[] =>
    lasts.has(token.point) && !named.has(token.point.element)
      ? draft.among(token.point.waits, token.runs).flatMap(endsBehind)
      : [token];
  const ends = tokens.flatMap(endsBehind);
  if (ends.some(({ point }) => point === completion.point) || !ends.some(({ point }) => named.has(point.element)))
    return;
  const running = logic.anyOf(ends.map(({ point, runs }) => ({ runs: logic.without(runs, draft.marked(point)) })));
  const ended = logic.without(completion.runs, running);
  for (const point of pending) {
    const runs = logic.given(ended, logic.without(start.runs, draft.marked(point)));
    if (runs !== NEVER) point.cuts.push({ runs });
  }
}

/** The runs that hold more than one of the tokens. */
function sharedRuns({ logic }: Frame, tokens: Token[]): Runs {
  let [any, shared] = [NEVER, NEVER];
  for (const { runs } of tokens) [any, shared] = [logic.or(any, runs), logic.or(shared, logic.and(any, runs))];
  return shared;
}

/** The points that may still be to come when the token gets there. */
function besideOf({ draft, logic }: Frame, token: Token, region: Point[]): Point[] {
  const past = new Past(draft, token.point);
  return region.filter((point) => !logic.within(logic.and(point.runs, token.runs), past.runsWith(point)));
}
