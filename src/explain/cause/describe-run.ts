/** Describes a miss that one run explains: the outcomes that lead to it, and the times that add up to too much. */
import { eased } from '../../analysis/bounds.js';
import { subnetwork } from '../../analysis/subnetwork.js';
import { elementsIn } from '../../check/adjustable-bounds.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Sentence } from '../../check/findings.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import { capitalized, joined, listed, say } from '../../check/words/sentence.js';
import { countsTicks } from '../../network/bound-calendars.js';
import type { Constraint, ContingentLink, Network } from '../../network/network.js';
import { Branches, type Taken } from '../runs/branches.js';
import { Player, type Played } from '../runs/player.js';
import { scenarioOf } from '../runs/scenario.js';
import { circumstancesInWords, isUneventful, sumInWords, termsByElement, type Summand } from './cause-words.js';
import type { CriticalRun } from './critical-run.js';
import type { MissDescription } from './miss-description.js';
import type { Miss } from './miss.js';
import { worstSum, type Sum } from './sum-of-times.js';
import { timeSpentInWords } from './time-spent.js';

/** The blame starts with this many of the largest terms of the sum, and then this many of the last outcomes. */
const TERMS_BLAMED_FIRST = 3;
const OUTCOMES_BLAMED = 2;
const MAX_OTHER_LIMITS_NAMED = 2;

/** The critical run as it was played, cut down to what the conflict is about. */
interface FailingRun {
  /** The conflict as a network of its own. */
  part: Network;
  played: Played;
  branches: Branches;
  taken: Taken[];
  /** The conflict's constraints that bind in this run, and its uncertain links that matter to those. */
  binding: Constraint[];
  links: ContingentLink[];
  /** Absent if no chain of times shows the miss. */
  sum?: Sum;
  summands: Summand[];
  /** The elements of `summands`. */
  summed: Set<string>;
}

export async function describeFailingRun(
  checked: CheckedModel,
  miss: Miss,
  moves: CriticalRun,
  queries: SolverQueries,
): Promise<MissDescription> {
  const { catalog } = checked;
  const run = await playCriticalRun(checked, miss, moves, queries);
  const { taken, sum, summands } = run;
  const outcomes = taken.filter(({ choice }) => choice.by !== 'agent');
  const decisions = taken.filter(({ choice }) => choice.by === 'agent');
  const { told, blamed } = selectOutcomes(outcomes, run, lettersOfMissedBound(run, miss, moves), catalog);
  const unsummed = linksBesideSum(run);

  const when = circumstancesInWords([...told, ...decisions], unsummed, moves.durations, catalog);
  const total = !sum
    ? []
    : sum.spent
      ? timeSpentInWords(sum.spent, catalog)
      : sumInWords(summands, miss.adjustable.side, catalog);
  const clauses = [when, total].filter(({ length }) => length > 0);
  const tradeOff = sum && (decisions.length > 0 || sum.spent?.waits.length) ? tradeOffInWords(checked, miss, run) : [];
  const durations = run.links.flatMap(({ to }) =>
    moves.durations.has(to) ? [[to, moves.durations.get(to)!] as const] : [],
  );
  return {
    kind: 'run',
    detail: clauses.length > 0 ? capitalized(say`${joined(clauses, ': ')}.${tradeOff}`) : [],
    path: pathIn(run.part, run.binding, run.played),
    scenario: scenarioOf(miss.unit, taken, new Map(durations)),
    certain: moves.outcomes.size + moves.durations.size + outcomes.length === 0,
    shown: sum?.excess,
    culprits: culpritsAmong(summands, blamed, unsummed),
  };
}

/** Plays the conflict with just enough time allowed: what the agent then does is the best that it can do. */
async function playCriticalRun(
  { catalog, options }: CheckedModel,
  miss: Miss,
  moves: CriticalRun,
  queries: SolverQueries,
): Promise<FailingRun> {
  const { revealed, bounds } = moves;
  const relaxed = eased(revealed, bounds, miss.amount);
  const player = new Player(relaxed, await queries.strategyOf(relaxed), options.reaction);
  const sumIn = (played: Played): Sum | undefined => worstSum(revealed, relaxed, bounds, played);
  const played = player.worst({ ...moves, durations: new Map() }, moves.hidden, (found) => sumIn(found)?.excess ?? -1);
  const sum = sumIn(played);
  const summands = sum?.spent?.steps ?? termsByElement(sum?.terms ?? [], catalog);
  const summed = new Set(summands.map(({ element }) => element));

  const part = subnetwork(miss.network, miss.conflict);
  const branches = new Branches(miss.unit);
  const letters = new Set(part.timePoints.flatMap(({ observes, decides, marks }) => [observes, decides, marks]));
  const values = [...moves.outcomes, ...played.values].filter(([letter]) => letters.has(letter));
  const taken = branches.takenUnder(new Map(values));
  const holds = branches.evaluator.given(new Map([...played.values, ...moves.outcomes]));
  const binding = part.constraints.filter(({ element, label }) => element && holds(label));
  const links = part.contingentLinks.filter(
    (link) => link.min !== link.max && !countsTicks(part, link) && isRelevant(binding, played, link),
  );
  return { part, played, branches, taken, binding, links, sum, summands, summed };
}

