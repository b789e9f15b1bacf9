/** ISO 8601 durations, in either case, with weeks beside days and with fractions anywhere. */
import type { TimeUnit } from './languages.js';
import { MILLISECONDS, sumOf, type Duration, type DurationProblem } from './quantity.js';

const part = (letter: string): string => `(?:(\\d+(?:[.,]\\d+)?)${letter})?`;
const ISO = new RegExp(`^P(?!$)${[...'YMWD'].map(part).join('')}(?:T(?!$)${[...'HMS'].map(part).join('')})?$`, 'i');
/** Most times are a few whole hours or minutes, which need no exact sum. */
const ONE_UNIT = /^PT(\d{1,4})([HM])$/;
const UNITS: TimeUnit[] = ['year', 'month', 'week', 'day', 'hour', 'minute', 'second'];
const LONGEST_TEXT_REORDERED = 60;

/** Whether someone meant to write ISO: `P1H` and `PTS5` do, `Pause` and `PT session` do not. */
export function startsLikeIso(text: string): boolean {
  return /^P(?:T?$|T?[\s-]*[.,]?\d|T?[YMWDHS]{1,3}(?:\d|$))/i.test(text);
}

export function readIso(text: string): Duration | DurationProblem {
  const simple = ONE_UNIT.exec(text);
  if (simple)
    return { milliseconds: Number(simple[1]) * MILLISECONDS[simple[2] === 'H' ? 'hour' : 'minute'], hasMonths: false };
  const match = ISO.exec(text);
  if (match) return sumOf(UNITS.flatMap((unit, i) => (match[i + 1] ? [{ amount: match[i + 1], unit }] : [])));
  const likely = reorderings(text).join(' or ');
  const cure = likely ? `Did you mean ${likely}?` : 'Write it like PT90M, P2D or "90 min".';
  return { problem: `is not an ISO 8601 duration. ${cure}` };
}

/** The valid durations that have the same numbers and letters in their right places: `PT1H` for `P1H`. */
function reorderings(text: string): string[] {
  const compact = text.slice(0, LONGEST_TEXT_REORDERED).toUpperCase().replace(/\s/g, '');
  if (/^PT?\d+$/.test(compact)) return ['M', 'H'].map((letter) => `PT${compact.replace(/\D/g, '')}${letter}`);
  const body = compact.replace(/^PT?/, '');
  const pairs = /^[A-Z]/.test(body)
    ? [...body.matchAll(/([YMWDHS])([\d.,]+)/g)].map(([, letter, amount]) => ({ amount, letter }))
    : [...body.matchAll(/([\d.,]+)([YMWDHS])/g)].map(([, amount, letter]) => ({ amount, letter }));
  const isMinutes = /T|H|S|MIN/.test(compact) && !compact.includes('MO');
  const written = (letters: string): string =>
    [...letters].flatMap((l) => pairs.filter(({ letter }) => letter === l).map(({ amount }) => amount + l)).join('');
  const time = written(isMinutes ? 'HMS' : 'HS');
  const spelling = `P${written(isMinutes ? 'YWD' : 'YMWD')}${time && `T${time}`}`;
  return ISO.test(spelling) ? [spelling] : [];
}
