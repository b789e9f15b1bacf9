/** Sentences in parts, so that a page can link elements and keep the user's text as text. */
import type { TimeRange } from '../../bpmn/model.js';
import { template } from '../../bpmn/naming/phrase.js';
import { formatDuration, formatDurationOn, inOneUnit } from '../../bpmn/time/duration.js';
import { calendarOfSide, type RangeSide } from '../../bpmn/time/range.js';
import { DAY, HOUR, type Calendar } from '../../calendar/calendar.js';
import type { Part, Sentence } from '../findings.js';

export { plainText } from '../../bpmn/naming/phrase.js';

type Piece = string | number | Part | Sentence;

/** A template whose holes take text, parts and other sentences. */
export const say = template<Extract<Part, { kind: 'duration' }>>;

export function joined(items: Piece[], separator: string): Sentence {
  return say`${items.flatMap((item, index) => say`${index > 0 ? separator : ''}${item}`)}`;
}

/** "A, B and C". Past `most` items, the rest are counted. */
export function listed(items: Piece[], conjunction = 'and', most = Infinity): Sentence {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  if (shown.length < 2) return joined(shown, '');
  return say`${joined(shown.slice(0, -1), ', ')} ${conjunction} ${shown.at(-1)!}`;
}

/** Only our own words are changed, never a name. */
export function capitalized([first, ...rest]: Sentence): Sentence {
  if (!first) return [];
  return [
    first.kind === 'text' ? { ...first, text: first.text[0].toUpperCase() + first.text.slice(1) } : first,
    ...rest,
  ];
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function duration(milliseconds: number): Part {
  return { kind: 'duration', text: formatDuration(Math.round(milliseconds)), milliseconds };
}

const countsOpenTime = (calendar: Calendar | undefined): boolean => !!calendar?.open && !calendar.countsDays;

/** A time that counts on a calendar: `3 working days`, or `50 h of open time`, which is never told in days. */
export function durationOn(milliseconds: number, calendar: Calendar | undefined): Part {
  const [plain, time] = [duration(milliseconds), Math.round(milliseconds)];
  if (calendar?.countsDays) return Math.abs(time) < DAY ? plain : { ...plain, text: formatDurationOn(time, calendar) };
  if (!countsOpenTime(calendar)) return plain;
  const inHours = `${Math.floor(time / HOUR)} h${time % HOUR > 0 ? ` ${formatDuration(time % HOUR)}` : ''}`;
  return { ...plain, text: `${time < 2 * DAY ? plain.text : inHours} of open time` };
}

/** As `durationOn`, for a time that a step takes or may take. Even a few hours of it pass only on working days. */
export function stepTimeOn(milliseconds: number, calendar: Calendar | undefined): Part {
  const part = durationOn(milliseconds, calendar);
  const isPartOfDay = calendar?.countsDays && milliseconds > 0 && Math.round(milliseconds) < DAY;
  return isPartOfDay ? { ...part, text: `${part.text} on working days` } : part;
}

export const boundInWords = (range: TimeRange, side: RangeSide): Part =>
  stepTimeOn(range[side] ?? 0, calendarOfSide(range, side));

export function rangeInWords(range: TimeRange): Sentence {
  const { min, max, minCalendar, maxCalendar } = range;
  const [least, most] = [boundInWords(range, 'min'), boundInWords(range, 'max')];
  if (max === undefined) return say`at least ${least}`;
  if (min === undefined) return [most];
  if (least.text === most.text) return say`exactly ${most}`;
  const short = inOneUnit(range);
  if (short) {
    const unit = `${short[1]}${countsOpenTime(maxCalendar) ? ' of open time' : ''}`;
    return say`${{ ...least, text: short[0] }}–${{ ...most, text: unit }}`;
  }
  const isSaidOnce = countsOpenTime(minCalendar) && countsOpenTime(maxCalendar) && min < 2 * DAY;
  return say`${isSaidOnce ? duration(min) : least} to ${most}`;
}
