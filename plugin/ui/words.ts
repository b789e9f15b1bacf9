/** Ranges and elements in few words. */
import type { TimeRange } from '../../src/bpmn/model.js';
import { originalId } from '../../src/bpmn/read/preparse/safe-ids.js';
import { formatBound, inOneUnit } from '../../src/bpmn/time/duration.js';
import { isolated } from '../../src/common/isolated.js';
import type { Semantic, Translate } from '../bpmn-js.js';

/** "10–25 min", "≤ 2 h", "45 min – 8 h", "1–3 working days". */
export function rangeText(range: TimeRange): string {
  const { min, max } = range;
  if (max === undefined) return min === undefined ? '' : `≥ ${formatBound(range, 'min')}`;
  if (min === undefined) return `≤ ${formatBound(range, 'max')}`;
  const [least, most] = [formatBound(range, 'min'), formatBound(range, 'max')];
  return least === most ? most : (inOneUnit(range)?.join('–') ?? `${least} – ${most}`);
}

const MAX_CALENDAR_NAME_LENGTH = 18;

/** "1–2 h (Laboratory)" for a time that counts on a calendar. */
export function withCalendarName(text: string, calendar: Semantic | undefined, translate: Translate): string {
  return calendar
    ? `${text} (${isolated(shortened(displayName(calendar, translate), MAX_CALENDAR_NAME_LENGTH))})`
    : text;
}

/** "Door to needle ≤ 60 min", "Second dose: 4–6 h". */
export function limitText(name: string, range: TimeRange): string {
  const time = rangeText(range);
  return name && /^[-\d]/.test(time) ? `${isolated(name)}: ${time}` : `${isolated(name)} ${time}`.trim();
}

export function shortened(text: string, length: number): string {
  const letters = [...text];
  return letters.length > length
    ? `${letters
        .slice(0, length - 1)
        .join('')
        .trimEnd()}…`
    : text;
}

/** The element's name, or the text of a note, on one line. Empty if it has none. */
export const writtenName = ({ name, text }: Semantic): string => (name ?? text ?? '').replace(/\s+/g, ' ').trim();

/** The element's name on one line, or else its kind: "Exclusive gateway". */
export function displayName(semantic: Semantic, translate: Translate): string {
  const name = writtenName(semantic);
  if (semantic.$type === 'ontime:Calendar' && semantic.id) return name || originalId(semantic.id);
  return name || kindName(semantic, translate);
}

/** "Exclusive gateway", "Limit". */
export function kindName(semantic: Semantic, translate: Translate): string {
  const kind = semantic.$type.replace(/^.*:/, '').replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return translate({ Constraint: 'Limit', 'Sequence flow': 'Flow' }[kind] ?? kind);
}
