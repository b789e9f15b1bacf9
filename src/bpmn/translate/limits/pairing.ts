/** Which `from` goes with which `to`, where the ends of a limit happen more than once in a run. */
import { grouped } from '../../../common/grouped.js';
import { hasNegativeBound, isBetweenRounds } from '../../between-rounds.js';
import type { Limit } from '../../model.js';
import type { TranslationContext } from '../context.js';
import { NEVER, type Runs } from '../draft/bdd.js';
import type { DraftPoint, Token } from '../draft/draft.js';
import { isLoop } from '../place.js';
import type { Happening } from '../trace.js';
import { areInSequence, successorsIn } from './sequence.js';

/** Two ends, and the runs in which the limit counts between them if neither is cut off. */
export interface Pair {
  from: Happening;
  to: Happening;
  runs: Runs;
}

export interface Pairing {
  pairs: Pair[];
  /** How the ends were paired, if the flow does not settle it. */
  assumed?: 'last to first' | 'one to the next';
}

/** The ends that happen in one round of the loops, and one instance of the scopes, that are around both. */
interface Round {
  froms: Happening[];
  tos: Happening[];
}

/** Either end of a limit. */
type End = Token & Partial<Pick<Pair, 'from' | 'to'>>;

/** Follows the table "Limits whose ends repeat" in docs/constructs.md. */
export function pairEnds(context: TranslationContext, limit: Limit, froms: Happening[], tos: Happening[]): Pairing {
  const aroundTo = new Set(tos.flatMap(({ place }) => [...place.keys()]));
  const shared = [...new Set(froms.flatMap(({ place }) => [...place.keys()]))].filter((key) => aroundTo.has(key));
  const isInLoop = shared.some(isLoop);
  if (!isInLoop && !context.bdd.anyTwo(froms) && !context.bdd.anyTwo(tos))
    return { pairs: isBetweenRounds(limit) ? [] : lastToFirst(context, { froms, tos }) };
  const inSequence = hasNegativeBound(limit) ? [] : pairsInSequence(context, limit, { froms, tos });
  if (inSequence.length > 0) return { pairs: inSequence };

  const roundOf = ({ place }: Happening): string => shared.map((key) => place.get(key)).join();
  const tosByRound = grouped(tos, roundOf);
  const rounds = [...grouped(froms, roundOf)].map(([round, froms]) => ({ froms, tos: tosByRound.get(round) ?? [] }));
  const leading = leadingPairs(context, limit, froms, tos);
  const inOneRound = leading.filter(({ from, to }) => roundOf(from) === roundOf(to));
  if (inOneRound.length > 0) return alongTheFlow(context, hasNegativeBound(limit) ? inOneRound : leading, rounds);

  const staysInRound = hasNegativeBound(limit) || rounds.some((round) => hasParallelEnds(context, round));
  if (!staysInRound && (isInLoop || leading.length > 0)) return alongTheFlow(context, leading, rounds);
  return withinRounds(context, limit, rounds);
}

/** Whether some run holds a `from` and a `to` of which neither precedes the other. */
function hasParallelEnds(context: TranslationContext, { froms, tos }: Round): boolean {
  const isOrdered = (from: Happening, to: Happening): boolean =>
    precedes(context, from, to) || precedes(context, to, from);
  return froms.some((from) => tos.some((to) => context.bdd.overlap(from.runs, to.runs) && !isOrdered(from, to)));
}

/** Whether the first leads to the second, or is called off by something that does, so that it cannot come later. */
export function precedes({ draft, bdd, pointOrder }: TranslationContext, first: Token, second: Token): boolean {
  if (pointOrder.leadsTo(first, second)) return true;
  const callers = first.point.cancellations
    .flatMap(({ runs }) => [...bdd.variablesOf(runs)])
    .map((v) => draft.variables[v]);
  return callers.some(({ kind, point }) => kind === 'marks' && pointOrder.leadsTo({ point, runs: first.runs }, second));
}

/** In each run, the last `from` with the first `to`. */
function lastToFirst({ bdd, pointOrder }: TranslationContext, { froms, tos }: Round): Pair[] {
  const firsts = pointOrder.outermost(tos, 'first');
  const lasts = firsts.length > 0 ? pointOrder.outermost(froms, 'last') : [];
  return lasts.flatMap((from) => firsts.map((to) => ({ from, to, runs: bdd.and(from.runs, to.runs) })));
}

/** For ends of which neither leads to the other. */
function withinRounds(context: TranslationContext, limit: Limit, rounds: Round[]): Pairing {
  const { bdd } = context;
  const isAmbiguous = rounds.some(({ froms, tos }) => bdd.anyTwo(froms) || bdd.anyTwo(tos));
  if (limit.from !== limit.to || rounds.some(({ froms, tos }) => froms.length !== tos.length)) {
    const pairs = rounds.flatMap((round) => lastToFirst(context, round));
    return isAmbiguous ? { pairs, assumed: 'last to first' } : { pairs };
  }
  if (hasNegativeBound(limit)) {
    const own = ({ froms, tos }: Round): Pair[] =>
      froms.map((from, index) => ({ from, to: tos[index], runs: bdd.and(from.runs, tos[index].runs) }));
    return { pairs: rounds.flatMap(own) };
  }
  return { pairs: rounds.flatMap((round) => eachToTheNext(context, round)), assumed: 'one to the next' };
}

