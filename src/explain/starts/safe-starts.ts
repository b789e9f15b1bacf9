/** The verdict of a model with calendars for each start of a case. */
import type { Starts } from '../../analysis/question.js';
import { translate } from '../../bpmn/translate/translate.js';
import { difference, intersection, united, type Period } from '../../calendar/periods.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { SafeStarts, SortedStarts } from '../../check/findings.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import { hasCalendars, type Network } from '../../network/network.js';
import { startsInWords } from './starts-words.js';
import { repeatedOver, WHOLE_WEEK } from './weekly.js';

type Result = 'safe' | 'unsafe' | 'undecided';

/** The diagnostics that say why the solver gave no verdict. Any other blocking one is about the model. */
const OF_THE_SOLVER = new Set(['unsupported-check', 'out-of-time', 'out-of-memory', 'cancelled']);

export const usesCalendars = ({ units }: Pick<CheckedModel, 'units'>): boolean =>
  units.some(({ unit }) => hasCalendars(unit.network));

/**
 * Looks at every start, also if the model was checked for one. Nothing for a model that is invalid, or has no calendars
 * or no limits. What cannot be found out within the budget is undecided.
 */
export async function findSafeStarts(checked: CheckedModel, options?: BudgetOptions): Promise<SafeStarts | undefined> {
  if (checked.verdict === 'invalid' || checked.limits.length === 0 || !usesCalendars(checked)) return undefined;
  const queries = new SolverQueries(checked, options);
  const answers: Starts[] = [];
  for (const network of networksForEveryStart(checked))
    answers.push((await unlessUnfinished(() => startsOf(network, queries))) ?? allAlike('undecided'));
  if (checked.diagnostics.some(({ blocking, code }) => blocking && !OF_THE_SOLVER.has(code)))
    answers.push({ ...allAlike('undecided'), undecided: united(answers.flatMap(({ safe }) => safe)) });

  const dated = united(answers.flatMap(({ checked }) => checked.slice(1)));
  const [week, ...holidays] = [WHOLE_WEEK, ...dated].map((period) => combined(answers, period));
  return { week, holidays, text: startsInWords(week, holidays) };
}

function networksForEveryStart({ model, options, units }: CheckedModel): Network[] {
  if (options.start === undefined) return units.map(({ unit }) => unit.network);
  return translate(model, { ...options, start: undefined }).units.map(({ network }) => network);
}

async function startsOf(network: Network, queries: SolverQueries): Promise<Starts> {
  if (hasCalendars(network)) return queries.starts(network);
  const isSafe = await queries.holds(network);
  // A process that is safe at any time must not add starts at which no case of the others comes.
  return isSafe ? { ...allAlike('safe'), safe: [] } : allAlike('unsafe');
}

function allAlike(result: Result): Starts {
  return { found: 'starts', checked: [WHOLE_WEEK], safe: [], unsafe: [], undecided: [], [result]: [WHOLE_WEEK] };
}

/** Each start gets the worst of its results. Where a network has no holiday near, its ordinary week counts. */
function combined(answers: Starts[], period: Period): SortedStarts {
  const startsWith = (result: Result): Period[] =>
    united(
      answers.flatMap((answer) => [
        ...intersection(answer[result], [period]),
        ...difference(repeatedOver(answer[result], period), answer.checked),
      ]),
    );
  const unsafe = startsWith('unsafe');
  const undecided = difference(startsWith('undecided'), unsafe);
  return { ...period, safe: difference(startsWith('safe'), united([...unsafe, ...undecided])), unsafe, undecided };
}
