/** Takes the events of a log as text, in whatever format they were stored, and checks and keeps them. */
import { entryOf } from '../../common/entry-of.js';
import { quoted } from '../../common/quoted.js';
import { checksum } from '../checksum.js';
import { LogError } from '../log-error.js';
import type { BadRow, LogOptions } from '../log.js';
import { ABORT, COMPLETE, EventTable, INTERVAL, START } from './event-table.js';
import { LifecycleEvidence, transitionOf } from './lifecycle.js';
import { TimeReader } from './time-reader.js';

/** What a row lacks is the empty text. An event with one time has it as its `end`. */
export interface WrittenEvent {
  line: number;
  /** Its position in `cases`. */
  case: number;
  activity: string;
  start: string;
  end: string;
  lifecycle: string;
  instance: string;
}

const MAX_BAD_ROWS_NAMED = 100;
const KINDS = { start: START, complete: COMPLETE, abort: ABORT };

/** A text that was cut from a chunk keeps all of that chunk in memory. Its copy does not. */
export const detached = (text: string): string => ` ${text}`.slice(1);

export class Collector {
  readonly events = new EventTable();
  readonly cases: string[] = [];
  readonly activities: string[] = [];
  readonly badRows = { count: 0, first: [] as BadRow[] };
  readonly notes = new Set<string>();
  /** The events that are neither a start nor an end. */
  passedOver = 0;
  private readonly casePositions = new Map<string, number>();
  private readonly activityPositions = new Map<string, number>();
  private readonly times: TimeReader;
  /** The events that wait for a date which shows whether the day or the month comes first. */
  private waiting: WrittenEvent[] = [];
  /** By the name of each column that has no purpose. Absent once a start is found, or if the user names the lifecycle. */
  private unused?: Map<string, LifecycleEvidence>;

  constructor(options: LogOptions) {
    if (options.columns?.lifecycle === undefined) this.unused = new Map();
    this.times = new TimeReader(options);
  }

  caseCalled(id: string): number {
    return positionOf(id, this.cases, this.casePositions);
  }

  /** Names a case that is one of its own whatever it is called, as a trace in XES is. */
  nameCase(position: number, id: string): void {
    this.cases[position] = detached(id);
  }

  reject(line: number, problem: string): void {
    if (this.badRows.count++ < MAX_BAD_ROWS_NAMED) this.badRows.first.push({ line, problem });
  }

  /** Takes a cell that no field of its event holds, in case its column turns out to be the lifecycle. */
  addUnused(column: string, cell: string): void {
    if (this.unused) entryOf(this.unused, column, () => new LifecycleEvidence()).add(cell);
  }

  add(event: WrittenEvent): void {
    if (!event.activity) return this.reject(event.line, 'It names no activity.');
    if (!event.start && !event.end) return this.reject(event.line, 'It has no time.');
    const isStartClear = this.times.isClear(event.start, event.line);
    if (!this.times.isClear(event.end, event.line) || !isStartClear) return void this.waiting.push(event);
    if (this.waiting.length > 0 && this.times.isOrderKnown) this.keepWaiting();
    this.keep(event);
  }

  /** Throws if the log as a whole cannot be trusted. */
  finish(): void {
    this.times.settleOrder();
    this.keepWaiting();
    for (const note of this.times.notes()) this.notes.add(note);
    if (this.passedOver > 0)
      this.notes.add(
        `Events that neither start nor end an activity are not used: ${this.passedOver.toLocaleString('en')}.`,
      );
    const { count, first } = this.badRows;
    first.sort((a, b) => a.line - b.line);
    if (count > this.events.length + this.passedOver) {
      const rows = count + this.events.length + this.passedOver;
      throw new LogError(
        `${count} of ${rows} rows cannot be read. Line ${first[0].line}: ${first[0].problem}`,
        'columns',
      );
    }
    if (this.events.length === 0) throw new LogError('The log holds no events. Export it again.');
    const [column] = [...(this.unused ?? [])].find(([, { isLifecycle }]) => isLifecycle) ?? [];
    if (column !== undefined)
      throw new LogError(
        `${quoted(column)} seems to say which events are starts and which are completions. Name it as the lifecycle, or say that there is none.`,
        'columns',
      );
  }

  private keepWaiting(): void {
    for (const event of this.waiting) this.keep(event);
    this.waiting = [];
  }

  private keep(event: WrittenEvent): void {
    const { line } = event;
    const transition = event.start ? (event.end ? 'complete' : 'start') : transitionOf(event.lifecycle);
    if (!transition)
      return this.reject(line, `${quoted(event.lifecycle)} is no lifecycle such as "start" or "complete".`);
    if (transition === 'other') return void this.passedOver++;
    if (event.start || transition === 'start') this.unused = undefined;
    const start = this.times.read(event.start || event.end, line);
    const end = event.start && event.end ? this.times.read(event.end, line) : start;
    if (!start || !end) {
      const text = start ? event.end : event.start || event.end;
      const cure = /^[\d.,]+(E\+\d+)?$/.test(text) ? ' In a spreadsheet, give its column a date format.' : '';
      return this.reject(line, `${quoted(text)} is no date and time, such as 2026-03-24 09:05.${cure}`);
    }
    if (end.instant < start.instant) return this.reject(line, 'It ends before it starts.');

    const { events } = this;
    const at = events.append();
    events.case[at] = event.case;
    events.activity[at] = positionOf(event.activity, this.activities, this.activityPositions);
    events.kind[at] = event.start && event.end ? INTERVAL : KINDS[transition];
    events.start[at] = start.instant;
    events.end[at] = end.instant;
    events.startOffset[at] = start.offset;
    events.endOffset[at] = end.offset;
    events.instance[at] = event.instance ? checksum(event.instance) : 0;
  }
}

/** An accent may be a character of its own or part of a letter, and is the same text either way. */
function positionOf(written: string, list: string[], positions: Map<string, number>): number {
  const known = positions.get(written);
  if (known !== undefined) return known;
  const text = written.normalize();
  let position = positions.get(text);
  if (position === undefined) {
    position = list.push(detached(text)) - 1;
    positions.set(list[position], position);
  }
  return position;
}
