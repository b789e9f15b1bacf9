/**
 * One run of a model. The strategy is fixed before the scenario is looked at, so it never knows the future: for a
 * consistent model the one that guarantees the earliest end, and otherwise the one that keeps the worst miss least.
 */
import { eased } from '../analysis/bounds.js';
import { withDurations, withOutcomes } from '../analysis/outcomes.js';
import type { Bound, BreakingRun } from '../analysis/question.js';
import type { Unit } from '../bpmn/translation.js';
import type { Network } from '../network/network.js';
import { Asker, unlessUnfinished, type FindOptions } from './asker.js';
import { failuresOf } from './cause.js';
import type { CheckedModel } from './check-model.js';
import { criticalRun } from './critical.js';
import type { Scenario, Timeline } from './findings.js';
import { withDeadlines } from './margins.js';
import { mend, withTurns } from './mend.js';
import { excessIn, Player, type Moves, type Played } from './run.js';
import { NoRunError } from './scenario-error.js';
import { checkScenario, movesIn } from './scenario.js';
import { plainText } from './sentence.js';
import { timelineOf } from './timeline.js';

/** What the worst case is worst for. */
interface Target {
  network: Network;
  bounds: Bound[];
}

interface Setup {
  player: Player;
  targets: Target[];
}

const setups = new WeakMap<Unit, Setup>();

/** What the scenario leaves open is as bad as it can be: for the limit that is missed, or else for the duration. */
export async function simulate(
  checked: CheckedModel,
  scenario: Partial<Scenario> = {},
  options?: FindOptions,
): Promise<Timeline> {
  if (checked.verdict === 'invalid' || checked.verdict === 'unknown') throw new NoRunError(plainText(checked.summary));
  checkScenario(checked, scenario);
  const runs: { unit: Unit; played: Played }[] = [];
  for (const { unit } of checked.units) {
    const setup = setups.get(unit) ?? (await unlessUnfinished(() => setUp(checked, unit, options)));
    if (!setup) throw new NoRunError('No strategy was found in the time allowed, so no run can be shown.');
    setups.set(unit, setup);
    runs.push({ unit, played: await playWorst(setup, movesIn(unit, scenario), new Asker(checked, options)) });
  }
  return timelineOf(runs, checked.catalog);
}

async function setUp(checked: CheckedModel, unit: Unit, options?: FindOptions): Promise<Setup> {
  const failure = failuresOf(checked).find((candidate) => candidate.unit === unit);
  const turns = failure ? await mend(failure, checked.catalog, new Asker(checked, options)) : [];
  if (!turns) throw new NoRunError('No change to a time mends this model, so it has no run to show.');
  const mended = withTurns(unit.network, turns);
  const whole = withDeadlines(mended, unit.spans);
  const edge = await unlessUnfinished(() =>
    new Asker(checked, options).edge(whole.network, { bounds: whole.bounds, least: 0 }),
  );
  const network = edge?.found === 'edge' ? eased(whole.network, whole.bounds, edge.amount) : mended;
  const strategy = await new Asker(checked, options).strategyOf(network);
  const missed = turns.map(({ dial }) => ({
    network: withTurns(
      unit.network,
      turns.filter((turn) => turn.dial !== dial),
    ),
    bounds: dial.bounds,
  }));
  return { player: new Player(network, strategy, checked.options.reaction), targets: [...missed.slice(0, 1), whole] };
}

async function playWorst({ player, targets }: Setup, given: Moves, asker: Asker): Promise<Played> {
  const scoreFor =
    ({ network, bounds }: Target) =>
    (played: Played) =>
      Math.max(...bounds.map(({ index, side }) => excessIn(played, network.constraints[index], side)));
  for (const target of targets) {
    const run = await unlessUnfinished(() => worstRun(target, given, asker));
    if (!run) continue;
    const outcomes = new Map([...run.outcomes, ...given.outcomes]);
    const durations = new Map([...run.durations, ...given.durations]);
    return player.worst({ outcomes, durations }, run.hidden, scoreFor(target));
  }
  return player.worst(given, { letters: [], ends: [] }, scoreFor(targets.at(-1)!));
}

/** Nothing if the target does not bind once the given moves are made. */
async function worstRun(target: Target, given: Moves, asker: Asker): Promise<BreakingRun | undefined> {
  const network = withDurations(withOutcomes(target.network, given.outcomes), given.durations);
  const bounds = target.bounds.filter(({ index, side }) => network.constraints[index][side] !== undefined);
  if (bounds.length === 0) return undefined;
  const edge = await asker.edge(network, { bounds, conflict: true });
  if (edge.found !== 'edge') return undefined;
  return criticalRun({ network, bounds, amount: edge.amount, conflict: edge.conflict! }, asker);
}
