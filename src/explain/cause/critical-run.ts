/** The run that needs all of the amount by which some bounds must be eased. */
import { eased, stepOf } from '../../analysis/bounds.js';
import { demandingValues, withDurations, withOutcomes } from '../../analysis/outcomes.js';
import type { BoundReference, BreakingRun } from '../../analysis/question.js';
import { boundsWithin, requirementCount, subnetwork } from '../../analysis/subnetwork.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import { hasCalendars, type Network } from '../../network/network.js';
import type { Moves } from '../runs/player.js';
import type { Shortfall } from './miss.js';

export interface CriticalRun extends Moves, Pick<BreakingRun, 'hidden'> {
  /** The network in which the run was found, with its moves fixed and known beforehand. */
  revealed: Network;
  bounds: BoundReference[];
  /** The greatest round amount by which `bounds` can be eased with `revealed` still inconsistent. */
  insufficientAmount: number;
}

/**
 * A conflict has lost the structure by which the solver takes a network apart. Beyond this size the whole is quicker.
 * With calendars, the whole is also more often decided.
 */
const MAX_CONFLICT_SIZE = 60;

/** The run is sought one whole step below the threshold, which keeps its durations round. */
export async function criticalRun(shortfall: Shortfall, queries: SolverQueries): Promise<CriticalRun> {
  const { network, amount, conflict, greatest } = shortfall;
  const step = stepOf(network);
  const insufficientAmount = Math.floor((amount - 1) / step) * step;
  const part = subnetwork(network, conflict);
  const demanding = demandingValues(part);
  const searchesWhole = greatest && (hasCalendars(network) || requirementCount(conflict) > MAX_CONFLICT_SIZE);
  const bounds = searchesWhole ? shortfall.bounds : boundsWithin(conflict, shortfall.bounds);
  const searched = searchesWhole ? settledBeyond(network, part) : part;

  // In a large network, guessing all outcomes at once spares many checks. A guess that lets the agent win is dropped.
  let guess = new Map(searchesWhole ? observedIn(part).map((letter) => [letter, demanding.get(letter) ?? true]) : []);
  if (guess.size > 0 && (await queries.holds(eased(withOutcomes(searched, guess), bounds, insufficientAmount))))
    guess = new Map();
  const run = await queries.breakingRun(eased(withOutcomes(searched, guess), bounds, insufficientAmount));

  const [outcomes, durations] = [new Map([...guess, ...run.outcomes]), new Map(run.durations)];
  const wins = part.timePoints.flatMap(({ id, marks }): [string, boolean][] =>
    marks !== undefined && demanding.has(marks) ? [[id, demanding.get(marks)!]] : [],
  );
  const revealed = withDurations(withOutcomes(searched, outcomes), durations);
  return { outcomes, durations, wins: new Map(wins), hidden: run.hidden, revealed, bounds, insufficientAmount };
}

const observedIn = ({ timePoints }: Network): string[] => timePoints.flatMap(({ observes }) => observes ?? []);

/** The network with every outcome and duration that is not relevant to the part fixed, as `Player` does by default. */
function settledBeyond(network: Network, part: Network): Network {
  const letters = new Set(observedIn(part));
  const outcomes = observedIn(network).flatMap((letter) => (letters.has(letter) ? [] : [[letter, false] as const]));
  const relevant = new Set(part.contingentLinks);
  const durations = network.contingentLinks.flatMap((link) =>
    relevant.has(link) ? [] : [[link.to, link.max ?? null] as const],
  );
  return withDurations(withOutcomes(network, new Map(outcomes)), new Map(durations));
}
