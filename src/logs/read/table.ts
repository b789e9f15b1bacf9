/** Turns the rows of a CSV file or a sheet into events. Titles and empty rows may stand above the headings. */
import { quoted } from '../../common/quoted.js';
import { LogError } from '../log-error.js';
import type { LogColumns } from '../log.js';
import type { Collector } from './collector.js';
import {
  columnFault,
  columnsAt,
  datesFor,
  findColumns,
  isUsualLifecycle,
  unusedColumns,
  type ColumnClues,
  type Places,
} from './columns.js';

export interface TableLayout {
  headings: string[];
  columns: LogColumns;
}

interface Heading {
  /** Its position among the rows. */
  row: number;
  headings: string[];
  places: Places;
  fault?: LogError;
}

/** The headings are looked for in this many rows, which also serve to tell what the columns hold. */
export const FIRST_ROWS = 200;

/** What databases, R and pandas write for a time that there is not. */
const NO_TIME = /^(na|n\/a|nat|nan|null|none|\\n|-|–)$/i;
const TIME_OF_DAY = /^\d\d?:\d\d/;

/** The row of headings, or else the row that is most like one, with its fault. */
export function findHeading(rows: string[][], clues: ColumnClues): Heading | undefined {
  let best: Heading | undefined;
  let bestScore = 0;
  for (const [row, cells] of rows.entries()) {
    const headings = cells.map((cell) => cell.trim());
    const places = findColumns(headings, rows.slice(row + 1), clues);
    const heading = { row, headings, places, fault: columnFault(headings, places, clues.named) };
    if (!heading.fault) return heading;
    const score = likeness(heading);
    if (score > bestScore) [best, bestScore] = [heading, score];
  }
  return best;
}

/** Grows with the cells of the row, and more with those that are known headings. */
export const likeness = ({ headings, places }: Heading): number =>
  headings.filter(Boolean).length + 2 * Object.keys(columnsAt(headings, places)).length;

export class Table {
  layout?: TableLayout;
  private places: Places = {};
  private dates: ReturnType<typeof datesFor> = {};
  /** In a log of single times, the columns that have no purpose. */
  private unused: number[] = [];
  private first: { cells: string[]; line: number }[] = [];

  constructor(
    private readonly collector: Collector,
    private readonly clues: ColumnClues,
  ) {}

  addRow(cells: string[], line: number): void {
    if (!cells.some((cell) => cell.trim())) return;
    if (this.layout) return this.addEvent(cells, line);
    if (this.first.push({ cells, line }) === FIRST_ROWS) this.readFirstRows();
  }

  finish(): void {
    if (!this.layout) this.readFirstRows();
  }

  private readFirstRows(): void {
    const rows = this.first.map(({ cells }) => cells);
    const heading = findHeading(rows, this.clues);
    if (!heading) throw new LogError('The log is empty. Export it again.');
    if (heading.fault) throw heading.fault;
    const { headings, places, row } = heading;
    this.places = places;
    this.layout = { headings, columns: columnsAt(headings, places) };
    this.dates = datesFor(headings, places);
    if (places.start === undefined) this.unused = unusedColumns(headings, places);
    const { lifecycle } = this.layout.columns;
    if (lifecycle && !this.clues.named?.lifecycle && !isUsualLifecycle(lifecycle))
      this.collector.notes.add(
        `The column ${quoted(lifecycle)} is read as the lifecycle: it holds starts and completions.`,
      );
    for (const { cells, line } of this.first.splice(0).slice(row + 1)) this.addEvent(cells, line);
  }

  private addEvent(cells: string[], line: number): void {
    const { places, collector } = this;
    const { headings } = this.layout!;
    const cell = (place?: number): string => (place === undefined ? '' : (cells[place]?.trim() ?? ''));
    const time = (place?: number, date?: number): string => {
      const text = cell(place);
      if (NO_TIME.test(text)) return '';
      if (date === undefined || !TIME_OF_DAY.test(text)) return text;
      return `${cell(date).replace(/[T ]00:00(:00(\.0+)?)?$/, '')} ${text}`;
    };
    if (cells.length > headings.length && cells.slice(headings.length).some((extra) => extra.trim()))
      return collector.reject(line, 'It has more cells than there are headings.');
    const id = cell(places.case);
    if (!id) return collector.reject(line, 'It names no case.');
    // Where exports were joined, their headings come again.
    if (id === headings[places.case!] && cell(places.activity) === headings[places.activity!]) return;
    for (const place of this.unused) collector.addUnused(headings[place], cell(place));
    collector.add({
      line,
      case: collector.caseCalled(id),
      activity: cell(places.activity),
      start: time(places.start, this.dates.start),
      end: time(places.end ?? places.time, this.dates.end),
      lifecycle: cell(places.lifecycle),
      instance: cell(places.instance),
    });
  }
}