/** The letters that decide whether the bound that the sum passes applies. None if there is no sum. */
function lettersOfMissedBound({ part, branches, sum }: FailingRun, miss: Miss, { bounds }: CriticalRun): Set<string> {
  if (!sum) return new Set();
  // The run was sought either in the whole network or in the conflict, and positions count in that one.
  const searched = bounds === miss.bounds ? miss.network : part;
  return branches.evaluator.lettersIn([searched.constraints[sum.index].label]);
}

/**
 * The outcomes to name in the sentence, and those to blame. An outcome goes without saying if the missed bound applies
 * only after it, or if the sum names where it leads. Such outcomes are named only if there are no others.
 */
function selectOutcomes(
  outcomes: Taken[],
  { branches, summed }: FailingRun,
  lettersOfBound: Set<string>,
  catalog: Catalog,
): { told: Taken[]; blamed: Taken[] } {
  const isImplied = ({ choice }: Taken): boolean =>
    branches.lettersOf(choice).some((letter) => lettersOfBound.has(letter));
  const isShownBySum = (outcome: Taken): boolean =>
    outcome.branches.every((branch) => !catalog.nameOf(branch) && summed.has(catalog.destination(branch)));
  const eventful = outcomes.filter((outcome) => !isUneventful(outcome, catalog));
  const notImplied = eventful.filter((outcome) => !isImplied(outcome));
  const notShown = notImplied.filter((outcome) => !isShownBySum(outcome));
  const told = [notShown, notImplied].find(({ length }) => length > 0) ?? eventful;
  return { told, blamed: outcomes.filter((outcome) => !isImplied(outcome) || told.includes(outcome)) };
}

/** The uncertain durations to name beside the sum. After a race there are none: who won it says enough. */
function linksBesideSum({ taken, links, sum, summed }: FailingRun): ContingentLink[] {
  if (sum && taken.some(({ choice }) => choice.by === 'race')) return [];
  return links.filter(({ element = '' }) => !summed.has(element));
}

/** Names the conflict's other limits, which keep the agent from choosing better. Empty if there are none. */
function tradeOffInWords({ limits, catalog }: CheckedModel, miss: Miss, { summed }: FailingRun): Sentence {
  const others = elementsIn(miss.unit, miss.conflict)
    .filter((id) => id !== miss.adjustable.element && limits.includes(id) && !summed.has(id))
    .map((id) => catalog.mentionLimit(id));
  if (others.length === 0) return [];
  return say` To do better you would have to miss ${listed(others, 'or', MAX_OTHER_LIMITS_NAMED)}.`;
}

/** The elements to blame, the most first. Some come twice. */
function culpritsAmong(summands: Summand[], outcomes: Taken[], links: ContingentLink[]): string[] {
  const largest = summands.toSorted((a, b) => Math.abs(b.milliseconds) - Math.abs(a.milliseconds));
  const lastChoices = outcomes.slice(-OUTCOMES_BLAMED).map(({ choice }) => choice);
  const culprits = [...largest.slice(0, TERMS_BLAMED_FIRST), ...lastChoices, ...links, ...largest];
  return culprits.flatMap(({ element }) => element ?? []);
}

/** Whether the end of this link matters to the run. Links on branches that are not taken are played too, but do not. */
function isRelevant(binding: Constraint[], played: Played, link: ContingentLink): boolean {
  const touches = (point: string): boolean => binding.some(({ from, to }) => from === point || to === point);
  return played.times.has(link.from) && (touches(link.to) || touches(link.from) || played.calledOff.size > 0);
}

/** The elements of the constraints that bind in the run, and of their ends. */
function pathIn({ timePoints }: Network, binding: Constraint[], { times }: Played): string[] {
  const elementAt = new Map(timePoints.map(({ id, element }) => [id, element]));
  const elements = binding
    .filter(({ from, to }) => times.has(from) && times.has(to))
    .flatMap(({ from, to, element }) => [elementAt.get(from), element, elementAt.get(to)]);
  return [...new Set(elements.filter((element) => element !== undefined))];
}
