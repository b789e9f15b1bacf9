/** What `ontime annotate` is asked to change, read from the text of its options. */
import type { Control, Quantile, TimeRange } from '../model.js';
import { quoted } from '../../common/quoted.js';
import { readDuration, reversedInWords } from '../time/duration.js';
import { boundOf, exactly, isEmptyRange } from '../time/range.js';
import { readQuantiles, readShare, readTarget, readTime } from '../time/share.js';
import { statementsIn } from '../time/statement.js';

/** A request that cannot be carried out, with the cure. */
export class AnnotateError extends Error {}

/** A selector is an id or a name, and `*` in it stands for any text. An empty range removes the setting. */
export type Request =
  | { kind: 'control'; selector: string; control: Control }
  | { kind: 'duration'; selector: string; range: TimeRange; control?: Control }
  | { kind: 'limit'; selector: string; range: TimeRange }
  /** Without `earlier` it removes the tie. */
  | { kind: 'sameAnswer'; selector: string; earlier?: string }
  | Between
  | CalendarRequest
  | { kind: 'useCalendar'; selector: string; calendar: string }
  | EstimateRequest;

/** Says how often something happens. Without a `value` it removes the setting. */
export type EstimateRequest = { selector: string; inWorkingDays?: boolean } & (
  | { kind: 'typical'; value?: number }
  | { kind: 'quantiles'; value?: Quantile[] }
  | { kind: 'share' | 'target'; value?: number }
);

/** Defines or changes the calendar with that id or name. What is absent stays as it is. */
export interface CalendarRequest {
  kind: 'calendar';
  selector: string;
  /** `none` removes the calendar. */
  open?: string;
  closed?: string[];
}

export interface Between {
  kind: 'between';
  from: string;
  to: string;
  range: TimeRange;
  name?: string;
  when?: string;
  target?: number;
  /** The id or name of its calendar, or `none`. */
  calendar?: string;
}

/** `Scan=10 to 25 min` */
export function durationRequest(text: string): Request {
  const [selector, value] = split(text, 'Scan=10 to 25 min');
  return { kind: 'duration', selector, ...settingIn(value, false) };
}

/** `Stroke=4 h`, or `Arrival->Thrombolysis=60 min`. One plain duration is a maximum. */
export function limitRequest(text: string): Request {
  const [selector, value] = split(text, 'Arrival->Thrombolysis=60 min');
  const { range, control } = settingIn(value, true);
  if (control) throw new AnnotateError(`Nobody controls a limit. Leave that out of ${quoted(text)}.`);
  const ends = selector.split(/->|→/).map((end) => end.trim());
  if (ends.length === 1) return { kind: 'limit', selector, range };
  if (ends.length > 2 || ends.includes('')) throw new AnnotateError(`Write ${quoted(selector)} as FROM->TO.`);
  return { kind: 'between', from: ends[0], to: ends[1], range };
}

/** `Gateway_2=Gateway_1`, or `Gateway_2=none`. */
export function sameAnswerRequest(text: string): Request {
  const [selector, earlier] = split(text, 'Antidote needed?=Allergic?');
  return { kind: 'sameAnswer', selector, ...(earlier !== 'none' && { earlier }) };
}

/** The requested limit that has this name, or these ends as `FROM->TO`. */
export function newLimitCalled(selector: string, requests: Request[]): Between | undefined {
  const ends = selector.replace(/\s*(->|→)\s*/, '->');
  const limits = requests.filter((request) => request.kind === 'between');
  return limits.find(({ from, to, name }) => name === selector || `${from}->${to}` === ends);
}

const ESTIMATE_READERS = {
  typical: { read: readTime, example: 'Scan=15 min' },
  quantiles: { read: readQuantiles, example: 'Scan=50% 15 min; 90% 22 min' },
  share: { read: readShare, example: 'Flow_yes=30%' },
  target: { read: readTarget, example: 'Door to needle=85%' },
};

/** `Scan=15 min` for `typical`, `Door to needle=85%` for `target`, or `Scan=none`. */
export function estimateRequest(kind: EstimateRequest['kind'], text: string): EstimateRequest {
  const [selector, written] = split(text, ESTIMATE_READERS[kind].example);
  if (written === 'none') return { kind, selector };
  const read = ESTIMATE_READERS[kind].read(written);
  if ('problem' in read) throw new AnnotateError(`${quoted(written)} ${read.problem}`);
  return { kind, selector, ...read } as EstimateRequest;
}

export function split(text: string, example: string): [selector: string, value: string] {
  const at = [...text.matchAll(/(?<![<>])=/g)].at(-1)?.index ?? 0;
  const [selector, value] = [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  if (!selector || !value) throw new AnnotateError(`Write ${quoted(text)} like "${example}".`);
  return [selector, value];
}

function settingIn(value: string, isLimit: boolean): { range: TimeRange; control?: Control } {
  if (value === 'none') return { range: {} };
  const single = readDuration(value);
  if (!('problem' in single)) {
    if (single.milliseconds < 0) throw new AnnotateError(`${quoted(value)} is negative. Remove the sign.`);
    return { range: isLimit ? boundOf('max', single) : exactly(single) };
  }
  const statements = statementsIn(value);
  const setting: { range: TimeRange; control?: Control } = { range: {} };
  for (const statement of statements) {
    if (statement.kind === 'control') setting.control = statement.control;
    else if (statement.kind === 'range' || isLimit) Object.assign(setting.range, statement.range);
    else throw new AnnotateError(`${quoted(value)} is a deadline. Set it with --limit, or write "max. …".`);
  }
  if (statements.every(({ kind }) => kind === 'control')) {
    throw new AnnotateError(`${quoted(value)} ${single.problem} A range is written like "10 to 25 min" or "max. 2 h".`);
  }
  if (isEmptyRange(setting.range))
    throw new AnnotateError(`The range ${quoted(value)} ${reversedInWords(setting.range)}`);
  return setting;
}
