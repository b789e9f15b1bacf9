/** Repairs as instructions. */
import { calendarOfSide } from '../../bpmn/time/range.js';
import { DAY } from '../../calendar/calendar.js';
import { relaxedRange, type AdjustableBound } from '../../check/adjustable-bounds.js';
import type { Edit, Repair, Sentence } from '../../check/findings.js';
import type { Catalog } from '../../check/words/catalog.js';
import { boundInWords, capitalized, listed, say } from '../../check/words/sentence.js';
import type { Adjustment } from './minimal-relaxation.js';

/** A repair is applied whole, so it tells all its changes unless they are very many. */
const MAX_CHANGES_TOLD = 8;

/** Whether the text of a repair with these edits only counts some of them. One more is told rather than counted. */
export const isAbridged = (edits: Edit[]): boolean => edits.length > MAX_CHANGES_TOLD + 1;

const listedChanges = (changes: Sentence[], edits: Edit[]): Sentence =>
  listed(changes, 'and', isAbridged(edits) ? MAX_CHANGES_TOLD : Infinity);

export function repairKindOf({ role, side, uncertain, bounds }: AdjustableBound): Repair['kind'] {
  if (role === 'limit') return 'relax';
  if (uncertain) return side === 'max' ? 'shorten' : 'lengthen';
  return side === 'min' ? 'shorten' : bounds[0].rigid ? 'lengthen' : 'relax';
}

/** A bound of whole working days is moved by whole days, unless a step would then be left with no time. */
function inWholeDays({ adjustable, amount }: Adjustment): Adjustment {
  const { range, side, most = Infinity } = adjustable;
  const whole = Math.ceil(amount / DAY) * DAY;
  const fits = calendarOfSide(range, side)?.countsDays && range[side]! % DAY === 0 && whole < most;
  return { adjustable, amount: fits ? whole : amount };
}

export function adjustmentsAsRepair(least: Adjustment[], catalog: Catalog): Repair {
  const adjustments = least.map(inWholeDays);
  const ranges = new Map<string, AdjustableBound['range']>();
  for (const { adjustable, amount } of adjustments)
    ranges.set(
      adjustable.element,
      relaxedRange({ ...adjustable, range: ranges.get(adjustable.element) ?? adjustable.range }, amount),
    );
  const edits = [...ranges].map(([element, range]) => ({ element, range }));
  const changes = adjustments.map(({ adjustable, amount }) => adjustmentInWords(adjustable, amount, catalog));
  return { kind: repairKindOf(adjustments[0].adjustable), text: capitalized(listedChanges(changes, edits)), edits };
}

function adjustmentInWords(adjustable: AdjustableBound, amount: number, catalog: Catalog): Sentence {
  const { element, role, side, uncertain } = adjustable;
  const range = relaxedRange(adjustable, amount);
  const [subject, time] = [catalog.mention(element), boundInWords(range, side)];
  const kind = repairKindOf(adjustable);
  if (catalog.isTimer(element) && range.min === range.max) return say`set ${subject} to ${time}`;
  const setting = catalog.limit(element)?.dueDateSetting;
  if (setting) return say`move ${subject} to ${time}, in the engine's setting ${setting}`;
  if (kind === 'relax' && side === 'max') return say`allow ${time} for ${subject}`;
  if (role === 'limit') return say`lower the minimum of ${subject} to ${time}`;
  if (catalog.kindOf(element) === 'event' && uncertain)
    return say`make sure that ${subject} comes ${side === 'max' ? 'within' : 'no sooner than'} ${time}`;
  if (kind === 'lengthen') return say`make ${subject} take at least ${time}`;
  return uncertain && range.min === adjustable.range.min
    ? say`keep ${subject} within ${time}`
    : say`shorten ${subject} to ${time}`;
}

export function controlAsRepair(elements: string[], catalog: Catalog): Repair {
  const isGateway = (element: string): boolean => catalog.kindOf(element) === 'gateway';
  const [gateways, durations] = [elements.filter(isGateway), elements.filter((element) => !isGateway(element))];
  const edits = elements.map((element): Edit => ({ element, control: 'agent' }));
  const mentions = (ids: string[]): Sentence =>
    listedChanges(
      ids.map((id) => catalog.mention(id)),
      edits,
    );
  const clauses = [
    gateways.length > 0 ? [say`make ${mentions(gateways)} your choice`] : [],
    durations.length > 0 ? [say`make the duration of ${mentions(durations)} your choice`] : [],
  ];
  return { kind: 'control', text: capitalized(listed(clauses.flat())), edits };
}
