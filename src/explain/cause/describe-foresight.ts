/** A miss that no single run explains: the agent would have to act before it knows. */
import { eased } from '../../analysis/bounds.js';
import { withDurations, withOutcomes } from '../../analysis/outcomes.js';
import { subnetwork } from '../../analysis/subnetwork.js';
import type { Choice } from '../../bpmn/translation.js';
import type { Network } from '../../network/network.js';
import { unlessUnfinished, type SolverQueries } from '../../check/solver-queries.js';
import { Branches } from '../runs/branches.js';
import type { Catalog } from '../../check/words/catalog.js';
import { circumstancesInWords } from './cause-words.js';
import type { Miss } from './cause.js';
import type { CheckedModel } from '../../check/check-model.js';
import type { CriticalRun } from './critical-run.js';
import type { Sentence } from '../../check/findings.js';
import { predecessorsOf } from '../runs/predecessors.js';
import { scenarioOf } from '../runs/scenario.js';
import { capitalized, duration, say } from '../../check/words/sentence.js';
import type { MissDescription } from './describe-miss.js';

const MAX_STEPS_TRIED = 4;

/** Something that the agent learns too late. */
interface LateObservation {
  element: string;
  /** The time-point at which it comes out. */
  point: string;
  /** The network for each way that it can turn out, known beforehand. */
  revealed(network: Network): Network[];
  /** "each outcome of G alone could be met" */
  eachAlone: Sentence;
  /** "the outcome of G" */
  what: Sentence;
  /** The same, once the element has been named. */
  it: string;
}

export async function foresightStory(
  { catalog, options }: CheckedModel,
  miss: Miss,
  { outcomes, durations, hidden, ...run }: CriticalRun,
  queries: SolverQueries,
  thorough: boolean,
): Promise<MissDescription> {
  const branches = new Branches(miss.unit);
  const part = subnetwork(miss.network, miss.conflict);
  const observations = [
    ...hidden.letters.flatMap((letter) => hiddenOutcome(letter, miss, branches, catalog)),
    ...hidden.ends.flatMap((end) => hiddenDuration(end, part, catalog)),
  ];
  const taken = branches.takenUnder(outcomes);
  const [observation] = observations;
  const told = {
    kind: 'foresight' as const,
    certain: false,
    path: [...new Set([...part.timePoints, ...part.constraints].flatMap(({ element }) => element ?? []))],
    scenario: scenarioOf(miss.unit, taken, durations),
  };
  if (!observation) return { ...told, detail: say`You have to act before you know what happens.`, culprits: [] };

  const given = withDurations(withOutcomes(miss.network, outcomes), durations);
  const alone = thorough && (await unlessUnfinished(() => allHold(observation.revealed(given), queries)));
  const before =
    options.decisions === 'offline' ? new Set(part.timePoints.map(({ id }) => id)) : predecessorsOf(part, observation.point);
  const decision = lastDecisionIn(before, part, miss.unit.choices, branches);
  const known = eased(run.told, run.bounds, run.short);
  const step = decision ? undefined : await unlessUnfinished(() => earlierStep(observation, known, miss, catalog, queries));
  const object = step && (step.element === observation.element && alone ? 'it' : catalog.mention(step.element));
  const act = decision
    ? say`choose at ${catalog.mention(decision.element)}`
    : step
      ? say`${step.verb} ${object!}`
      : 'act';
  const claim = alone
    ? say`${observation.eachAlone}, but you have to ${act} before you know ${observation.it}`
    : say`part of the trouble is that you have to ${act} before you know ${step?.element === observation.element ? observation.it : observation.what}`;
  const when = circumstancesInWords(taken, part.contingentLinks, durations, catalog);
  return {
    ...told,
    detail: capitalized(when.length > 0 ? say`${when}: ${claim}.` : say`${claim}.`),
    culprits: [
      ...observations,
      ...[decision, step].filter((found) => found !== undefined),
      ...taken.map(({ choice }) => choice),
    ].map(({ element }) => element),
  };
}

async function allHold(networks: Network[], queries: SolverQueries): Promise<boolean> {
  for (const network of networks) if (!(await queries.holds(network))) return false;
  return true;
}

