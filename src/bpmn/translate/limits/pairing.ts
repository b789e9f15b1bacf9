/** Which `from` goes with which `to`, where the ends of a limit happen more than once in a run. */
import { grouped } from '../../../common/grouped.js';
import type { Limit } from '../../model.js';
import type { Point } from '../draft/draft.js';
import { NEVER, type Runs } from '../draft/logic.js';
import type { Frame } from '../frame.js';
import type { Happening } from '../trace.js';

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

const hasNegativeBound = ({ min = 0, max = 0 }: Limit): boolean => min < 0 || max < 0;

/** Whether it leads from an element to its next time round, and not from its start to its own end. */
export const isBetweenRounds = (limit: Limit): boolean =>
  limit.from === limit.to && (limit.fromPoint === 'end' || limit.toPoint === 'start') && !hasNegativeBound(limit);

export function pairEnds(frame: Frame, limit: Limit, froms: Happening[], tos: Happening[]): Pairing {
  const aroundTo = new Set(tos.flatMap(({ place }) => [...place.keys()]));
  const shared = [...new Set(froms.flatMap(({ place }) => [...place.keys()]))].filter((key) => aroundTo.has(key));
  const isInLoop = shared.some((key) => 'backArcs' in key);
  if (!isInLoop && !repeats(frame, froms) && !repeats(frame, tos))
    return { pairs: isBetweenRounds(limit) ? [] : lastToFirst(frame, { froms, tos }) };

  const roundOf = ({ place }: Happening): string => shared.map((key) => place.get(key)).join();
  const tosByRound = grouped(tos, roundOf);
  const rounds = [...grouped(froms, roundOf)].map(([round, froms]) => ({ froms, tos: tosByRound.get(round) ?? [] }));
  const leading = leadingPairs(frame, limit, froms, tos);
  const inOneRound = leading.filter(({ from, to }) => roundOf(from) === roundOf(to));
  if (inOneRound.length > 0) return alongTheFlow(frame, hasNegativeBound(limit) ? inOneRound : leading, rounds);

  const staysInRound = hasNegativeBound(limit) || rounds.some((round) => hasParallelEnds(frame, round));
  if (!staysInRound && (isInLoop || leading.length > 0)) return alongTheFlow(frame, leading, rounds);
  return withinRounds(frame, limit, rounds);
}

/** Whether some run holds two of them. */
function repeats({ logic }: Frame, happenings: Happening[]): boolean {
  let seen = NEVER;
  return happenings.some(({ runs }) => {
    const isAgain = logic.overlap(seen, runs);
    seen = logic.or(seen, runs);
    return isAgain;
  });
}

function hasParallelEnds(frame: Frame, { froms, tos }: Round): boolean {
  const isOrdered = (from: Happening, to: Happening): boolean => precedes(frame, from, to) || precedes(frame, to, from);
  return froms.some((from) => tos.some((to) => frame.logic.overlap(from.runs, to.runs) && !isOrdered(from, to)));
}

/** Whether the first leads to the second, or is called off by something that does, so that it cannot come later. */
function precedes({ draft, logic, sequence }: Frame, first: Happening, second: Happening): boolean {
  if (sequence.leadsTo(first, second)) return true;
  const callers = first.point.cuts.flatMap(({ runs }) => [...logic.variablesOf(runs)]).map((v) => draft.variables[v]);
  return callers.some(({ kind, point }) => kind === 'marks' && sequence.leadsTo({ point, runs: first.runs }, second));
}

function lastToFirst({ logic, sequence }: Frame, { froms, tos }: Round): Pair[] {
  const firsts = sequence.outermost(tos, 'first');
  const lasts = firsts.length > 0 ? sequence.outermost(froms, 'last') : [];
  return lasts.flatMap((from) => firsts.map((to) => ({ from, to, runs: logic.and(from.runs, to.runs) })));
}

/** For ends of which neither leads to the other. */
function withinRounds(frame: Frame, limit: Limit, rounds: Round[]): Pairing {
  const { logic } = frame;
  const isAmbiguous = rounds.some(({ froms, tos }) => repeats(frame, froms) || repeats(frame, tos));
  if (limit.from !== limit.to || rounds.some(({ froms, tos }) => froms.length !== tos.length)) {
    const pairs = rounds.flatMap((round) => lastToFirst(frame, round));
    return isAmbiguous ? { pairs, assumed: 'last to first' } : { pairs };
  }
  if (hasNegativeBound(limit)) {
    const own = ({ froms, tos }: Round): Pair[] =>
      froms.map((from, index) => ({ from, to: tos[index], runs: logic.and(from.runs, tos[index].runs) }));
    return { pairs: rounds.flatMap(own) };
  }
  return { pairs: rounds.flatMap((round) => eachToTheNext(frame, round)), assumed: 'one to the next' };
}

