/** Writes the table of times of a model as CSV. */
import { csvRow } from '../../common/csv.js';
import { distinctId } from '../read/preparse/safe-ids.js';
import { formatBound, sideBySide } from '../time/duration.js';
import type { RangeSide } from '../time/range.js';
import type { Entry } from './entries.js';
import { endInWords } from './limit-ends.js';
import { Matcher } from './match.js';
import { TIMES_FORMAT } from './table.js';

const HEADINGS = ['name', 'min', 'max', 'control', 'kind', 'in', 'from', 'to', 'id', TIMES_FORMAT];

/** The byte-order mark makes Excel read it as UTF-8. */
export function writeTimesTable(entries: Entry[]): string {
  const matcher = new Matcher(entries);
  const hasPools = entries.filter(({ isListed, parent, limit }) => isListed && !parent && !limit).length > 1;
  const rows = entries
    .filter(({ isListed }) => isListed)
    .map((entry) => {
      const { label, control, kind, parent, limit, id } = entry;
      const holder = hasPools || parent?.parent ? parent?.label : '';
      const ends = (['from', 'to'] as const).map((end) => limit && endInWords(limit, end, matcher));
      return [
        label,
        shownBound(entry, 'min'),
        shownBound(entry, 'max'),
        control,
        kind,
        holder,
        ...ends,
        distinctId(id),
        '',
      ];
    });
  return `\ufeff${[HEADINGS, ...rows].map((row) => csvRow(row)).join('')}`;
}

export function shownBound({ range }: Entry, side: RangeSide): string {
  const told = (each: RangeSide): string => (range[each] === undefined ? '' : formatBound(range, each));
  return sideBySide(told('min'), told('max'))[side];
}
