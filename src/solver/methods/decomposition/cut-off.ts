/**
 * A region may be cut off as a whole from outside, as a sub-process is by its timer. Its duration then lies between
 * those of two games: in one the environment may cut it off at any moment, in the other the agent may once the exit
 * has come. Where the two agree, the region can be contracted like any other.
 */
import { literalFor, STRUCTURE, type CallOff, type Cube, type Problem } from '../../problem/problem.js';
import type { Remainder } from './remainder.js';
import type { SeseRegion } from './sese-region.js';

export interface CallOffs {
  /** Those that read only the region's own letters. */
  local: CallOff[];
  /** The labels, over outer letters, that call off all of its points and its exit. */
  cuts: Cube[];
}

/** Nothing if some call-off of the region is of neither kind. */
export function callOffsOf(remainder: Remainder, { inner, exit }: SeseRegion): CallOffs | undefined {
  if (remainder.problem.callOffs.length === 0) return { local: [], cuts: [] };
  const isInner = new Set(inner);
  const local: CallOff[] = [];
  const cuts = new Map<string, Cube>();
  for (const callOff of inner.flatMap((point) => remainder.callOffsAt[point])) {
    const callers = remainder.pointsBehind(callOff.label);
    if (!callers.some((point) => isInner.has(point))) cuts.set(callOff.label.join(), callOff.label);
    else if (callers.every((point) => isInner.has(point))) local.push(callOff);
    else return undefined;
  }
  const all = exit === undefined ? inner : [...inner, exit];
  const isShared = (key: string): boolean =>
    all.every((point) => remainder.callOffsAt[point].some(({ label }) => label.join() === key));
  return [...cuts.keys()].every(isShared) ? { local, cuts: [...cuts.values()] } : undefined;
}

/** The region with a cut-off that the environment may trigger at any moment, or never. */
export function cutAtAnyMoment(region: Problem): Problem {
  const link = { start: 0, end: region.size, min: 0, max: Infinity, source: STRUCTURE };
  return { ...withCutter(region), links: [...region.links, link] };
}

/** The region with a cut-off that the agent triggers once the exit has come. */
export function cutAfter(region: Problem, exit: number): Problem {
  const edge = { tail: region.size, head: exit, weight: 0, ordered: true, label: [], source: STRUCTURE };
  return { ...withCutter(region), edges: [...region.edges, edge] };
}

/** With one more point, which calls off all but the entry. */
function withCutter(region: Problem): Problem {
  const label = [literalFor(region.letters.length, true)];
  return {
    ...region,
    size: region.size + 1,
    letters: [...region.letters, { kind: 'mark', point: region.size }],
    callOffs: [
      ...region.callOffs,
      ...Array.from({ length: region.size - 1 }, (_, index) => ({ point: index + 1, label })),
    ],
  };
}
