/** Reads the cells that hold a time or a control. */
import { quoted } from '../../common/quoted.js';
import type { TimeRange } from '../model.js';
import { isWrittenInDays, readDuration, reversedInWords } from '../time/duration.js';
import { mentionsIn } from '../time/mention.js';
import { boundOf, exactly, sideOf, type RangeSide } from '../time/range.js';
import { statementsIn } from '../time/statement.js';
import type { StatedTime, TimesRow } from './table.js';

export type TimeField = RangeSide | 'time';

export interface CellProblem {
  problem: string;
  lacksUnit?: boolean;
}

export const SIDES: RangeSide[] = ['min', 'max'];
const BARE_NUMBERS = /^[-+−–<>≤≥= ]*[\d.,]+(\s*(\p{Pd}|to|bis)\s*[\d.,]+)?$/u;

/** People put a dash or a question mark where they have nothing to say yet. */
export const isBlank = (cell: string): boolean => /^(\p{Pd}*|\?+|n\/a)$/iu.test(cell);

export function countsMonths(text: string): boolean {
  const spans = mentionsIn(text).flatMap(({ span }) => ('problem' in span ? [] : [span.from, span.to ?? span.from]));
  return [readDuration(text), ...spans].some((read) => 'hasMonths' in read && read.hasMonths);
}

/** What one cell that is not blank states. `unit` is for bare numbers, and without it they are refused. */
export function readTimeCell(text: string, field: TimeField, unit?: string): StatedTime | CellProblem {
  const sides = field === 'time' ? SIDES : [field];
  if (/^none$/i.test(text)) return { sides, range: {} };
  const isBare = BARE_NUMBERS.test(text) && !/^0+$/.test(text);
  if (isBare && !unit) {
    const cure = `Write ${quoted(`${text} min`)}, for example, or head its column "${field} (minutes)".`;
    return { problem: `${quoted(text)} has no unit. ${cure}`, lacksUnit: true };
  }
  const written = isBare ? `${text} ${unit}` : text;
  const start = written.slice(0, 200);
  const units = { isInDays: isWrittenInDays(start), ...(countsMonths(start) && { hasMonths: true }) };
  const single = readDuration(written);
  if (!('problem' in single)) {
    if (field === 'time') return { sides, range: exactly(single), isPlain: true, ...units };
    return { sides, range: boundOf(field, single), ...units };
  }
  const [statement, more] = statementsIn(written);
  if (!statement || more || statement.kind === 'control') return { problem: `${quoted(written)} ${single.problem}` };
  const { range } = statement;
  const stated = SIDES.filter((side) => range[side] !== undefined);
  if (field !== 'time' && !stated.includes(field))
    return { problem: `${quoted(text)} is a ${stated[0]}, and stands under ${field}. Move it to the other column.` };
  const isDeadline = statement.kind === 'deadline';
  return reversal(range) ?? { sides: field === 'time' ? SIDES : stated, range, isDeadline, ...units };
}

/** What two cells of one row state together. A range in one of them leaves no room for another bound. */
export function joinedTimes(first: StatedTime, second: StatedTime): StatedTime | CellProblem {
  const clash = first.sides.find(
    (side) => second.sides.includes(side) && !isSameBound(first.range, second.range, side),
  );
  if (clash) return { problem: `The row gives its ${clash} twice. Clear one of the cells.` };
  const range = { ...first.range, ...second.range };
  const [isDeadline, isInDays] = [first.isDeadline || second.isDeadline, first.isInDays || second.isInDays];
  const sides = [...new Set([...first.sides, ...second.sides])];
  return (
    reversal(range) ?? {
      ...((first.hasMonths || second.hasMonths) && { hasMonths: true }),
      sides,
      range,
      isDeadline,
      isInDays,
    }
  );
}

export function reversal(range: TimeRange): CellProblem | undefined {
  if ((range.min ?? -Infinity) <= (range.max ?? Infinity)) return undefined;
  return { problem: `The range ${reversedInWords(range)}` };
}

/** Whether both lack that bound, or have it equally long and both or neither in working days. */
export function isSameBound(a: TimeRange, b: TimeRange, side: RangeSide): boolean {
  const countsDays = (range: TimeRange): boolean => !!sideOf(range, side)[`${side}Calendar`]?.countsDays;
  return a[side] === b[side] && (a[side] === 0 || countsDays(a) === countsDays(b));
}

const CONTROLS: [NonNullable<TimesRow['control']>, RegExp][] = [
  ['agent', /^(agent([ -]controlled)?|you|yours|your choice|us|we)$/i],
  ['environment', /^(environment([ -]controlled)?|never your choice|never you|uncertain)$/i],
  ['none', /^(none|not your choice|not you)$/i],
];

export function readControlCell(text: string): NonNullable<TimesRow['control']> | CellProblem {
  const found = CONTROLS.find(([, words]) => words.test(text));
  return (
    found?.[0] ?? { problem: `${quoted(text)} does not say who chooses. Write "agent" for you, or "environment".` }
  );
}