function hiddenOutcome(letter: string, { unit }: Miss, branches: Branches, catalog: Catalog): LateObservation[] {
  const choice = unit.choices.find((candidate) => branches.lettersOf(candidate).includes(letter));
  if (!choice) return [];
  const gateway = catalog.mention(choice.element);
  const revealed = (network: Network): Network[] =>
    choice.branches.flatMap(({ element }) => {
      const values = branches.valuesFor(choice, [element]);
      return values ? [withOutcomes(network, values)] : [];
    });
  return [
    {
      element: choice.element,
      point: choice.timePoints[0],
      revealed,
      eachAlone: say`each outcome of ${gateway} alone could be met`,
      what: say`the outcome of ${gateway}`,
      it: 'which it is',
    },
  ];
}

function hiddenDuration(end: string, part: Network, catalog: Catalog): LateObservation[] {
  const { element, min, max } = part.contingentLinks.find(({ to }) => to === end)!;
  if (element === undefined) return [];
  const subject = catalog.mention(element);
  const event = catalog.kindOf(element) === 'event';
  const longest = max === undefined ? (event ? 'its not coming' : 'any length') : duration(max);
  return [
    {
      element,
      point: end,
      revealed: (network) => [min, max ?? null].map((took) => withDurations(network, new Map([[end, took]]))),
      eachAlone: say`you could plan for ${subject} ${event ? 'coming after' : 'taking'} ${duration(min)}, or for ${longest}`,
      what: event ? say`when ${subject} comes` : say`how long ${subject} takes`,
      it: event ? 'when it comes' : 'how long it takes',
    },
  ];
}

/** The last of the conflict's decisions among these points. */
function lastDecisionIn(past: Set<string>, part: Network, choices: Choice[], branches: Branches): Choice | undefined {
  const decided = new Set(part.timePoints.flatMap(({ id, decides }) => (past.has(id) && decides) || []));
  return choices.findLast((choice) => branches.lettersOf(choice).some((letter) => decided.has(letter)));
}

interface Step {
  element: string;
  verb: 'start' | 'finish';
  point: string;
}

/**
 * A step at an end of one of the conflict's bounds that cannot wait until the secret is out: by a check, or failing
 * that by the order of the flow, the nearest first.
 */
async function earlierStep(
  observation: LateObservation,
  part: Network,
  { unit, conflict }: Miss,
  catalog: Catalog,
  queries: SolverQueries,
): Promise<Step | undefined> {
  const bounding = conflict.constraints
    .filter((index) => unit.roles.constraints[index] === 'limit' || unit.roles.constraints[index] === 'delay')
    .map((index) => unit.network.constraints[index])
    .filter(({ min, max }) => min || max !== undefined);
  const bound = new Set(bounding.flatMap(({ from, to }) => [from, to]));
  const tied = bounding.flatMap(({ from, to }) => (from === observation.point ? [to] : to === observation.point ? [from] : []));
  const near = new Set(part.timePoints.flatMap(({ id, element }) => (tied.includes(id) ? [element] : [])));
  const uncertain = new Set(unit.network.contingentLinks.map(({ to }) => to));
  const present = new Set(part.timePoints.map(({ id }) => id));
  const steps = unit.visits
    .filter(({ element }) => catalog.kindOf(element) === 'activity')
    .flatMap(({ element, start, end }): Step[] => {
      const starting: Step[] = bound.has(start) || bound.has(end) ? [{ element, verb: 'start', point: start }] : [];
      return bound.has(end) && !uncertain.has(end) ? [{ element, verb: 'finish', point: end }, ...starting] : starting;
    })
    .filter(({ point }) => present.has(point) && point !== observation.point)
    .sort((a, b) => Number(near.has(b.element)) - Number(near.has(a.element)));

  const past = predecessorsOf(unit.network, observation.point);
  const ways = observation.revealed(part);
  if (await allHold(ways, queries))
    for (const step of steps.filter(({ point }) => !past.has(point)).slice(0, MAX_STEPS_TRIED)) {
      const wait = { from: observation.point, to: step.point, min: 0 };
      const waiting = ways.map((way) => ({ ...way, constraints: [...way.constraints, wait] }));
      if (!(await allHold(waiting, queries))) return step;
    }
  return [...past].flatMap((point) => steps.filter((step) => step.point === point))[0];
}
