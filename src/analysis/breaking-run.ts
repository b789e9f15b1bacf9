/**
 * Finds what the environment must do to win. One after another, its choices are fixed and told to the agent beforehand,
 * as long as the network stays inconsistent. A choice that cannot be fixed is one that the agent would have needed to
 * know.
 */
import type { ContingentLink, Network } from '../network/network.js';
import { GaveUp } from '../solver/budget.js';
import { horizonOf, stepOf } from './bounds.js';
import type { NetworkChecks } from './network-checks.js';
import { demandingValues, withDurations, withOutcomes } from './outcomes.js';
import type { BreakingRun } from './question.js';
import { findThreshold } from './threshold.js';

export function findBreakingRun(whole: Network, checks: NetworkChecks): BreakingRun {
  const search = new BreakingRunSearch(whole, checks);
  const observed = whole.timePoints.flatMap(({ observes }) => observes ?? []);
  const uncertain = whole.contingentLinks.filter(({ min, max }) => min !== max);
  const letters = leftOver(observed, (some) => search.fixLetters(some));
  const ends = leftOver(uncertain, (some) => search.fixLinks(some)).map(({ to }) => to);
  if (search.network === whole && !checks.fails(whole))
    throw new GaveUp('unsupported', 'The network is consistent, so no run breaks it.');
  return { found: 'run', outcomes: search.outcomes, durations: search.durations, hidden: { letters, ends } };
}

/** Each method tries to fix some choices. It returns false and changes nothing if the agent would then win. */
class BreakingRunSearch {
  readonly outcomes: BreakingRun['outcomes'] = [];
  readonly durations: BreakingRun['durations'] = [];
  private readonly demanding: Map<string, boolean>;
  private readonly step: number;
  private readonly never: number;

  constructor(
    /** The network with the choices that are fixed so far. */
    public network: Network,
    private readonly checks: NetworkChecks,
  ) {
    this.demanding = demandingValues(network);
    this.step = stepOf(network);
    this.never = horizonOf(network);
  }

  /** Tries the values that make more constraints bind, and for a single letter also the other value. */
  fixLetters(letters: string[]): boolean {
    return this.tryOutcomes(letters, true) || (letters.length === 1 && this.tryOutcomes(letters, false));
  }

  /** Tries the longest durations, then the shortest, and for a single link also one in between. */
  fixLinks(links: ContingentLink[]): boolean {
    return (
      this.tryDurations(links, ({ max }) => max ?? null) ||
      this.tryDurations(links, ({ min }) => min) ||
      (links.length === 1 && this.tryInsideRange(links[0]))
    );
  }

  private tryOutcomes(letters: string[], demanding: boolean): boolean {
    const outcomes = new Map(letters.map((letter) => [letter, (this.demanding.get(letter) ?? true) === demanding]));
    if (!this.adoptIfInconsistent(withOutcomes(this.network, outcomes))) return false;
    this.outcomes.push(...outcomes);
    return true;
  }

  private tryDurations(links: ContingentLink[], pick: (link: ContingentLink) => number | null): boolean {
    const durations = new Map(links.map((link) => [link.to, pick(link)]));
    if (!this.adoptIfInconsistent(withDurations(this.network, durations, this.never))) return false;
    this.durations.push(...durations);
    return true;
  }

  /**
   * With decisions or races, the duration that wins may lie inside the range. It is no longer than the greatest minimum
   * with which the environment still wins. That one is tried, rounded down to a step, to half a step and not at all.
   */
  private tryInsideRange(link: ContingentLink): boolean {
    const { network, step } = this;
    const index = network.contingentLinks.findIndex(({ to }) => to === link.to);
    const bounds = [{ list: 'contingentLinks', index, side: 'min' } as const];
    const most = Math.floor((link.max ?? this.never) - link.min);
    const threshold = findThreshold(network, { ask: 'edge', bounds, least: 0, most }, this.checks);
    if (threshold.found !== 'edge') return false;
    const latest = link.min + threshold.amount - 1;
    const rounded = [step, Math.ceil(step / 2), 1].map((unit) => Math.floor(latest / unit) * unit);
    return [...new Set(rounded)].some((duration) => duration > link.min && this.tryDurations([link], () => duration));
  }

  private adoptIfInconsistent(candidate: Network): boolean {
    const fails = this.checks.fails(candidate);
    if (fails) this.network = candidate;
    return fails;
  }
}

/** Offers the items to `fix` all at once, and failing that in halves. Returns those that it refused one by one. */
function leftOver<T>(items: T[], fix: (items: T[]) => boolean): T[] {
  if (items.length === 0 || fix(items)) return [];
  if (items.length === 1) return items;
  const half = items.length >> 1;
  return [...leftOver(items.slice(0, half), fix), ...leftOver(items.slice(half), fix)];
}
