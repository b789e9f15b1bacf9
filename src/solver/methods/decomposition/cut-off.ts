/**
 * A region may be cut off as a whole from outside, as a sub-process is by its timer. Its duration then lies between
 * those of two games: in one the environment may cut it off at any moment, in the other the agent may once the exit
 * has come. Where the two agree, the region can be folded like any other.
 */
import { literalFor, STRUCTURE, type CallOff, type Cube, type Problem } from '../../problem/problem.js';
import type { Region } from './sese-region.js';
import type { Remainder } from './remainder.js';

export interface CallOffs {
  /** Those that read only the region's own letters. */
  local: CallOff[];
  /** The labels, over outer letters, that call off all of its points and its exit. */
  cuts: Cube[];
}

/** Nothing if some call-off of the region is of neither kind. */
export function callOffsOf(remainder: Remainder, { inner, exit }: Region): CallOffs | undefined {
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

export function cutAtAnyMoment(part: Problem): Problem {
  const link = { start: 0, end: part.size, min: 0, max: Infinity, source: STRUCTURE };
  return { ...withCutter(part), links: [...part.links, link] };
}

export function cutAfter(part: Problem, exit: number): Problem {
  const edge = { tail: part.size, head: exit, weight: 0, ordered: true, label: [], source: STRUCTURE };
  return { ...withCutter(part), edges: [...part.edges, edge] };
}

/** With one more point, which calls off all but the entry. */
function withCutter(part: Problem): Problem {
  const label = [literalFor(part.letters.length, true)];
  return {
    ...part,
    size: part.size + 1,
    letters: [...part.letters, { kind: 'mark', point: part.size }],
    callOffs: [...part.callOffs, ...Array.from({ length: part.size - 1 }, (_, index) => ({ point: index + 1, label }))],
  };
}