/** For an element on branches that run side by side, such as those of a timer cycle, in the order of their making. */
function eachToTheNext({ logic }: Frame, { froms, tos }: Round): Pair[] {
  return froms.flatMap((from, index) => {
    const pairs: Pair[] = [];
    for (let next = index + 1, rest = from.runs; next < tos.length && rest !== NEVER; next++) {
      pairs.push({ from, to: tos[next], runs: logic.and(rest, tos[next].runs) });
      rest = logic.without(rest, tos[next].runs);
    }
    return pairs;
  });
}

/** Each `to` with the latest `from` that leads to it, and of those each `from` with its first `to`. */
function alongTheFlow(frame: Frame, leading: Pair[], rounds: Round[]): Pairing {
  const { logic, sequence } = frame;
  const outermost = (pairs: Pair[], end: 'from' | 'to', which: 'first' | 'last'): Pair[] =>
    sequence.outermost(
      pairs.map((pair) => ({ ...pair, point: pair[end].point })),
      which,
    );
  const [byTo, byFrom] = [grouped(leading, ({ to }) => to), grouped(leading, ({ from }) => from)];
  const latest = [...byTo.values()].flatMap((pairs) => outermost(pairs, 'from', 'last'));
  const pairs = [...grouped(latest, ({ from }) => from).values()].flatMap((own) => outermost(own, 'to', 'first'));

  // In some runs the ends may lie on parallel branches all the same.
  const unpaired = (ends: Happening[], byEnd: Map<Happening, Pair[]>): Happening[] =>
    ends
      .map((end) => ({ ...end, runs: logic.without(end.runs, logic.anyOf(byEnd.get(end) ?? [])) }))
      .filter(({ runs }) => runs !== NEVER);
  const parallel = rounds
    .map(({ froms, tos }) => ({ froms: unpaired(froms, byFrom), tos: unpaired(tos, byTo) }))
    .filter((round) => hasParallelEnds(frame, round));
  if (parallel.length === 0) return { pairs };
  return { pairs: [...pairs, ...parallel.flatMap((round) => lastToFirst(frame, round))], assumed: 'last to first' };
}

/** The ends between which a way leads that passes no other `from`. One pass over the points carries those forward. */
function leadingPairs({ draft, logic }: Frame, limit: Limit, froms: Happening[], tos: Happening[]): Pair[] {
  type Nearest = ReadonlyMap<Happening, Runs>;
  const [fromsAt, tosAt] = [grouped(froms, ({ point }) => point), grouped(tos, ({ point }) => point)];
  const nearestAt = new Map<Point, Nearest>();
  const arrivingAt = ({ waits }: Point): Nearest => {
    if (waits.length === 1) return nearestAt.get(waits[0].point) ?? new Map();
    const nearest = new Map<Happening, Runs>();
    for (const wait of waits.filter(({ isIndirect }) => !isIndirect))
      for (const [from, runs] of nearestAt.get(wait.point) ?? [])
        nearest.set(from, logic.or(nearest.get(from) ?? NEVER, logic.and(runs, wait.runs)));
    return nearest;
  };
  const leavingFrom = (point: Point, arriving: Nearest): Nearest => {
    const own = fromsAt.get(point);
    if (!own) return arriving;
    const passing = logic.without(point.runs, logic.anyOf(own));
    const older = [...arriving].map(([from, runs]) => [from, logic.and(runs, passing)] as const);
    return new Map([...older.filter(([, runs]) => runs !== NEVER), ...own.map((from) => [from, from.runs] as const)]);
  };

  const pairs: Pair[] = [];
  const first = froms.reduce((least, { point }) => Math.min(least, point.index), Infinity);
  const last = tos.reduce((most, { point }) => Math.max(most, point.index), -1);
  for (const point of draft.points.slice(first, last + 1)) {
    const arriving = arrivingAt(point);
    const leaving = leavingFrom(point, arriving);
    nearestAt.set(point, leaving);
    // An event starts and ends at one point, and is no round of its own.
    for (const to of tosAt.get(point) ?? [])
      for (const [from, runs] of isBetweenRounds(limit) ? arriving : leaving)
        pairs.push({ from, to, runs: logic.and(runs, to.runs) });
  }
  return pairs.filter(({ runs }) => runs !== NEVER);
}
