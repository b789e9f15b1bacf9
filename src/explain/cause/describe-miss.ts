/** A miss, told as the run that leads to it. */
import { eased } from '../../analysis/bounds.js';
import { subnetwork } from '../../analysis/subnetwork.js';
import type { Constraint, ContingentLink, Network } from '../../network/network.js';
import { unlessUnfinished, type SolverQueries } from '../../check/solver-queries.js';
import { Branches, type Taken } from '../runs/branches.js';
import type { Catalog } from '../../check/words/catalog.js';
import { circumstancesInWords, isUneventful, missInWords, sumInWords, termsByElement } from './cause-words.js';
import type { Miss } from './cause.js';
import { worstSum, type Sum } from './sum-of-times.js';
import type { CheckedModel } from '../../check/check-model.js';
import { criticalRun, type CriticalRun } from './critical-run.js';
import { elementsIn } from '../../check/adjustable-bounds.js';
import type { Cause, Sentence } from '../../check/findings.js';
import { foresightStory } from './describe-foresight.js';
import { subjectOf } from '../../check/holds/must-wait.js';
import { imposedIn } from '../../check/holds/prompt-game.js';
import { missedInWords, missOf, type MissedLimit } from '../limit-results/failing-limits.js';
import { Player, type Played } from '../runs/player.js';
import { scenarioOf } from '../runs/scenario.js';
import { capitalized, joined, listed, say } from '../../check/words/sentence.js';
import { concluded } from '../../check/summary.js';

export const MAX_BLAMED = 6;
const MAX_MISSES_TOLD = 6;

export interface MissDescription extends Pick<Cause, 'kind' | 'detail' | 'path' | 'scenario'> {
  /** Whether it fails whatever the environment does. */
  certain: boolean;
  /** By how much this run misses, if a sum shows it. */
  shown?: number;
  /** Most to blame first. */
  culprits: string[];
}

const UNTOLD: MissDescription = {
  kind: 'conflict',
  detail: [],
  path: [],
  scenario: { outcomes: {}, durations: {} },
  certain: false,
  culprits: [],
};

/** `others` are further limits that are missed, which the summary names too. */
export async function causeOf(
  checked: CheckedModel,
  miss: Miss,
  queries: SolverQueries,
  thorough: boolean,
  others: MissedLimit[] = [],
): Promise<Cause> {
  const told = await unlessUnfinished(async () => {
    const run = await criticalRun(miss, queries);
    const hidden = run.hidden.letters.length + run.hidden.ends.length > 0;
    return hidden ? foresightStory(checked, miss, run, queries, thorough) : runStory(checked, miss, run, queries);
  });
  const { certain, shown, culprits, kind, ...description } = told ?? UNTOLD;
  const members = elementsIn(miss.unit, miss.conflict);
  const limits = members.filter((id) => checked.limits.includes(id));
  const blame = [...new Set([miss.adjustable.element, ...limits.slice(0, 3), ...(told ? culprits : members)])].slice(
    0,
    MAX_BLAMED,
  );
  const { catalog, diagnostics } = checked;
  const misses = [
    missInWords(miss, { certain, shown }, catalog),
    ...others.map((other) => missedInWords(other, catalog)),
  ];
  const details = [description.detail, imposedInWords(miss, catalog)].filter(({ length }) => length > 0);
  return {
    kind,
    summary: concluded(
      misses.length === 2 ? joined(misses, ', and ') : listed(misses, 'and', MAX_MISSES_TOLD),
      diagnostics,
    ),
    ...description,
    detail: joined(details, ' '),
    limit: miss.adjustable.element,
    miss: missOf(miss),
    alsoMissed: others.map(({ limit, by }) => ({ limit, ...(by && { miss: missOf(by.threshold) }) })),
    blame,
    minimal: miss.conflict.minimal,
    elements: [...new Set([...blame, ...members, ...others.map(({ limit }) => limit)])],
  };
}

/** Says so if holding a step back would serve the limit, and is ruled out. */
function imposedInWords({ unit, conflict, adjustable }: Miss, catalog: Catalog): Sentence {
  const hold = imposedIn(unit, conflict).find(({ serves }) => serves.some(({ limit }) => limit === adjustable.element));
  if (!hold) return [];
  return capitalized(
    say`${subjectOf(hold, catalog)} is not held back, since waiting there could change what is cut off.`,
  );
}

