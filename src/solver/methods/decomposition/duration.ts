/** The least duration that the agent can guarantee from a part's entry to its exit, where one number says it exactly. */
import type { Budget } from '../../budget.js';
import { tiesMatter, type Problem } from '../../problem/problem.js';
import { leastDuration, playGame } from '../zones/game.js';
import { cutAfter, cutAtAnyMoment } from './cut-off.js';

export interface Setting {
  /** The exit's number, if there is one. */
  exit?: number;
  /** Whether the outside may cut the part off. */
  mayBeCut: boolean;
  /** Whether ties matter in the whole. */
  delicate: boolean;
}

/** `Infinity` if the part is inconsistent, and else 0 if it has no exit. */
export function durationOf(part: Problem, { exit, mayBeCut, delicate }: Setting, budget: Budget): number | undefined {
  const hardest = mayBeCut ? cutAtAnyMoment(part) : part;
  const failure = mayBeCut ? undefined : Infinity;
  if (exit === undefined) return playGame(hardest, budget) ? 0 : failure;

  const least = leastDuration(hardest, exit, budget);
  // An exit that may wait for ever is no failure of the part: something outside may call it off.
  if (!least) return part.links.some(({ max }) => max === Infinity) ? undefined : failure;
  if (least.exclusive) return undefined;
  if (!mayBeCut && !(delicate && mayJump(part))) return least.ticks;

  const sooner = leastDuration(mayBeCut ? cutAfter(part, exit) : part, exit, budget, true);
  return sooner?.exclusive && sooner.ticks === least.ticks ? least.ticks : undefined;
}

/** Where the outcome jumps with a duration, the environment may come close to the worst case and never reach it. */
export function mayJump(part: Problem): boolean {
  return tiesMatter(part) || (part.links.length > 0 && part.letters.some(({ kind }) => kind === 'decision'));
}
