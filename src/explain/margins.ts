/** How much room a consistent model has. */
import type { Bound } from '../analysis/question.js';
import type { Unit, Visit } from '../bpmn/translation.js';
import type { Network } from '../network/network.js';
import { Asker, unlessUnfinished, type FindOptions } from './asker.js';
import type { Catalog } from './catalog.js';
import type { CheckedModel } from './check-model.js';
import { dialsOf, type Dial } from './dials.js';
import type { GuaranteedDuration, Margins, Slack } from './findings.js';
import { pastOf } from './past.js';
import { capitalized, duration, rangeInWords, say } from './sentence.js';
import { roundsOf } from './branches.js';

export async function findMargins(checked: CheckedModel, options?: FindOptions): Promise<Margins> {
  const { verdict, units, catalog } = checked;
  const margins: Margins = { durations: [], slack: [], complete: true };
  if (verdict !== 'consistent') return margins;
  const asker = new Asker(checked, options);
  const complete = await unlessUnfinished(async () => {
    for (const { unit } of units)
      for (const [process, spans] of roundsOf(unit.spans))
        margins.durations.push(await guaranteedDuration(unit, process, spans, asker, catalog));
    for (const { unit } of units)
      for (const sides of roundsOf(dialsOf(unit, catalog).filter(hasSlack)).values()) {
        const found: Slack[] = [];
        for (const dial of sides) found.push(await slackOf(unit, dial, sides.length > 1, asker, catalog));
        const binding = found.filter(({ milliseconds }) => milliseconds !== undefined);
        margins.slack.push(...(binding.length > 0 ? binding : found.slice(0, 1)));
      }
    return true;
  });
  return { ...margins, complete: complete ?? false };
}

/** The 0 of a limit such as "0 to 6 min" is nothing that anyone would tighten. */
function hasSlack({ role, side, range }: Dial): boolean {
  return role === 'limit' && !(side === 'min' && range.min === 0 && range.max !== undefined);
}

/** The network with a limit of 0 on each span. Easing the bounds by an amount sets the limits to it. */
export function withDeadlines(network: Network, spans: Visit[]): { network: Network; bounds: Bound[] } {
  const deadlines = spans.map(({ start, end, label }) => ({ from: start, to: end, max: 0, label }));
  return {
    network: { ...network, constraints: [...network.constraints, ...deadlines] },
    bounds: spans.map((_, at) => ({ list: 'constraints', index: network.constraints.length + at, side: 'max' })),
  };
}

async function guaranteedDuration(
  unit: Unit,
  process: string,
  spans: Visit[],
  asker: Asker,
  catalog: Catalog,
): Promise<GuaranteedDuration> {
  const { network, bounds } = withDeadlines(unit.network, spans);
  const edge = await asker.edge(network, { bounds, least: 0 });
  const subject = catalog.mention(process);
  if (edge.found === 'never') return { process, text: capitalized(say`no duration can be guaranteed for ${subject}.`) };
  if (edge.found === 'always')
    return { process, milliseconds: 0, text: capitalized(say`nothing in ${subject} has to take any time.`) };
  const least = edge.open ? say`any time above ${duration(edge.amount - 1)}` : [duration(edge.amount)];
  return {
    process,
    milliseconds: edge.amount,
    text: capitalized(say`${subject} can always be finished within ${least}.`),
  };
}

async function slackOf(
  { network, choices }: Unit,
  dial: Dial,
  twoSided: boolean,
  asker: Asker,
  catalog: Catalog,
): Promise<Slack> {
  const { element: limit, side, range, bounds } = dial;
  const edge = await asker.edge(network, { bounds, most: 0 });
  const subject = say`${catalog.mentionLimit(limit)} (${rangeInWords(range)})`;
  if (edge.found !== 'edge') {
    const forward = ({ index }: Bound): boolean =>
      pastOf(network, network.constraints[index].to).has(network.constraints[index].from);
    const avoidable = side === 'max' && choices.some(({ by }) => by === 'agent') && bounds.every(forward);
    const claim = avoidable
      ? 'can always be met: you can choose so that it never applies'
      : 'could be as tight as you like';
    return { limit, side, text: capitalized(say`${subject} ${claim}.`) };
  }
  const end = twoSided ? ` at its ${side === 'max' ? 'upper' : 'lower'} end` : '';
  const milliseconds = 0 - edge.amount;
  const room = edge.open
    ? say`just under ${duration(milliseconds + 1)}`
    : milliseconds > 0
      ? [duration(milliseconds)]
      : 'no time';
  return { limit, side, milliseconds, text: capitalized(say`${subject} has ${room} to spare${end}.`) };
}
