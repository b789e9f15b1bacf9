/**
 * The least duration that the agent can guarantee from a region's entry to its exit, where one number says it exactly.
 */
import type { Budget } from '../../budget.js';
import { tiesMatter, type Problem } from '../../problem/problem.js';
import { leastDuration, playGame } from '../zones/game.js';
import { cutAfter, cutAtAnyMoment } from './cut-off.js';

export interface RegionSetting {
  /** The exit's number, if there is one. */
  exit?: number;
  /** Whether the outside may cut the region off. */
  mayBeCut: boolean;
  /** Whether ties matter in the whole. */
  tiesMatterInWhole: boolean;
  /** Whether its game is worth trying. */
  suitsGame: boolean;
}

/** `Infinity` if the region is inconsistent, 0 if it has no exit, and nothing if one number cannot stand for it. */
export function durationOf(
  region: Problem,
  { exit, mayBeCut, tiesMatterInWhole }: RegionSetting,
  budget: Budget,
): number | undefined {
  const hardest = mayBeCut ? cutAtAnyMoment(region) : region;
  const failure = mayBeCut ? undefined : Infinity;
  if (exit === undefined) return playGame(hardest, budget) ? 0 : failure;

  const least = leastDuration(hardest, exit, budget);
  // An exit that may wait for ever is no failure of the region: something outside may call it off.
  if (!least) return region.links.some(({ max }) => max === Infinity) ? undefined : failure;
  if (least.exclusive) return undefined;
  if (!mayBeCut && !(tiesMatterInWhole && mayBeDiscontinuous(region))) return least.ticks;

  const sooner = leastDuration(mayBeCut ? cutAfter(region, exit) : region, exit, budget, true);
  return sooner?.exclusive && sooner.ticks === least.ticks ? least.ticks : undefined;
}

/**
 * Whether the region's duration may jump as the duration of a link varies. The environment may then come arbitrarily
 * close to the worst case and never reach it.
 */
export function mayBeDiscontinuous(region: Problem): boolean {
  return tiesMatter(region) || (region.links.length > 0 && region.letters.some(({ kind }) => kind === 'decision'));
}
