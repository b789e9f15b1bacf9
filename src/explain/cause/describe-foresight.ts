/** A miss that no single run explains: the agent would have to act before it knows. */
import { eased } from '../../analysis/bounds.js';
import { withDurations, withOutcomes } from '../../analysis/outcomes.js';
import { subnetwork } from '../../analysis/subnetwork.js';
import type { Choice } from '../../bpmn/translation.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Sentence } from '../../check/findings.js';
import { unlessUnfinished, type SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import { capitalized, say } from '../../check/words/sentence.js';
import { countsTicks } from '../../network/bound-calendars.js';
import type { Network } from '../../network/network.js';
import { Branches } from '../runs/branches.js';
import { predecessorsOf } from '../runs/predecessors.js';
import { scenarioOf } from '../runs/scenario.js';
import { circumstancesInWords, tookInWords } from './cause-words.js';
import type { CriticalRun } from './critical-run.js';
import type { MissDescription } from './miss-description.js';
import type { Miss } from './miss.js';

/** Each step that is tried as the one that cannot wait costs several checks. */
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

/** What the agent has to do before an observation: to choose at a gateway, or to start or finish a step. */
interface EarlyAction {
  element: string;
  verb: 'choose at' | 'start' | 'finish';
}

export async function describeForesight(
  checked: CheckedModel,
  miss: Miss,
  run: CriticalRun,
  queries: SolverQueries,
  thorough: boolean,
): Promise<MissDescription> {
  const { catalog } = checked;
  const { outcomes, durations, hidden } = run;
  const branches = new Branches(miss.unit);
  const part = subnetwork(miss.network, miss.conflict);
  const observations = [
    ...hidden.letters.flatMap((letter) => hiddenOutcome(letter, miss, branches, catalog)),
    ...hidden.ends.flatMap((end) => hiddenDuration(end, part, catalog)),
  ];
  const taken = branches.takenUnder(outcomes);
  const common = {
    kind: 'foresight' as const,
    certain: false,
    path: [...new Set([...part.timePoints, ...part.constraints].flatMap(({ element }) => element ?? []))],
    scenario: scenarioOf(miss.unit, taken, durations),
  };
  const [observation] = observations;
  if (!observation) return { ...common, detail: say`You have to act before you know what happens.`, culprits: [] };

  const isSoleCause = thorough && (await holdsIfKnown(observation, miss, run, queries));
  const action =
    decisionBefore(observation, part, miss.unit.choices, branches, checked) ??
    (await unlessUnfinished(() => stepBefore(observation, run, miss, catalog, queries)));
  const claim = foresightInWords(observation, action, isSoleCause, catalog);
  const links = part.contingentLinks.filter((link) => !countsTicks(part, link));
  const when = circumstancesInWords(taken, links, durations, catalog);
  const culprits = [...observations, ...(action ? [action] : []), ...taken.map(({ choice }) => choice)];
  return {
    ...common,
    detail: capitalized(when.length > 0 ? say`${when}: ${claim}.` : say`${claim}.`),
    culprits: culprits.map(({ element }) => element),
  };
}

/** `isSoleCause`: checks have shown that the agent would win if it knew the observation beforehand. */
function foresightInWords(
  observation: LateObservation,
  action: EarlyAction | undefined,
  isSoleCause: boolean,
  catalog: Catalog,
): Sentence {
  const isSameStep = action?.element === observation.element && action.verb !== 'choose at';
  const act = action
    ? say`${action.verb} ${isSameStep && isSoleCause ? 'it' : catalog.mention(action.element)}`
    : 'act';
  if (isSoleCause) return say`${observation.eachAlone}, but you have to ${act} before you know ${observation.it}`;
  const unknown = isSameStep ? observation.it : observation.what;
  return say`part of the trouble is that you have to ${act} before you know ${unknown}`;
}

/** Whether the whole network is shown to be consistent in this run, for each way that the observation can turn out. */
async function holdsIfKnown(
  observation: LateObservation,
  { network }: Miss,
  { outcomes, durations }: CriticalRun,
  queries: SolverQueries,
): Promise<boolean> {
  const given = withDurations(withOutcomes(network, outcomes), durations);
  return (await unlessUnfinished(() => allHold(observation.revealed(given), queries))) ?? false;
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
  const link = part.contingentLinks.find(({ to }) => to === end)!;
  const { element, min, max } = link;
  if (element === undefined || countsTicks(part, link)) return [];
  const subject = catalog.mention(element);
  const event = catalog.kindOf(element) === 'event';
  const longest = max === undefined ? (event ? 'its not coming' : 'any length') : tookInWords(link, max, catalog);
  return [
    {
      element,
      point: end,
      revealed: (network) => [min, max ?? null].map((took) => withDurations(network, new Map([[end, took]]))),
      eachAlone: say`you could plan for ${subject} ${event ? 'coming after' : 'taking'} ${tookInWords(link, min, catalog)}, or for ${longest}`,
      what: event ? say`when ${subject} comes` : say`how long ${subject} takes`,
      it: event ? 'when it comes' : 'how long it takes',
    },
  ];
}

/** The last of the conflict's decisions that is made before the observation. Offline, all of them are. */
function decisionBefore(
  observation: LateObservation,
  part: Network,
  choices: Choice[],
  branches: Branches,
  { options }: CheckedModel,
): EarlyAction | undefined {
  const before =
    options.decisions === 'offline'
      ? new Set(part.timePoints.map(({ id }) => id))
      : predecessorsOf(part, observation.point);
  const decided = new Set(part.timePoints.flatMap(({ id, decides }) => (before.has(id) && decides) || []));
  const last = choices.findLast((choice) => branches.lettersOf(choice).some((letter) => decided.has(letter)));
  return last && { element: last.element, verb: 'choose at' };
}

interface Step extends EarlyAction {
  point: string;
}

/**
 * A step that cannot wait for the observation. It is one for which a check shows that, or else the nearest that the
 * order of the flow puts before the observation.
 */
async function stepBefore(
  observation: LateObservation,
  run: CriticalRun,
  miss: Miss,
  catalog: Catalog,
  queries: SolverQueries,
): Promise<Step | undefined> {
  const part = eased(run.revealed, run.bounds, run.insufficientAmount);
  const steps = boundedSteps(observation, part, miss, catalog);
  const past = predecessorsOf(miss.unit.network, observation.point);
  const ways = observation.revealed(part);
  if (await allHold(ways, queries))
    for (const step of steps.filter(({ point }) => !past.has(point)).slice(0, MAX_STEPS_TRIED)) {
      const wait = { from: observation.point, to: step.point, min: 0 };
      const waiting = ways.map((way) => ({ ...way, constraints: [...way.constraints, wait] }));
      if (!(await allHold(waiting, queries))) return step;
    }
  return [...past].flatMap((point) => steps.filter((step) => step.point === point))[0];
}

/** The starts and ends of steps that the conflict's bounds reach. Those that a bound ties to the observation come first. */
function boundedSteps(observation: LateObservation, part: Network, { unit, conflict }: Miss, catalog: Catalog): Step[] {
  const bounding = conflict.constraints
    .filter((index) => unit.roles.constraints[index] === 'limit' || unit.roles.constraints[index] === 'delay')
    .map((index) => unit.network.constraints[index])
    .filter(({ min, max }) => min || max !== undefined);
  const bound = new Set(bounding.flatMap(({ from, to }) => [from, to]));
  const tied = bounding.flatMap(({ from, to }) =>
    from === observation.point ? [to] : to === observation.point ? [from] : [],
  );
  const near = new Set(part.timePoints.flatMap(({ id, element }) => (tied.includes(id) ? [element] : [])));
  const uncertain = new Set(unit.network.contingentLinks.map(({ to }) => to));
  const present = new Set(part.timePoints.map(({ id }) => id));
  return unit.visits
    .filter(({ element }) => catalog.kindOf(element) === 'activity')
    .flatMap(({ element, start, end }): Step[] => {
      const starting: Step[] = bound.has(start) || bound.has(end) ? [{ element, verb: 'start', point: start }] : [];
      return bound.has(end) && !uncertain.has(end) ? [{ element, verb: 'finish', point: end }, ...starting] : starting;
    })
    .filter(({ point }) => present.has(point) && point !== observation.point)
    .sort((a, b) => Number(near.has(b.element)) - Number(near.has(a.element)));
}