/** For an element on branches that run side by side, such as those of a timer cycle, in the order of their making. */
function eachToTheNext({ bdd }: TranslationContext, { froms, tos }: Round): Pair[] {
  const after = successorsIn(bdd, tos);
  return froms.flatMap((from, index) => after(index, from.runs).map(({ next, runs }) => ({ from, to: next, runs })));
}

/**
 * If each end leads to the next in every run, as in most loops: each `from` with the `to` that directly follows it.
 * Otherwise none. These are the pairs that `alongTheFlow` would find by comparing each round with all the others.
 */
function pairsInSequence({ draft, bdd }: TranslationContext, limit: Limit, { froms, tos }: Round): Pair[] {
  const shareAPoint = (ends: Happening[]): boolean =>
    [...grouped(ends, ({ point }) => point).values()].some((own) => bdd.anyTwo(own));
  if (froms.length === 0 || shareAPoint(froms) || shareAPoint(tos)) return [];
  const starting = froms.map((from): End => ({ point: from.point, runs: from.runs, from }));
  const ending = tos.map((to): End => ({ point: to.point, runs: to.runs, to }));
  // An event starts and ends at one point. A limit between rounds must not pair that point with itself.
  const ends = isBetweenRounds(limit) ? [...ending, ...starting] : [...starting, ...ending];
  ends.sort((a, b) => a.point.index - b.point.index);
  if (!areInSequence(draft, ends)) return [];
  const after = successorsIn(bdd, ends);
  return ends.flatMap(({ from }, place) =>
    from ? after(place, from.runs).flatMap(({ next: { to }, runs }) => (to ? [{ from, to, runs }] : [])) : [],
  );
}

/** Each `to` with the latest `from` that leads to it, and of those each `from` with its first `to`. */
function alongTheFlow(context: TranslationContext, leading: Pair[], rounds: Round[]): Pairing {
  const { bdd, pointOrder } = context;
  const outermost = (pairs: Pair[], end: 'from' | 'to', which: 'first' | 'last'): Pair[] =>
    pointOrder.outermost(
      pairs.map((pair) => ({ ...pair, point: pair[end].point })),
      which,
    );
  const [byTo, byFrom] = [grouped(leading, ({ to }) => to), grouped(leading, ({ from }) => from)];
  const latest = [...byTo.values()].flatMap((pairs) => outermost(pairs, 'from', 'last'));
  const pairs = [...grouped(latest, ({ from }) => from).values()].flatMap((own) => outermost(own, 'to', 'first'));

  // In some runs the ends may lie on parallel branches all the same.
  const unpaired = (ends: Happening[], byEnd: Map<Happening, Pair[]>): Happening[] =>
    ends
      .map((end) => ({ ...end, runs: bdd.without(end.runs, bdd.anyOf(byEnd.get(end) ?? [])) }))
      .filter(({ runs }) => runs !== NEVER);
  const parallel = rounds
    .map(({ froms, tos }) => ({ froms: unpaired(froms, byFrom), tos: unpaired(tos, byTo) }))
    .filter((round) => hasParallelEnds(context, round));
  if (parallel.length === 0) return { pairs };
  return { pairs: [...pairs, ...parallel.flatMap((round) => lastToFirst(context, round))], assumed: 'last to first' };
}

/**
 * The pairs in which a path leads from `from` to `to` and passes no other `from`. One pass over the points carries
 * forward, for each point, the nearest `from`s behind it and the runs in which each is the nearest.
 */
function leadingPairs({ draft, bdd }: TranslationContext, limit: Limit, froms: Happening[], tos: Happening[]): Pair[] {
  type Nearest = ReadonlyMap<Happening, Runs>;
  const [fromsAt, tosAt] = [grouped(froms, ({ point }) => point), grouped(tos, ({ point }) => point)];
  const nearestAt = new Map<DraftPoint, Nearest>();
  const arrivingAt = ({ waits }: DraftPoint): Nearest => {
    if (waits.length === 1) return nearestAt.get(waits[0].point) ?? new Map();
    const nearest = new Map<Happening, Runs>();
    for (const wait of waits.filter(({ isIndirect }) => !isIndirect))
      for (const [from, runs] of nearestAt.get(wait.point) ?? [])
        nearest.set(from, bdd.or(nearest.get(from) ?? NEVER, bdd.and(runs, wait.runs)));
    return nearest;
  };
  const leavingFrom = (point: DraftPoint, arriving: Nearest): Nearest => {
    const own = fromsAt.get(point);
    if (!own) return arriving;
    const passing = bdd.without(point.runs, bdd.anyOf(own));
    const older = [...arriving].map(([from, runs]) => [from, bdd.and(runs, passing)] as const);
    return new Map([...older.filter(([, runs]) => runs !== NEVER), ...own.map((from) => [from, from.runs] as const)]);
  };

  const pairs: Pair[] = [];
  const first = froms.reduce((least, { point }) => Math.min(least, point.index), Infinity);
  const last = tos.reduce((most, { point }) => Math.max(most, point.index), -1);
  for (const point of draft.points.slice(first, last + 1)) {
    const arriving = arrivingAt(point);
    const leaving = leavingFrom(point, arriving);
    nearestAt.set(point, leaving);
    // An event starts and ends at one point. A limit between rounds must not pair that point with itself.
    for (const to of tosAt.get(point) ?? [])
      for (const [from, runs] of isBetweenRounds(limit) ? arriving : leaving)
        pairs.push({ from, to, runs: bdd.and(runs, to.runs) });
  }
  return pairs.filter(({ runs }) => runs !== NEVER);
}
