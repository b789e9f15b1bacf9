/**
 * Finds what the environment must do to win, by taking its choices away and telling the agent beforehand. Invariant:
 * `network` stays inconsistent. What cannot be taken away is what the agent would have needed to know.
 */
import type { ContingentLink, Network } from '../network/network.js';
import { GaveUp } from '../solver/budget.js';
import { horizonOf, stepOf } from './bounds.js';
import { findThreshold } from './threshold.js';
import type { NetworkChecks } from './network-checks.js';
import { demandingValues, withDurations, withOutcomes } from './outcomes.js';
import type { BreakingRun } from './question.js';

export function findBreakingRun(whole: Network, checks: NetworkChecks): BreakingRun {
  let network = whole;
  const run: BreakingRun = { found: 'run', outcomes: [], durations: [], hidden: { letters: [], ends: [] } };
  const demanding = demandingValues(whole);
  const [step, never] = [stepOf(whole), horizonOf(whole)];

  const adopt = (candidate: Network): boolean => {
    const fails = checks.fails(candidate);
    if (fails) network = candidate;
    return fails;
  };

  const fixLetters = (letters: string[], demand: boolean): boolean => {
    const outcomes = new Map(letters.map((letter) => [letter, (demanding.get(letter) ?? true) === demand]));
    if (!adopt(withOutcomes(network, outcomes))) return false;
    run.outcomes.push(...outcomes);
    return true;
  };

  const fixLinks = (links: ContingentLink[], pick: (link: ContingentLink) => number | null): boolean => {
    const durations = new Map(links.map((link) => [link.to, pick(link)]));
    if (!adopt(withDurations(network, durations, never))) return false;
    run.durations.push(...durations);
    return true;
  };

  /** With decisions or races the duration that wins may lie inside the range: at most where raising `min` stops winning. */
  const fixInside = (link: ContingentLink): boolean => {
    const index = network.contingentLinks.findIndex(({ to }) => to === link.to);
    const bounds = [{ list: 'contingentLinks', index, side: 'min' } as const];
    const most = Math.floor((link.max ?? never) - link.min);
    const threshold = findThreshold(network, { ask: 'edge', bounds, least: 0, most }, checks);
    if (threshold.found !== 'edge') return false;
    const latest = link.min + threshold.amount - 1;
    const round = [step, Math.ceil(step / 2), 1].map((unit) => Math.floor(latest / unit) * unit);
    return [...new Set(round)].some((duration) => duration > link.min && fixLinks([link], () => duration));
  };

  run.hidden.letters = leftOver(
    whole.timePoints.flatMap(({ observes }) => observes ?? []),
    (letters) => fixLetters(letters, true) || (letters.length === 1 && fixLetters(letters, false)),
  );
  run.hidden.ends = leftOver(
    whole.contingentLinks.filter(({ min, max }) => min !== max),
    (links) =>
      fixLinks(links, ({ max }) => max ?? null) ||
      fixLinks(links, ({ min }) => min) ||
      (links.length === 1 && fixInside(links[0])),
  ).map(({ to }) => to);
  if (network === whole && !checks.fails(whole))
    throw new GaveUp('unsupported', 'The network is consistent, so no run breaks it.');
  return run;
}

/** Offers the items to `fix` all at once, and failing that in halves. Returns those that it refused one by one. */
function leftOver<T>(items: T[], fix: (items: T[]) => boolean): T[] {
  if (items.length === 0 || fix(items)) return [];
  if (items.length === 1) return items;
  const half = items.length >> 1;
  return [...leftOver(items.slice(0, half), fix), ...leftOver(items.slice(half), fix)];
}
