/** Reads XES (IEEE 1849). Each trace is a case. Attributes of the log, and nested ones, are passed over. */
import { quoted } from '../../common/quoted.js';
import { LogError } from '../log-error.js';
import type { LogColumns } from '../log.js';
import { detached, type Collector, type WrittenEvent } from './collector.js';
import type { TableLayout } from './table.js';
import { streamXml, type XmlListener } from './xml.js';

type Field = 'activity' | 'start' | 'end' | 'lifecycle' | 'instance';

/** XES has no key for the start of an event. These are what pm4py and others write. */
const START_KEYS = ['start_timestamp', 'time:start', 'start_time', 'startTime'];
const MAX_KEYS_LISTED = 200;

export class XesReader implements XmlListener {
  private readonly fields = new Map<string, Field>();
  /** The keys that events have, each with its field if it has one. */
  private readonly keys = new Map<string, Field | ''>();
  private depth = 0;
  /** The position of the open trace among the cases, or -1. */
  private trace = -1;
  private event?: WrittenEvent;
  private eventDepth = 0;

  constructor(
    private readonly collector: Collector,
    private readonly named: LogColumns = {},
  ) {
    for (const key of named.start === undefined && !named.time ? START_KEYS : []) this.fields.set(key, 'start');
    this.fields.set('concept:instance', 'instance');
    this.fields.set(named.lifecycle ?? 'lifecycle:transition', 'lifecycle');
    this.fields.set(named.end || named.time || 'time:timestamp', 'end');
    if (named.start) this.fields.set(named.start, 'start');
    this.fields.set(named.activity || 'concept:name', 'activity');
  }

  get layout(): TableLayout {
    const keyOf = (field: Field): string | undefined =>
      [...this.keys.keys()].find((key) => this.fields.get(key) === field);
    const [activity, start, end, lifecycle] = (['activity', 'start', 'end', 'lifecycle'] as const).map(keyOf);
    const times = start ? { start, end } : { time: end, ...(lifecycle && { lifecycle }) };
    return { headings: [...this.keys.keys()], columns: { activity, ...times } };
  }

  async read(text: AsyncIterable<string>): Promise<void> {
    await streamXml(text, this);
    const { activity, start, end, time, lifecycle } = this.named;
    const absent = [activity, start, end, time, lifecycle].find((key) => key && !this.keys.has(key));
    if (absent) throw new LogError(`No event of the log has the attribute ${quoted(absent)}.`, 'columns');
  }

  open(name: string, { key, value = '' }: Record<string, string | undefined>, line: number): void {
    const depth = ++this.depth;
    if (this.event) {
      if (depth > this.eventDepth + 1 || key === undefined) return;
      const field = this.keys.get(key) ?? this.addKey(key);
      if (field) this.event[field] = value.trim();
      else if (this.keys.has(key)) this.collector.addUnused(key, value.trim());
    } else if (depth === 1 && name !== 'log') {
      throw new LogError(`The file is XML, but starts with ${quoted(`<${name}>`)} and not with the <log> of XES.`);
    } else if (depth === 2 && name === 'trace') {
      this.trace = this.collector.cases.push(`trace on line ${line}`) - 1;
    } else if (name === 'event' && depth === (this.trace < 0 ? 2 : 3)) {
      this.event = { line, case: this.trace, activity: '', start: '', end: '', lifecycle: '', instance: '' };
      this.eventDepth = depth;
    } else if (depth === 3 && this.trace >= 0 && key === (this.named.case || 'concept:name')) {
      this.collector.nameCase(this.trace, value.trim());
    }
  }

  private addKey(key: string): Field | '' {
    const field = this.fields.get(key) ?? '';
    if (field || this.keys.size < MAX_KEYS_LISTED) this.keys.set(detached(key), field);
    return field;
  }

  close(): void {
    if (this.event && this.depth === this.eventDepth) {
      if (this.trace < 0) this.collector.reject(this.event.line, 'It belongs to no trace.');
      else this.collector.add(this.event);
      this.event = undefined;
    }
    if (this.depth-- === 2) this.trace = -1;
  }
}
