/** The text of a timer definition, in the dialects of Camunda 7 and 8, Flowable and jBPM. */
import { readDuration } from './duration.js';
import { startsLikeIso } from './iso.js';
import { mentionsIn, type Mention } from './mention.js';
import type { Duration, DurationProblem } from './quantity.js';

const LONGEST_EXPRESSION = 200;
const LONGEST_TEXT_SHOWN = 60;

export interface Timer {
  /** Absent for a date, a cron line or an expression, which are not known before the run. */
  wait?: Duration | DurationProblem;
  /** How often a cycle fires. */
  repetitions?: number;
}

/** `isCycle` for a `timeCycle`. In jBPM a bare number counts milliseconds. */
export function readTimer(written: string, isCycle: boolean, isJbpm: boolean): Timer {
  const text = literalIn(written.trim());
  if (text === undefined)
    return isCycle ? { repetitions: Number(/^R(\d+)\//i.exec(written.trim())?.[1] ?? Infinity) } : {};

  const cycle = /^R(-1|\d*)\s*\/(.*)$/is.exec(text);
  if (cycle) {
    const repetitions = /^\d/.test(cycle[1]) ? Number(cycle[1]) : Infinity;
    const parts = cycle[2].split('/').map((part) => part.trim());
    const period = parts.find(startsLikeIso) ?? parts[0];
    const wait = waitOf(period, false);
    // With a date beside it, the period does not tell when the timer fires, though it must still be well written.
    return parts.length === 1 || (wait && 'problem' in wait) ? { wait, repetitions } : { repetitions };
  }
  if (/^R\d*P/i.test(text) && startsLikeIso(text.replace(/^R\d*/i, ''))) {
    return {
      wait: {
        problem: `is not an ISO 8601 cycle. Did you mean ${text.slice(0, LONGEST_TEXT_SHOWN).replace(/P/i, '/P')}?`,
      },
    };
  }
  // jBPM writes a first delay and a period as `10m###1h`.
  const [wait, period = wait] = text.split('###', 2).map((part) => waitOf(part.trim(), isJbpm));
  if (JSON.stringify(wait) !== JSON.stringify(period)) return { repetitions: Infinity };
  return {
    wait,
    ...(isCycle || /###/.test(text) || mentionsIn(text)[0]?.sense === 'every' ? { repetitions: Infinity } : {}),
  };
}

/** The text itself, or the constant that an expression stands for. */
function literalIn(text: string): string | undefined {
  if (!/^=|[$#]\{/.test(text)) return text;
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
