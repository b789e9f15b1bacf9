/** A form as plain data, which the editor on the canvas and the properties panel both show. */
import type { TimeRange } from '../../../src/bpmn/model.js';
import { formatDuration, parseDuration, readDuration } from '../../../src/bpmn/time/duration.js';
import { statementsIn } from '../../../src/bpmn/time/statement.js';
import type { Translate } from '../../bpmn-js.js';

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
}

export interface Form {
  title: string;
  /** As the document has them. */
  values: Values;
  fields(values: Values): FormField[];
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
export function shownTime(written = ''): string {
  const time = parseDuration(written);
  return time === undefined ? written : formatDuration(time);
}

/** "20–40 min", typed into either field of a range, fills both. */
export function withRangeSplit(values: Values): Values {
  for (const text of [values.min, values.max]) {
    const [statement, more] = statementsIn(text ?? '');
    const { min, max } = statement?.kind === 'range' && !more ? statement.range : {};
    if (min !== undefined && max !== undefined && min < max)
      return { ...values, min: formatDuration(min), max: formatDuration(max) };
  }
  return values;
}

export function typedRange({ min = '', max = '' }: Values): TimeRange {
  return { min: parseDuration(min), max: parseDuration(max) };
}

export function rangeProblems(values: Values, signed: boolean, translate: Translate): Values {
  const problems: Values = {};
  for (const key of ['min', 'max']) {
    const text = values[key]?.trim();
    if (!text) continue;
    const read = readDuration(text);
    if ('problem' in read) problems[key] = `"${text}" ${translate(read.problem)}`;
    else if (read.milliseconds < 0 && !signed) problems[key] = translate('This time cannot be negative.');
  }
  const { min, max } = typedRange(values);
  if (min !== undefined && max !== undefined && min > max) {
    problems.min ??= translate('This is more than the maximum of {time}.', { time: formatDuration(max) });
    problems.max ??= translate('This is less than the minimum of {time}.', { time: formatDuration(min) });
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
