/** A form as plain data, which the editor on the canvas and the properties panel both show. */
import type { TimeRange } from '../../../src/bpmn/model.js';
import { formatBound, formatDurationOn, readDuration, sideBySide } from '../../../src/bpmn/time/duration.js';
import { boundOf, isEmptyRange, type RangeSide } from '../../../src/bpmn/time/range.js';
import { statementsIn } from '../../../src/bpmn/time/statement.js';
import type { Semantic, Translate } from '../../bpmn-js.js';

/** The text of each field, by its key. */
export type Values = Record<string, string>;

export interface FieldOption {
  value: string;
  label: string;
}

export interface FormField {
  key: string;
  label: string;
  placeholder?: string;
  hint?: string;
  /** Makes it a choice instead of a text. */
  options?: FieldOption[];
  /** Whether it shares a row with its neighbour, where there is room. */
  half?: boolean;
  /** The heading under which it is folded away until it has a value, since few users need it. */
  fold?: string;
}

/** A calendar, or the element or limit that is to get a new one. */
export type CalendarSubject = { calendar: Semantic } | { user: Semantic };

/** Leads from a form to that of a calendar. */
export interface FormLink {
  label: string;
  opens: CalendarSubject;
}

export interface Form {
  title: string;
  /** As the document has them. */
  values: Values;
  fields(values: Values): FormField[];
  links?(values: Values): FormLink[];
  /** The values once the choice `key` has been made, where other fields follow it. */
  follow?(values: Values, key: string): Values;
  /** What is wrong, by the key of the field to show it beside. */
  problems(values: Values): Values;
  /** Writes values that have no problems, as one undo step. */
  save(values: Values): void;
  remove?(): void;
  /** The text of the button for that, if it does not delete a limit. */
  removeLabel?: string;
}

/** A time from the file as people read it. What cannot be read is shown as it stands, to be corrected. */
function shownTime(written = '', isOpenTime = false): string {
  const read = readDuration(written);
  if ('problem' in read) return written;
  const { milliseconds, inWorkingDays: countsDays } = read;
  return formatDurationOn(milliseconds, countsDays || isOpenTime ? { countsDays } : undefined);
}

export const shownTimes = ({ min, max }: Partial<Record<RangeSide, string>>, isOpenTime: boolean): Values =>
  sideBySide(shownTime(min, isOpenTime), shownTime(max, isOpenTime));

function rangeIn(text: string): TimeRange {
  const [statement, more] = statementsIn(text);
  return statement?.kind === 'range' && !more ? statement.range : {};
}

/** "20–40 min", typed into either field of a range, fills both. */
export function withRangeSplit(values: Values): Values {
  for (const text of [values.min, values.max]) {
    const range = rangeIn(text ?? '');
    if (range.min !== undefined && range.max !== undefined && range.min < range.max)
      return { ...values, ...sideBySide(formatBound(range, 'min'), formatBound(range, 'max')) };
  }
  return values;
}

export function typedRange(values: Values): TimeRange {
  const bound = (side: RangeSide): TimeRange => {
    const read = readDuration(values[side] ?? '');
    return 'problem' in read ? {} : boundOf(side, read);
  };
  return { ...bound('min'), ...bound('max') };
}

export function rangeProblems(values: Values, signed: boolean, translate: Translate): Values {
  const problems: Values = {};
  for (const key of ['min', 'max']) {
    const text = values[key]?.trim();
    if (!text) continue;
    const read = readDuration(text);
    if (isEmptyRange(rangeIn(text))) problems[key] = translate('The range is reversed. Put the shorter time first.');
    else if ('problem' in read) problems[key] = `"${text}" ${translate(read.problem)}`;
    else if (read.milliseconds < 0 && !signed) problems[key] = translate('This time cannot be negative.');
  }
  const range = typedRange(values);
  if (isEmptyRange(range)) {
    const words = { min: formatBound(range, 'min'), max: formatBound(range, 'max') };
    const reversed = translate(
      'The range is reversed: at least {min}, but at most {max}. Swap or correct them.',
      words,
    );
    problems.min ??= reversed;
    problems.max ??= reversed;
  }
  return problems;
}

export function differ(a: Values, b: Values, keys = Object.keys({ ...a, ...b })): boolean {
  return keys.some((key) => (a[key] ?? '') !== (b[key] ?? ''));
}

/** Adds the id to options that have the same label, and adds the current value if it is not among the options. */
export function offered(options: FieldOption[], value: string): FieldOption[] {
  const counts = new Map<string, number>();
  for (const { label } of options) counts.set(label, (counts.get(label) ?? 0) + 1);
  const distinct = options.map((option) =>
    counts.get(option.label)! > 1 ? { ...option, label: `${option.label} (${option.value})` } : option,
  );
  return options.some((option) => option.value === value) ? distinct : [{ value, label: value }, ...distinct];
}
