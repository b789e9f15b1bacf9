/** The text of a timer definition, in the dialects of Camunda 7 and 8, Flowable, jBPM and SpiffWorkflow. */
import type { ExpressionReader } from '../expressions/expression-reader.js';
import { parsePython } from '../expressions/juel.js';
import type { readCron } from './cron.js';
import { impossibleDateIn, startsLikeDate } from './date.js';
import { readDuration } from './duration.js';
import { startsLikeIso } from './iso.js';
import { mentionsIn, type Mention } from './mention.js';
import type { Duration, DurationProblem } from './quantity.js';
import { timeFromNow } from './time-in-expression.js';

const LONGEST_EXPRESSION = 200;
const LONGEST_TEXT_SHOWN = 60;

export interface Timer {
  /** Absent for a date, and for an expression whose value is not known before the run. */
  wait?: Duration | DurationProblem;
  /** The time between two firings, if that is not the same as the first `wait`. */
  period?: Duration;
  /** Present if the timer follows the clock. It then waits for its next tick, which takes anything up to `wait`. */
  ticks?: Ticks;
  /** A date in it that does not exist. */
  impossibleDate?: string;
  /** How often a cycle fires. */
  repetitions?: number;
}

export interface Ticks {
  /** If it names only weekdays and times: when it ticks, counted from Monday 00:00. */
  weekly?: number[];
  /** Whether it ticks only from or until a certain date, or in certain years. */
  isDated: boolean;
}

/** The engines whose timers differ from the others'. In jBPM a bare number counts milliseconds. */
export type TimerDialect = 'jbpm' | 'camunda8' | undefined;

/** How the timers of one file are read. */
export interface TimerSyntax {
  dialect: TimerDialect;
  expressions: ExpressionReader;
  /** Without it, a cron line gives no wait. */
  readCron?: typeof readCron;
}

/** Whether the text may be a cron line, so that `readCron` is worth loading. */
export const mayBeCron = (text: string): boolean => text.includes('@') || text.trim().split(/\s+/, 5).length === 5;

/** `kind` is the element that holds the text. */
export function readTimer(
  written: string,
  kind: 'timeDuration' | 'timeCycle' | 'timeDate',
  { dialect, expressions, readCron }: TimerSyntax,
): Timer {
  const impossibleDate = impossibleDateIn(written);
  if (impossibleDate) return { impossibleDate, ...(kind === 'timeCycle' && { repetitions: Infinity }) };
  const isCycle = kind === 'timeCycle';
  const isJbpm = dialect === 'jbpm' && kind !== 'timeDate';
  const text = literalIn(written.trim());
  if (text === undefined) {
    if (!isCycle) return { wait: timeFromNow(expressions.read(written)) };
    return { repetitions: Number(/^R(\d+)\//i.exec(written.trim())?.[1] ?? Infinity) };
  }
  if (/\btimedelta\s*\(/.test(text) && !isCycle) return { wait: timeFromNow(parsePython(text)) };

  const cycle = /^R(-1|\d*)\s*\/(.*)$/is.exec(text);
  if (cycle) return { ...isoCycle(cycle[2]), repetitions: /^\d/.test(cycle[1]) ? Number(cycle[1]) : Infinity };
  const cron = isCycle ? readCron?.(text, dialect === 'camunda8') : undefined;
  if (cron?.longestGap) {
    const ticks = { weekly: cron.weeklyTicks, isDated: cron.hasYears };
    return { wait: { milliseconds: cron.longestGap, hasMonths: false }, ticks, repetitions: Infinity };
  }
  if (cron) return { impossibleDate: text, repetitions: Infinity };
  if (/^R\d*P/i.test(text) && startsLikeIso(text.replace(/^R\d*/i, ''))) {
    return {
      wait: {
        problem: `is not an ISO 8601 cycle. Did you mean ${text.slice(0, LONGEST_TEXT_SHOWN).replace(/P/i, '/P')}?`,
      },
    };
  }
  if (text.includes('###')) return { ...delayAndPeriod(text, isJbpm), repetitions: Infinity };
  const isRepeated = isCycle || mentionsIn(text)[0]?.sense === 'every';
  return { wait: waitOf(text, isJbpm), ...(isRepeated && { repetitions: Infinity }) };
}

/** jBPM writes a first delay and a period as `10m###1h`. */
function delayAndPeriod(text: string, countsMilliseconds: boolean): Timer {
  const [wait, period] = text.split('###', 2).map((part) => waitOf(part.trim(), countsMilliseconds));
  if (JSON.stringify(wait) === JSON.stringify(period)) return { wait };
  const isPlain = (time: Timer['wait']): time is Duration => !!time && !('problem' in time) && !time.inWorkingDays;
  return isPlain(wait) && isPlain(period) ? { wait, period } : {};
}

/** What follows the count of an ISO 8601 cycle: a period, perhaps with a start before it or an end after it. */
function isoCycle(text: string): Timer {
  // Camunda 8 may name a time zone after a date, as in `[Europe/Berlin]`.
  const parts = text
    .replace(/\[[\w/+:-]{1,64}\]/g, '')
    .split('/')
    .map((part) => part.trim());
  const period = parts.find(startsLikeIso) ?? parts[0];
  const wait = waitOf(period, false);
  if (parts.length === 1 || (wait && 'problem' in wait)) return { wait };
  // Camunda 7 counts the ticks back from an end date, and Flowable from the start of the wait. This covers both.
  const isDated = parts[0] === period ? startsLikeDate(parts[1]) : startsLikeDate(parts[0]) && parts[1] === period;
  return wait && isDated ? { wait, ticks: { isDated: true } } : {};
}

/** The text itself, or the constant that an expression stands for. */
function literalIn(text: string): string | undefined {
  // SpiffWorkflow's timers are Python expressions, so a constant stands in quotes.
  if (!/^=|[$#]\{/.test(text)) return /^(["'])([^"']*)\1$/.exec(text)?.[2].trim() ?? text;
  if (text.length > LONGEST_EXPRESSION) return undefined;
  const expression = (/^[$#]\{(.*)\}$/s.exec(text)?.[1] ?? text.replace(/^=/, '')).trim();
  const constant = (term: string): string | undefined =>
    /^(?:duration\s*\(\s*|@)?(["'])([^"']*)\1\s*\)?$/.exec(term.trim())?.[2].trim();
  const cycle = /^cycle\s*\(\s*(?:(\d+)\s*,)?(.*)\)$/s.exec(expression);
  const period = cycle && constant(cycle[2]);
  return period ? `R${cycle[1] ?? ''}/${period}` : constant(expression);
}

function waitOf(text: string, countsMilliseconds: boolean): Duration | DurationProblem | undefined {
  const read = readDuration(countsMilliseconds && /^\d+$/.test(text) ? `${text} ms` : text);
  if (!('problem' in read)) return read.milliseconds < 0 ? { problem: 'is negative. Remove the sign.' } : read;
  if (startsLikeIso(text)) return read;
  // A cron line has no unit, but may have a letter that looks like one.
  return /[*?]/.test(text) ? undefined : waitIn(mentionsIn(text));
}

/** The wait that a text states, if it holds a single duration that is neither a range nor an upper bound. */
export function waitIn(mentions: Mention[]): Duration | undefined {
  if (mentions.length !== 1) return undefined;
  const [{ span, sense }] = mentions;
  // A timer called "> 5 min" fires when 5 minutes are over.
  const isWait = sense === 'unqualified' || sense === 'every' || sense === 'atLeast';
  return isWait && !('problem' in span) && !span.to ? span.from : undefined;
}
