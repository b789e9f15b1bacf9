/** Finds the strategy by which one real case can be guided. */
import type { CheckedModel } from '../../check/checked-model.js';
import { withSpareHolds, withStructure } from '../../check/holds/prompt-game.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import { momentInWords } from '../../check/words/moments.js';
import { plainText } from '../../check/words/sentence.js';
import { hasOpenStart, withStart } from '../../network/case-start.js';
import { hasCalendars } from '../../network/network.js';
import { NoRunError, ScenarioError } from '../runs/scenario-error.js';
import { momentOfStart } from '../runs/scenario.js';
import type { Guide } from './advice.js';
import { CaseProgress } from './case-progress.js';
import { StrategyGuide } from './guide.js';

export interface FollowOptions extends BudgetOptions {
  /** In a file whose processes are not joined, the id of the one to run. Default: the first. */
  process?: string;
  /** When the case starts, like `2027-03-26T14:00`. A model with calendars needs it, here or in its check. */
  start?: string;
}

export async function startGuide(checked: CheckedModel, options: FollowOptions = {}): Promise<Guide> {
  if (checked.verdict !== 'consistent') throw new NoRunError(`There is no strategy. ${plainText(checked.summary)}`);
  const process = options.process ?? checked.model.processes.find(({ nodes }) => nodes.length > 0)?.id;
  const entry = checked.units.find(({ unit }) => unit.processes.includes(process!));
  if (!entry) throw new NoRunError(`The model has no process ${process === undefined ? '' : `"${process}" `}to run.`);
  // Nobody is told to enter a sub-process or to pass a gateway, so the strategy must not count on putting that off.
  const spare = withSpareHolds(checked, entry, 'passages');
  const startText = options.start ?? checked.options.start;
  const start = momentOfStart(startText);
  const unit = withStructure(
    { ...spare, network: withStart(spare.network, startText) },
    spare.holds.flatMap(({ isSpare, pins }) => (isSpare ? pins : [])),
  );
  if (hasOpenStart(unit.network))
    throw new ScenarioError('The model has calendars. Say when the case starts, with the option "start".');
  const queries = new SolverQueries(checked, options);
  if (hasCalendars(unit.network) && (await unlessUnfinished(() => queries.holds(unit.network))) === false)
    throw new NoRunError(`There is no strategy for a case that starts ${momentInWords(start!)}.`);
  const strategy = await unlessUnfinished(() => queries.strategyOf(unit.network));
  if (!strategy) throw new NoRunError('No strategy was found in the time allowed.');
  return new StrategyGuide(new CaseProgress(checked, unit, entry.held, strategy), checked.catalog, start);
}
