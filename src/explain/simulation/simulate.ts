/**
 * One run of a model. The strategy is fixed before the scenario is looked at, so it never knows the future: for a
 * consistent model the one that guarantees the earliest end, and otherwise the one that keeps the worst miss least.
 */
import { horizonOf } from '../../analysis/bounds.js';
import { withDurations, withOutcomes } from '../../analysis/outcomes.js';
import type { Unit } from '../../bpmn/translation.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Scenario, Sentence } from '../../check/findings.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import { plainText, say } from '../../check/words/sentence.js';
import { hasCalendars } from '../../network/network.js';
import { criticalRun, type CriticalRun } from '../cause/critical-run.js';
import { failuresOf } from '../cause/failure.js';
import { findMinimalRelaxation, withAdjustments } from '../repair/minimal-relaxation.js';
import { Branches } from '../runs/branches.js';
import { excessIn, Player, type Moves, type Played } from '../runs/player.js';
import { NoRunError } from '../runs/scenario-error.js';
import { checkScenario, momentOfStart, movesIn, overruledIn } from '../runs/scenario.js';
import { earliestEnd, withSpanLimits, type SpanLimits } from '../slack/earliest-end.js';
import { possibleSpans, startingAt } from '../starts/worst-start.js';
import type { Timeline } from './findings.js';
import { startOfRun } from './start-of-run.js';
import { timelineOf } from './timeline.js';

/**
 * The bounds that the worst run comes closest to breaking. The network is consistent, but not with them much tighter.
 */
type Target = SpanLimits;

interface Setup {
  /** The start of the case that it is for. */
  start?: number;
  player: Player;
  targets: Target[];
  /** False if there was no time to find the earliest end. */
  complete: boolean;
}

/** Kept for each unit, so that a further scenario needs no new strategy. */
const setups = new WeakMap<Unit, Setup>();

/** What the scenario leaves open is as bad as it can be: for the limit that is missed, or else for the duration. */
export async function simulate(
  checked: CheckedModel,
  scenario: Partial<Scenario> = {},
  options?: BudgetOptions,
): Promise<Timeline> {
  if (checked.verdict === 'invalid' || checked.verdict === 'unknown') throw new NoRunError(plainText(checked.summary));
  checkScenario(checked, scenario);
  const given = momentOfStart(scenario.start ?? checked.options.start);
  const { start, isWorst } =
    given === undefined ? await startOfRun(checked, scenario, options) : { start: given, isWorst: true };
  const runs: { unit: Unit; played: Played; complete: boolean }[] = [];
  for (const { unit } of checked.units) {
    const known = setups.get(unit);
    const setup =
      known && known.start === start ? known : await unlessUnfinished(() => setUp(checked, unit, start, options));
    const why = hasCalendars(unit.network) ? 'for this start' : 'in the time allowed';
    if (!setup) throw new NoRunError(`No strategy was found ${why}, so no run can be shown.`);
    setups.set(unit, setup);
    runs.push({ unit, ...(await playWorst(setup, movesIn(unit, scenario), new SolverQueries(checked, options))) });
  }
  const complete = isWorst && runs.every((run) => run.complete);
  const timeline = timelineOf(runs, checked.catalog, start);
  // The windows of an inconsistent model would be those of its relaxed copy.
  if (checked.verdict === 'inconsistent' || !timeline.met)
    for (const visit of timeline.visits) delete visit.latestStart;
  const leftOut = checked.targets.length > 0 ? ' Limits with a target are left out.' : '';
  const caveat = complete ? '' : ' There was no time to find the worst case, so other runs may be worse.';
  return {
    ...timeline,
    summary: say`${timeline.summary}${overruledInWords(runs, scenario, checked)}${caveat}${leftOut}`,
    complete,
  };
}

/** A sentence for the gateways at which the run could not follow the scenario, if there are any. */
function overruledInWords(
  runs: { unit: Unit; played: Played }[],
  scenario: Partial<Scenario>,
  { catalog }: CheckedModel,
): Sentence {
  if (Object.keys(scenario.outcomes ?? {}).length === 0) return [];
  const overruled = runs.flatMap(({ unit, played }) =>
    overruledIn(unit, new Branches(unit).takenUnder(played.values), scenario),
  );
  const gateways = [...new Set(overruled.map(({ choice }) => choice.element))];
  return gateways.length > 0
    ? say` Earlier answers rule out the branch picked for ${catalog.mentionAll(gateways)}.`
    : [];
}

async function setUp(
  checked: CheckedModel,
  unit: Unit,
  start: number | undefined,
  options?: BudgetOptions,
): Promise<Setup> {
  const { catalog } = checked;
  const started = start === undefined ? unit.network : startingAt(unit.network, start);
  const conflict =
    started === unit.network
      ? failuresOf(checked).find((candidate) => candidate.unit === unit)?.conflict
      : await new SolverQueries(checked, options).conflictOf(started);
  const failure = conflict && { unit: { ...unit, network: started }, network: started, conflict };
  const relaxations = failure ? await findMinimalRelaxation(failure, catalog, new SolverQueries(checked, options)) : [];
  if (!relaxations) throw new NoRunError('No change to a time mends this model, so it has no run to show.');
  const relaxed = withAdjustments(started, relaxations);
  const spans = possibleSpans(started, unit.spans);
  const end = await unlessUnfinished(() => earliestEnd(relaxed, spans, catalog, new SolverQueries(checked, options)));
  const network = end?.spanLimits?.network ?? relaxed;
  const strategy = await new SolverQueries(checked, options).strategyOf(network);
  const missed = relaxations.slice(0, 1).map(({ adjustable }) => ({ network: relaxed, bounds: adjustable.bounds }));
  return {
    start,
    player: new Player(network, strategy, checked.options.reaction),
    targets: [...missed, end?.spanLimits ?? withSpanLimits(relaxed, spans, horizonOf(relaxed))],
    complete: end !== undefined || missed.length > 0,
  };
}

async function playWorst(
  { player, targets, complete }: Setup,
  given: Moves,
  queries: SolverQueries,
): Promise<{ played: Played; complete: boolean }> {
  const scoreFor =
    ({ network, bounds }: Target) =>
    (played: Played) =>
      Math.max(...bounds.map(({ index, side }) => excessIn(played, network.constraints[index], side)));
  for (const target of targets) {
    const run = await unlessUnfinished(() => worstRun(target, given, queries));
    if (!run) complete = false;
    if (!run || run === 'unbound') continue;
    const outcomes = new Map([...run.outcomes, ...given.outcomes]);
    const durations = new Map([...run.durations, ...given.durations]);
    return { played: player.worst({ outcomes, durations, wins: run.wins }, run.hidden, scoreFor(target)), complete };
  }
  return { played: player.worst(given, { letters: [], ends: [] }, scoreFor(targets.at(-1)!)), complete };
}

/** `unbound` if the target need not bind once the given moves are made. */
async function worstRun(target: Target, given: Moves, queries: SolverQueries): Promise<CriticalRun | 'unbound'> {
  const network = withDurations(withOutcomes(target.network, given.outcomes), given.durations);
  const bounds = target.bounds.filter(({ index, side }) => network.constraints[index][side] !== undefined);
  if (bounds.length === 0) return 'unbound';
  const threshold = await queries.threshold(network, { bounds, most: 0, conflict: true });
  if (threshold.found !== 'edge') return 'unbound';
  return criticalRun(
    { network, bounds, amount: threshold.amount, conflict: threshold.conflict!, greatest: true },
    queries,
  );
}
