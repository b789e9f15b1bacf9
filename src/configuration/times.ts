/** The times that stand in the configuration itself. */
import type { TimeRange } from '../bpmn/model.js';
import { readDuration } from '../bpmn/time/duration.js';
import { boundOf, sideOf, type RangeSide } from '../bpmn/time/range.js';
import { countsMonths, readTimeCell } from '../bpmn/times-table/cells.js';
import { quoted } from '../common/quoted.js';
import type { JsonValue } from './json-value.js';

/** A model reports a month as an assumption. One in the configuration would hide in every model. */
function textOfTime(value: JsonValue, example: string): string {
  const text = value.text(example).trim();
  if (countsMonths(text))
    value.fail(`${quoted(text)} counts months or years, which have no fixed length. Give it in days.`);
  return text;
}

/** One bound of a limit. */
export function readBound(value: JsonValue | undefined, side: RangeSide): TimeRange {
  if (!value) return {};
  const text = textOfTime(value, '25 min');
  const read = readDuration(text);
  return 'problem' in read ? value.fail(`${quoted(text)} ${read.problem}`) : boundOf(side, read);
}

/** A time as a cell of the table holds it. One plain duration is an exact time for a step, and the maximum of a limit. */
export function readRange(value: JsonValue, kind: 'step' | 'limit'): TimeRange {
  const example = kind === 'step' ? '5 to 30 min' : '8 h';
  const text = textOfTime(value, example);
  const time = readTimeCell(text, 'time', undefined);
  if ('problem' in time)
    return value.fail(
      / has no unit/.test(time.problem) ? `${quoted(text)} has no unit. Write it like "${example}".` : time.problem,
    );
  const { min = 0, max } = time.range;
  if (max === undefined) value.fail(`${quoted(text)} gives no longest time. Write it like "${example}".`);
  if (min < 0) value.fail(`${quoted(text)} is negative. Remove the sign.`);
  return kind === 'limit' && time.isPlain ? sideOf(time.range, 'max') : time.range;
}
