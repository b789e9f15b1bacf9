/** How much room a consistent model has. */
import type { ThresholdAnswer } from '../../analysis/question.js';
import { calendarOfSide } from '../../bpmn/time/range.js';
import type { Unit } from '../../bpmn/translation.js';
import { adjustableBoundsOf, type AdjustableBound } from '../../check/adjustable-bounds.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { GuaranteedDuration, Margins, Sentence, Slack } from '../../check/findings.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import { concluded } from '../../check/summary.js';
import type { Catalog } from '../../check/words/catalog.js';
import { capitalized, duration, durationOn, rangeInWords, say } from '../../check/words/sentence.js';
import { roundsOf } from '../runs/branches.js';
import { earliestEnd } from './earliest-end.js';

export async function findMargins(checked: CheckedModel, options?: BudgetOptions): Promise<Margins> {
  const { verdict, units, catalog } = checked;
  const margins: Margins = { durations: [], slack: [], complete: true };
  if (verdict !== 'consistent') return margins;
  const queries = new SolverQueries(checked, options);
  const complete = await unlessUnfinished(async () => {
    const ends = new Map<string, ThresholdAnswer>();
    for (const { unit } of units)
      for (const [process, spans] of roundsOf(unit.spans)) {
        const { threshold } = await earliestEnd(unit.network, spans, catalog, queries);
        ends.set(process, threshold);
        margins.durations.push(guaranteedDuration(unit, process, threshold, checked));
      }
    for (const { unit } of units) await addSlack(margins.slack, unit, ends, checked, queries);
    return true;
  });
  return { ...margins, complete: complete ?? false };
}

/**
 * Adds the slack of the unit's limits one by one, so that what was found stands if the budget ends. `ends` has the
 * earliest end of each process, from which the slack of its own limit follows without a check.
 */
async function addSlack(
  slack: Slack[],
  unit: Unit,
  ends: Map<string, ThresholdAnswer>,
  checked: CheckedModel,
  queries: SolverQueries,
): Promise<void> {
  const { catalog } = checked;
  const limits = new Set(checked.limits);
  const adjustables = adjustableBoundsOf(unit, catalog).filter(
    (adjustable) => limits.has(adjustable.element) && hasSlack(adjustable),
  );
  const thresholdOf = async ({ element, side, range, bounds }: AdjustableBound): Promise<ThresholdAnswer> => {
    const end =
      side === 'max' && !range.maxCalendar && unit.processes.includes(element) ? ends.get(element) : undefined;
    if (end?.found === 'edge') return { ...end, amount: end.amount - range.max! };
    return queries.threshold(unit.network, { bounds, most: 0 });
  };
  for (const sides of roundsOf(adjustables).values()) {
    const found = await slackOf(sides, thresholdOf, checked);
    slack.push(...(found.length > 0 ? found : [await endlessSlack(unit, sides[0], queries, catalog)]));
  }
}

/** The 0 of a limit such as "0 to 6 min" is nothing that anyone would tighten. Of a flow, only the longest wait is a limit. */
function hasSlack({ role, side, range }: AdjustableBound): boolean {
  if (role !== 'limit') return role === 'delay' && side === 'max';
  return !(side === 'min' && range.min === 0 && range.max !== undefined);
}

function guaranteedDuration(
  unit: Unit,
  process: string,
  threshold: ThresholdAnswer,
  { catalog, diagnostics }: CheckedModel,
): GuaranteedDuration {
  const subject = catalog.mention(process);
  if (threshold.found === 'never')
    return { process, text: capitalized(say`no duration can be guaranteed for ${subject}.`) };
  if (threshold.found === 'always') {
    const steps = unit.network.constraints.filter((_, index) => unit.roles.constraints[index] !== 'limit');
    const untimed = [...steps, ...unit.network.contingentLinks].every(({ min, max }) => !min && !max);
    const claim = untimed ? say`${subject} has no times yet.` : say`nothing in ${subject} has to take any time.`;
    return { process, milliseconds: 0, text: capitalized(claim) };
  }
  const least = threshold.open ? say`any time above ${duration(threshold.amount - 1)}` : [duration(threshold.amount)];
  const claim = unit.dependences.some(({ untimed }) => untimed.length > 0)
    ? say`${subject} needs up to ${least}, and more once every step has a time`
    : say`${subject} can always be finished within ${least}`;
  const text = concluded(claim, diagnostics);
  return { process, milliseconds: threshold.amount, text };
}

function limitInWords({ element, range }: AdjustableBound, catalog: Catalog): Sentence {
  return capitalized(say`${catalog.mentionLimit(element)} (${rangeInWords(range)})`);
}

/** Nothing if the limit could be tightened without end. Then no side has a threshold, since it may pass the other. */
async function slackOf(
  sides: AdjustableBound[],
  thresholdOf: (adjustable: AdjustableBound) => Promise<ThresholdAnswer>,
  { catalog, open }: CheckedModel,
): Promise<Slack[]> {
  const found: Slack[] = [];
  for (const adjustable of sides) {
    const threshold = await thresholdOf(adjustable);
    if (threshold.found !== 'edge') break;
    const end = sides.length > 1 ? ` at its ${adjustable.side === 'max' ? 'upper' : 'lower'} end` : '';
    const untimed = open.some(({ limit }) => limit === adjustable.element) ? ', if the untimed steps take no time' : '';
    const milliseconds = 0 - threshold.amount;
    const calendar = calendarOfSide(adjustable.range, adjustable.side);
    const exact = milliseconds > 0 ? [durationOn(milliseconds, calendar)] : 'no time';
    const room = threshold.open ? say`just under ${durationOn(milliseconds + 1, calendar)}` : exact;
    const text = say`${limitInWords(adjustable, catalog)} has ${room} to spare${end}${untimed}.`;
    found.push({ limit: adjustable.element, side: adjustable.side, milliseconds, text });
  }
  return found;
}

/** For a limit that could be tightened without end, says why: it need never apply, or nothing stands in its way. */
async function endlessSlack(
  { network, choices }: Unit,
  adjustable: AdjustableBound,
  queries: SolverQueries,
  catalog: Catalog,
): Promise<Slack> {
  const { element: limit, side, bounds } = adjustable;
  const impossible = bounds.map(({ index }) => ({
    ...network.constraints[index],
    min: 1,
    max: 0,
    minCalendar: undefined,
    maxCalendar: undefined,
  }));
  const avoidable = await queries.holds({ ...network, constraints: [...network.constraints, ...impossible] });
  const how = choices.some(({ by }) => by === 'agent')
    ? 'you can choose so that it never applies'
    : 'it need never apply';
  const free = side === 'min' ? 'could be as long as you like: you can wait' : 'could be as tight as you like';
  return {
    limit,
    side,
    text: say`${limitInWords(adjustable, catalog)} ${avoidable ? `can always be met: ${how}` : free}.`,
  };
}
