/** Works out what each column of a sheet holds, from its headings or else from its place. */
import { UNITS, wordsOf } from '../time/words.js';
import { readControlCell } from './cells.js';

export type Field = 'name' | 'id' | 'kind' | 'in' | 'time' | 'min' | 'max' | 'unit' | 'control' | 'from' | 'to';

export interface Column {
  field: Field;
  /** The unit that the heading gives to bare numbers, as in `max (min)`. */
  unit?: string;
}

/** By place. A column that is not read has no entry. */
export type Columns = (Column | undefined)[];

const TIME = 'time|times|duration|takes|range|dauer|zeit|bearbeitungszeit';
const bound = (words: string): string => `((${TIME}) )?(${words})( ?(${TIME}))?`;

const HEADINGS = Object.entries({
  name: '(step|task|activity|element)( name)?|steps|tasks|activities|name|label|schritt|aufgabe|aktivität|tätigkeit|bezeichnung',
  id: '((element|bpmn) )?id',
  kind: 'kind',
  in: 'in|pool|sub process',
  time: TIME,
  min: bound('min|minimum|minimal|minimale|at least|shortest|best case|mindest|mindestens'),
  max: bound('max|maximum|maximal|maximale|at most|longest|worst case|höchst|höchstens'),
  unit: '(time )?units?|(zeit)?einheit',
  control: 'control|controlled by|chosen by|who chooses',
  from: 'from|von',
  to: 'to|bis',
}).map(([field, words]) => [field as Field, new RegExp(`^(${words})$`)] as const);

const IN_MINUTES = new RegExp(`^(${TIME})\\W*([([/]|in )\\W*min\\W*$`, 'i');
const LONGEST_HEADING = 60;

const fieldCalled = (words: string): Field | undefined => HEADINGS.find(([, heading]) => heading.test(words))?.[0];

export const holdsTime = (column: Column | undefined): boolean => ['time', 'min', 'max'].includes(column?.field ?? '');

/** Whether the whole text is a unit of time, such as `min` or `working days`. */
export function isUnit(text: string): boolean {
  const words = wordsOf(text.slice(0, LONGEST_HEADING));
  return UNITS.at(words, 0)?.next === words.length;
}

export function columnCalled(heading: string): Column | undefined {
  if (!heading || heading.length > LONGEST_HEADING || /\d/.test(heading)) return undefined;
  const words = heading.normalize().match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu) ?? [];
  const fieldOf = (part: string[]): Field | undefined => fieldCalled(part.join(' ').toLowerCase().replace(/ in$/, ''));
  const whole = fieldOf(words);
  if (whole) return { field: whole };
  for (let at = 0; at < words.length; at++) {
    const unit = words.slice(at).join(' ');
    const field = at === 0 ? 'time' : fieldOf(words.slice(0, at));
    if (field && (holdsTime({ field }) || field === 'from' || field === 'to') && isUnit(unit)) return { field, unit };
  }
  return undefined;
}

/** The columns, if these cells are headings: one of them must name a time or a control. */
export function columnsCalled(headings: string[]): Columns | undefined {
  const columns = headings.map(columnCalled);
  const has = (field: Field): boolean => columns.some((column) => column?.field === field);
  // "Duration (min)" is in minutes, unless "Duration (max)" stands beside it.
  const inMinutes = headings.findIndex((heading, at) => columns[at] && IN_MINUTES.test(heading));
  if (inMinutes >= 0 && !has('max')) columns[inMinutes] = { field: 'time', unit: 'min' };
  if (!columns.some(holdsTime)) {
    for (const column of columns) {
      if (column?.field === 'from') column.field = 'min';
      if (column?.field === 'to') column.field = 'max';
    }
  }
  if (!columns.some(holdsTime) && !has('control')) return undefined;
  // Rows such as `Triage, 5, minutes` and `Triage, , minutes` hold a unit, but are no headings.
  const hasGap = headings.slice(1, headings.findLastIndex(Boolean)).includes('');
  if (!has('name') && !has('id') && (hasGap || headings.some((heading) => /^\W*\d/.test(heading)))) return undefined;
  if (!has('name') && !has('id') && !has('from')) {
    const first = columns.findIndex((column) => !column);
    if (first < 0) return undefined;
    columns[first] = { field: 'name' };
  }
  return columns;
}

/** Without headings, a row is a name and then a time, or a min and a max. A unit or a control may follow. */
export function columnsByPlace(cells: string[], width: number): Columns {
  const last = cells.findLastIndex(Boolean);
  const isControl = (cell: string): boolean => !/^none$/i.test(cell) && typeof readControlCell(cell) === 'string';
  const closing = last < 2 || last > 3 ? undefined : isUnit(cells[last]) ? 'unit' : isControl(cells[last]) && 'control';
  const times: Field[] = (closing ? last : Math.min(cells.length, width)) <= 2 ? ['time'] : ['min', 'max'];
  return (['name', ...times, ...(closing ? [closing] : [])] as Field[]).map((field) => ({ field }));
}