/** Plays the conflict with just enough time allowed: what the agent then does is the best that it can do. */
async function runStory(checked: CheckedModel, miss: Miss, moves: CriticalRun, queries: SolverQueries): Promise<MissDescription> {
  const { catalog, options } = checked;
  const part = subnetwork(miss.network, miss.conflict);
  const { told, bounds } = moves;
  const relaxed = eased(told, bounds, miss.amount);
  const player = new Player(relaxed, await queries.strategyOf(relaxed), options.reaction);
  const sumIn = (played: Played): Sum | undefined => worstSum(told, relaxed, bounds, played);
  const played = player.worst({ ...moves, durations: new Map() }, moves.hidden, (found) => sumIn(found)?.excess ?? 0);
  const sum = sumIn(played);

  const branches = new Branches(miss.unit);
  const letters = new Set(part.timePoints.flatMap(({ observes, decides, marks }) => [observes, decides, marks]));
  const taken = branches.takenUnder(
    new Map([...moves.outcomes, ...played.values].filter(([letter]) => letters.has(letter))),
  );
  const holds = branches.evaluator.given(new Map([...played.values, ...moves.outcomes]));
  const binding = part.constraints.filter(({ element, label }) => element && holds(label));
  const summands = termsByElement(sum?.terms ?? [], catalog);
  const summed = new Set(summands.map(({ element }) => element));
  const links = part.contingentLinks.filter((link) => link.min !== link.max && isRelevant(binding, played, link));
  const raced = taken.some(({ choice }) => choice.by === 'race');
  const unsummed = links.filter(({ element = '' }) => !summed.has(element) && !(sum && raced));

  // An outcome goes without saying if the sum names where it leads, or if the limit binds only after it.
  const missed = (bounds === miss.bounds ? miss.network : part).constraints[sum?.index ?? bounds[0].index];
  const needed = branches.evaluator.lettersIn(sum ? [missed.label] : []);
  const isImplied = ({ choice }: Taken): boolean => branches.lettersOf(choice).some((letter) => needed.has(letter));
  const isShown = (found: Taken): boolean =>
    found.branches.every((branch) => !catalog.nameOf(branch) && summed.has(catalog.destination(branch)));
  const outcomes = taken.filter(({ choice }) => choice.by !== 'agent');
  const eventful = outcomes.filter((found) => !isUneventful(found, catalog));
  const telling = firstWithAny(eventful, [
    (found) => !isImplied(found) && !isShown(found),
    (found) => !isImplied(found),
  ]);
  const decisions = taken.filter(({ choice }) => choice.by === 'agent');

  const when = circumstancesInWords([...telling, ...decisions], unsummed, moves.durations, catalog);
  const clauses = [when, sum ? sumInWords(summands, miss.adjustable.side, catalog) : []].filter(({ length }) => length > 0);
  const otherLimits = elementsIn(miss.unit, miss.conflict).filter(
    (id) => id !== miss.adjustable.element && checked.limits.includes(id) && !summed.has(id),
  );
  const price = listed(
    otherLimits.map((id) => catalog.mentionLimit(id)),
    'or',
    2,
  );
  const escape =
    sum && decisions.length > 0 && otherLimits.length > 0 ? say` To do better you would have to miss ${price}.` : [];
  const largest = summands.toSorted((a, b) => Math.abs(b.milliseconds) - Math.abs(a.milliseconds));
  const chosen = outcomes.filter((found) => !isImplied(found) || telling.includes(found)).map(({ choice }) => choice);
  const relevant = links.flatMap(({ to }) => (moves.durations.has(to) ? [[to, moves.durations.get(to)!] as const] : []));
  return {
    kind: 'run',
    detail: clauses.length > 0 ? capitalized(say`${joined(clauses, ': ')}.${escape}`) : [],
    path: pathIn(part, binding, played),
    scenario: scenarioOf(miss.unit, taken, new Map(relevant)),
    certain: moves.outcomes.size + moves.durations.size + outcomes.length === 0,
    shown: sum?.excess,
    culprits: [...largest.slice(0, 3), ...chosen.slice(-2), ...unsummed, ...largest].flatMap(
      ({ element }) => element ?? [],
    ),
  };
}

/** The items that pass the first test that any passes, or else all. */
function firstWithAny<T>(items: T[], tests: ((item: T) => boolean)[]): T[] {
  return tests.map((test) => items.filter(test)).find(({ length }) => length > 0) ?? items;
}

/** Whether the run can tell when this link ends: links on branches that it does not take are played too. */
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
