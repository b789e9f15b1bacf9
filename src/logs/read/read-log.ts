/** Reads a log in any of its formats, which is told by its contents and not by its name. */
import { quoted } from '../../common/quoted.js';
import { LogError } from '../log-error.js';
import type { LogOptions, LogSource, LogSummary } from '../log.js';
import { concatenated, countedBytes, inflated, peek, type Chunks } from './bytes.js';
import { Collector } from './collector.js';
import type { ColumnClues } from './columns.js';
import type { EventTable } from './event-table.js';
import { MAX_ARCHIVE_BYTES, refuseIfLogTooLarge } from './size.js';
import { Table, type TableLayout } from './table.js';
import { decoded } from './text.js';
import type { Worksheet } from './xlsx.js';

/** A host may bring a quicker way to unpack gzip than the one in JavaScript. */
export interface HostedLogSource extends LogSource {
  gunzip?: (chunks: Chunks) => Chunks;
}

export interface EventLog {
  summary: Omit<LogSummary, 'unmatched' | 'unlogged'>;
  headings: string[];
  /** The ids of the cases and the names of the activities, to which the events refer by position. */
  cases: string[];
  activities: string[];
  events: EventTable;
}

const SIGNATURE_BYTES = 4;
const HEAD_LENGTH = 1024;
/** A workbook that is zipped and then gzipped has this many. An archive can be made that holds itself. */
const MAX_WRAPPINGS = 3;

/** `isInModel` helps to choose among columns that could each hold the activity. Throws `LogError`. */
export async function readLog(
  source: HostedLogSource,
  options: LogOptions = {},
  isInModel?: ColumnClues['isInModel'],
): Promise<EventLog> {
  refuseIfLogTooLarge(source.size ?? 0);
  const reader = new LogReader(source, options, { named: options.columns, isInModel });
  const { collector } = reader;
  try {
    await reader.read();
    collector.finish();
  } catch (error) {
    if (error instanceof LogError) error.table ??= reader.content?.layout;
    throw error;
  }
  const { cases, activities, events, badRows, notes, passedOver } = collector;
  const { headings, columns } = reader.content!.layout!;
  const summary = { name: source.name, format: reader.format, columns, events: events.length + passedOver, badRows };
  return { summary: { ...summary, notes: [...notes] }, headings, cases, activities, events };
}

class LogReader {
  readonly collector: Collector;
  format: LogSummary['format'] = 'csv';
  content?: { layout?: TableLayout };
  /** An archive is first taken in whole, which is quick. Its progress is that of the entry that holds the log. */
  private isArchive = false;

  constructor(
    private readonly source: HostedLogSource,
    private readonly options: LogOptions,
    private readonly clues: ColumnClues,
  ) {
    this.collector = new Collector(options);
  }

  read(): Promise<void> {
    const { chunks, size } = this.source;
    const onCount = (bytes: number): void => {
      if (size && !this.isArchive) this.options.onProgress?.(bytes / size);
    };
    return this.readBytes(countedBytes(chunks, onCount), 0);
  }

  private async readBytes(chunks: Chunks, wrappings: number): Promise<void> {
    if (wrappings > MAX_WRAPPINGS) throw new LogError('The file holds archives within archives. Unpack it first.');
    const { first, all } = await peek(chunks, SIGNATURE_BYTES);
    const signature = String.fromCharCode(...concatenated(first).subarray(0, SIGNATURE_BYTES));
    if (signature.startsWith('\x1f\x8b'))
      return this.readBytes(countedBytes(this.source.gunzip?.(all) ?? inflated(all, 'gzip')), wrappings + 1);
    if (signature === 'PK\x03\x04') return this.readArchive(all, wrappings);
    if (signature === '\xd0\xcf\x11\xe0')
      throw new LogError(
        'The workbook has a password, or the old format .xls. Save it as .xlsx without one, or as CSV.',
      );
    return this.readText(decoded(all, this.options.encoding, (note) => this.collector.notes.add(note)));
  }

  private async readText(text: AsyncIterable<string>): Promise<void> {
    const { first, all } = await peek(text, HEAD_LENGTH);
    if (/^\s*<[?!\w]/.test(first.join(''))) {
      const reader = new (await import('./xes.js')).XesReader(this.collector, this.options.columns);
      [this.format, this.content] = ['xes', reader];
      return reader.read(all);
    }
    const table = (this.content = new Table(this.collector, this.clues));
    return (await import('./csv.js')).readCsv(all, table, this.collector, this.clues);
  }

  private async readArchive(chunks: Chunks, wrappings: number): Promise<void> {
    refuseIfLogTooLarge(this.source.size ?? 0, MAX_ARCHIVE_BYTES);
    this.isArchive = true;
    const [{ openZip }, { sheetsOf, WORKBOOK_PART }] = await Promise.all([import('./zip.js'), import('./xlsx.js')]);
    const entries = await openZip(chunks);
    if (entries.has(WORKBOOK_PART)) return this.readWorkbook(await sheetsOf(entries));
    const files = [...entries].filter(([path]) => !/\/$|^__MACOSX\/|(^|\/)\./.test(path));
    if (files.length === 1) return this.readBytes(files[0][1](this.options.onProgress), wrappings + 1);
    throw new LogError('The file is neither an xlsx workbook nor an archive of one log. Save the log as xlsx or CSV.');
  }

  /** Reads the sheet that was asked for, or else the first that has the headings of a log. */
  private async readWorkbook(sheets: Worksheet[]): Promise<void> {
    this.format = 'xlsx';
    const { sheet: asked, onProgress } = this.options;
    const names = (list: Worksheet[]): string => list.map(({ name }) => quoted(name)).join(', ');
    const candidates = sheets.filter(({ name, isHidden }) => (asked === undefined ? !isHidden : name === asked));
    let fault: LogError | undefined;
    for (const sheet of candidates) {
      const table = (this.content = new Table(this.collector, this.clues));
      try {
        await sheet.read((cells, row) => table.addRow(cells, row), onProgress);
        table.finish();
      } catch (error) {
        if (table.layout || !(error instanceof LogError)) throw error;
        if (columnsFound(error) > columnsFound(fault)) fault = error;
        continue;
      }
      const others = candidates.filter((other) => other !== sheet);
      if (others.length > 0) this.collector.notes.add(`The sheet ${names([sheet])} is read, and not ${names(others)}.`);
      return;
    }
    throw fault ?? new LogError(`The workbook has no such sheet. Its sheets are ${names(sheets)}.`, 'sheet');
  }
}

const columnsFound = (error?: LogError): number => (error ? Object.keys(error.table?.columns ?? {}).length : -1);
