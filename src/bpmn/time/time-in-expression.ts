/** The time that an expression in FEEL, JUEL or Python stands for, if it is a duration, or now plus a duration. */
import { constantOf } from '../expressions/constant.js';
import type { Expression } from '../expressions/expression.js';
import { readIso, startsLikeIso } from './iso.js';
import type { TimeUnit } from './languages.js';
import { LONGEST_TIME, MILLISECONDS, type Duration } from './quantity.js';

/** A duration, or with `isMoment` the moment that lies so long after now. */
interface Time extends Duration {
  isMoment: boolean;
}

/** FEEL's and Camunda 7's `now()`, Camunda 7's `dateTime()`, and Flowable's `date:now()`. */
const NOW = /^(now|dateTime|date:now)$/;
/** Functions and methods that give the same time as another type. */
const CONVERSION = /^(@|duration|string|date and time|toDate|toString|toInstant|isoformat)$/;
/** Joda-Time's `plusDays` and `minusDays`, and Flowable's `date:addDays` and `date:subtractDays`. */
const SHIFT = /^(?:date:)?(plus|add|minus|subtract)(Milli|Second|Minute|Hour|Day|Week|Month|Year)s$/;
/** The arguments of Python's `timedelta` in their order, each with its length in milliseconds. */
const TIMEDELTA = new Map([
  ['days=', MILLISECONDS.day],
  ['seconds=', MILLISECONDS.second],
  ['microseconds=', 1 / 1000],
  ['milliseconds=', 1],
  ['minutes=', MILLISECONDS.minute],
  ['hours=', MILLISECONDS.hour],
  ['weeks=', MILLISECONDS.week],
]);
const THIS_MOMENT: Time = { milliseconds: 0, hasMonths: false, isMoment: true };

/** How long from now it is. Absent if that depends on data or on the date, or if the time lies in the past. */
export function timeFromNow(expression: Expression | undefined): Duration | undefined {
  const time = expression && timeOf(expression);
  if (!time || !Number.isInteger(time.milliseconds) || time.milliseconds < 0 || time.milliseconds > LONGEST_TIME)
    return undefined;
  return { milliseconds: time.milliseconds, hasMonths: time.hasMonths };
}

function timeOf(expression: Expression): Time | undefined {
  if (expression.kind === 'call') {
    const { name, target, args } = expression;
    if (name === 'timedelta' && (!target || isPythonDatetime(target))) return timedeltaOf(args);
    // Python's `now` may be given a time zone. Joda-Time's is static, so the moment that it is called on is lost.
    if (name === 'now' && target) return isPythonDatetime(target) || timeOf(target)?.isMoment ? THIS_MOMENT : undefined;
    return timeOfCall(name, [target ?? [], args].flat());
  }
  if (expression.kind === 'literal') {
    const read = typeof expression.value === 'string' && startsLikeIso(expression.value) && readIso(expression.value);
    return read && !('problem' in read) ? { ...read, isMoment: false } : undefined;
  }
  if (expression.kind !== 'binary') return undefined;
  const { operator, left, right } = expression;
  const [first, second] = [timeOf(left), timeOf(right)];
  if (operator === '*') return first ? scaled(first, constantOf(right)) : scaled(second, constantOf(left));
  // Between two texts, a plus joins them.
  if (left.kind === 'literal' || right.kind === 'literal') return undefined;
  return operator === '+' || operator === '-' ? sum(first, operator === '-' ? scaled(second, -1) : second) : undefined;
}

/** The target of a method counts as its first argument. */
function timeOfCall(name: string, args: Expression[]): Time | undefined {
  if (args.length === 0) return NOW.test(name) ? THIS_MOMENT : undefined;
  if (args.length === 1) return CONVERSION.test(name) ? timeOf(args[0]) : undefined;
  const [, verb, word] = SHIFT.exec(name) ?? [];
  if (!word || args.length > 2) return undefined;
  const unit = (word === 'Milli' ? 'millisecond' : word.toLowerCase()) as TimeUnit;
  const milliseconds = (verb === 'plus' || verb === 'add' ? 1 : -1) * MILLISECONDS[unit];
  const step = { milliseconds, hasMonths: unit === 'month' || unit === 'year', isMoment: false };
  return sum(timeOf(args[0]), scaled(step, constantOf(args[1])));
}

const isPythonDatetime = (target: Expression): boolean =>
  target.kind === 'variable' && target.path.every((name) => name === 'datetime');

function timedeltaOf(args: Expression[]): Time | undefined {
  let milliseconds = 0;
  for (const [position, argument] of args.entries()) {
    const isNamed = argument.kind === 'call' && argument.name.endsWith('=');
    const unit = isNamed ? TIMEDELTA.get(argument.name) : [...TIMEDELTA.values()][position];
    const amount = constantOf(isNamed ? argument.args[0] : argument);
    if (unit === undefined || typeof amount !== 'number') return undefined;
    milliseconds += amount * unit;
  }
  return { milliseconds: Math.round(milliseconds), hasMonths: false, isMoment: false };
}

function scaled(time: Time | undefined, factor: unknown): Time | undefined {
  if (!time || time.isMoment || typeof factor !== 'number') return undefined;
  return { ...time, milliseconds: time.milliseconds * factor };
}

function sum(a: Time | undefined, b: Time | undefined): Time | undefined {
  if (!a || !b || (a.isMoment && b.isMoment)) return undefined;
  const milliseconds = a.milliseconds + b.milliseconds;
  return { milliseconds, hasMonths: a.hasMonths || b.hasMonths, isMoment: a.isMoment || b.isMoment };
}
