/** How much room a consistent model has. */
import type { ThresholdAnswer } from '../../analysis/question.js';
import type { Unit } from '../../bpmn/translation.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import { roundsOf } from '../runs/branches.js';
import type { Catalog } from '../../check/words/catalog.js';
import type { CheckedModel } from '../../check/check-model.js';
import { dialsOf, type AdjustableBound } from '../../check/adjustable-bounds.js';
import { earliestEnd } from './earliest-end.js';
import type { GuaranteedDuration, Margins, Sentence, Slack } from '../../check/findings.js';
import { capitalized, duration, rangeInWords, say } from '../../check/words/sentence.js';
import { concluded } from '../../check/summary.js';

export async function findMargins(checked: CheckedModel, options?: BudgetOptions): Promise<Margins> {
  const { verdict, units, catalog } = checked;
  const margins: Margins = { durations: [], slack: [], complete: true };
  if (verdict !== 'consistent') return margins;
  const asker = new SolverQueries(checked, options);
  const limits = new Set(checked.limits);
  const complete = await unlessUnfinished(async () => {
    const ends = new Map<string, ThresholdAnswer>();
    for (const { unit } of units)
      for (const [process, spans] of roundsOf(unit.spans)) {
        const { edge } = await earliestEnd(unit.network, spans, catalog, asker);
        ends.set(process, edge);
        margins.durations.push(guaranteedDuration(unit, process, edge, checked));
      }
    for (const { unit } of units) {
      const dials = dialsOf(unit, catalog).filter((dial) => limits.has(dial.element) && hasSlack(dial));
      const edgeOf = async ({ element, side, range, bounds }: AdjustableBound): Promise<ThresholdAnswer> => {
        const end = side === 'max' && unit.processes.includes(element) ? ends.get(element) : undefined;
        if (end?.found === 'edge') return { ...end, amount: end.amount - range.max! };
        return asker.edge(unit.network, { bounds, most: 0 });
      };
      for (const sides of roundsOf(dials).values()) {
        const found = await slackOf(sides, edgeOf, checked);
        margins.slack.push(...(found.length > 0 ? found : [await endlessSlack(unit, sides[0], asker, catalog)]));
      }
    }
    return true;
  });
  return { ...margins, complete: complete ?? false };
}

/** The 0 of a limit such as "0 to 6 min" is nothing that anyone would tighten. Of a flow, only the longest wait is a limit. */
function hasSlack({ role, side, range }: AdjustableBound): boolean {
  if (role !== 'limit') return role === 'delay' && side === 'max';
  return !(side === 'min' && range.min === 0 && range.max !== undefined);
}

function guaranteedDuration(
  unit: Unit,
  process: string,
  edge: ThresholdAnswer,
  { catalog, diagnostics }: CheckedModel,
): GuaranteedDuration {
  const subject = catalog.mention(process);
  if (edge.found === 'never') return { process, text: capitalized(say`no duration can be guaranteed for ${subject}.`) };
  if (edge.found === 'always') {
    const steps = unit.network.constraints.filter((_, index) => unit.roles.constraints[index] !== 'limit');
    const untimed = [...steps, ...unit.network.contingentLinks].every(({ min, max }) => !min && !max);
    const claim = untimed ? say`${subject} has no times yet.` : say`nothing in ${subject} has to take any time.`;
    return { process, milliseconds: 0, text: capitalized(claim) };
  }
  const least = edge.open ? say`any time above ${duration(edge.amount - 1)}` : [duration(edge.amount)];
  const claim = unit.dependences.some(({ untimed }) => untimed.length > 0)
    ? say`${subject} needs up to ${least}, and more once every step has a time`
    : say`${subject} can always be finished within ${least}`;
  const text = concluded(claim, diagnostics);
  return { process, milliseconds: edge.amount, text };
}

function limitInWords({ element, range }: AdjustableBound, catalog: Catalog): Sentence {
  return capitalized(say`${catalog.mentionLimit(element)} (${rangeInWords(range)})`);
}

/** Nothing if the limit could be tightened without end. Then no side has an edge, since it may pass the other. */
async function slackOf(
  sides: AdjustableBound[],
  edgeOf: (dial: AdjustableBound) => Promise<ThresholdAnswer>,
  { catalog, open }: CheckedModel,
): Promise<Slack[]> {
  const found: Slack[] = [];
  for (const dial of sides) {
    const edge = await edgeOf(dial);
    if (edge.found !== 'edge') break;
    const end = sides.length > 1 ? ` at its ${dial.side === 'max' ? 'upper' : 'lower'} end` : '';
    const untimed = open.some(({ limit }) => limit === dial.element) ? ', if the untimed steps take no time' : '';
    const milliseconds = 0 - edge.amount;
    const exact = milliseconds > 0 ? [duration(milliseconds)] : 'no time';
    const room = edge.open ? say`just under ${duration(milliseconds + 1)}` : exact;
    const text = say`${limitInWords(dial, catalog)} has ${room} to spare${end}${untimed}.`;
    found.push({ limit: dial.element, side: dial.side, milliseconds, text });
  }
  return found;
}

async function endlessSlack(
  { network, choices }: Unit,
  dial: AdjustableBound,
  asker: SolverQueries,
  catalog: Catalog,
): Promise<Slack> {
  const { element: limit, side, bounds } = dial;
  const impossible = bounds.map(({ index }) => ({ ...network.constraints[index], min: 1, max: 0 }));
  const avoidable = await asker.holds({ ...network, constraints: [...network.constraints, ...impossible] });
  const how = choices.some(({ by }) => by === 'agent')
    ? 'you can choose so that it never applies'
    : 'it need never apply';
  const free = side === 'min' ? 'could be as long as you like: you can wait' : 'could be as tight as you like';
  return { limit, side, text: say`${limitInWords(dial, catalog)} ${avoidable ? `can always be met: ${how}` : free}.` };
}
