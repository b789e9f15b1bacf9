/** The entries that go by the name of an element: the rows of the table of times, and the agent's gateways. */
import type { EntryPlace, ModelConfiguration, NamedEntry } from '../bpmn/configured/model-configuration.js';
import type { Control, TimeRange } from '../bpmn/model.js';
import { hasBound, sideOf } from '../bpmn/time/range.js';
import { readTimesTable } from '../bpmn/times-table/read-table.js';
import { columnInWords, type TimesRow } from '../bpmn/times-table/table.js';
import { nameKey } from '../common/name-key.js';
import { quoted } from '../common/quoted.js';
import { ConfigurationError } from './configuration-error.js';
import type { ConfigurationEntries } from './entries.js';
import { addLimitEntry } from './limits.js';

type Place = Omit<EntryPlace, 'entry'>;
type Lists = Pick<ModelConfiguration, 'times' | 'gateways' | 'limits' | 'scopeLimits'>;

const NOUNS = {
  step: 'task',
  wait: 'catching event',
  time: 'task, or event outside a race,',
  gateway: 'gateway that picks among branches',
  limit: 'process, pool, sub-process or call activity',
};

const NEEDS_KIND =
  'Another element has that name. In a column "kind", write "limit" for a process or a sub-process, or "wait" for an event.';

function fail(place: Place, fault: string): never {
  throw new ConfigurationError(place, fault);
}

export class NamedEntries {
  readonly lists: Lists = { times: [], gateways: [], limits: [], scopeLimits: [] };
  /** What has been said of each name, and where. */
  private readonly said = new Map<string, Place & { value: string }>();

  constructor(private readonly entries: ConfigurationEntries) {}

  addGateway(place: Place, named: Pick<NamedEntry, 'name' | 'in'>, control: Control): void {
    const entry = this.entryFor(place, named, 'gateway', control);
    if (entry) this.lists.gateways.push({ ...entry, control });
  }

  addTable(file: string, bytes: Uint8Array): void {
    const { rows, problems, remarks } = readTimesTable(bytes);
    if (problems.length > 0) {
      const [first] = problems;
      const column = first.column ? `In ${columnInWords(first.column)}: ` : '';
      const more = problems.length > 1 ? ` This is the first of ${problems.length} mistakes.` : '';
      fail({ file, line: first.line }, `${column}${first.message}${more}`);
    }
    for (const { line, message, holdsTimes } of remarks)
      if (holdsTimes)
        this.entries.remarks.push(
          `${file}:${line}: ${message} If its times should count, head it "min", "max" or "time".`,
        );
    for (const row of rows) this.addRow({ file, line: row.line }, row);
  }

  /** A row that is yet to be filled in says nothing. */
  private addRow(place: Place, row: TimesRow): void {
    const { name, kind, time, from, to } = row;
    const control = row.control === 'none' ? undefined : row.control;
    const isTimed = time !== undefined && hasBound(time.range);
    if (!isTimed && (!control || (kind ?? 'gateway') !== 'gateway')) return;
    if (time?.hasMonths) fail(place, 'The row counts months or years, which have no fixed length. Give it in days.');
    const asLimit = (): TimeRange => (time!.isPlain ? sideOf(time!.range, 'max') : time!.range);
    if (isTimed && (from || to)) return this.addLimit(place, row, asLimit());
    if (!name) fail(place, 'The row has no name. This table serves many models, so it goes by names and not by ids.');
    const named = { name, in: row.in };
    if (!isTimed) return this.addGateway(place, named, control!);
    if (kind === 'gateway')
      fail(place, 'The configuration gives no time to a gateway. Clear it, and set it in the model.');
    if (Math.min(time.range.min ?? 0, time.range.max ?? 0) < 0) fail(place, 'The time is negative. Remove the sign.');
    if (kind === 'limit') {
      const entry = this.entryFor(place, named, 'limit', asLimit());
      return void (entry && this.lists.scopeLimits.push({ ...entry, range: asLimit() }));
    }
    if (time.isDeadline)
      fail(place, 'The row gives a deadline. Write "max." for a longest time, or give a limit its "from" and "to".');
    const entry = this.entryFor(place, named, kind ?? 'time', [time.range, control === 'agent']);
    if (entry) this.lists.times.push({ ...entry, kind, range: time.range, control });
  }

  private addLimit(place: Place, row: TimesRow, range: TimeRange): void {
    if (!row.from || !row.to) fail(place, 'The limit has only one end. Give it both "from" and "to".');
    const [from, to] = [{ name: row.from }, { name: row.to }];
    this.lists.limits.push({ ...addLimitEntry(place, from, to, this.entries), name: row.name, from, to, range });
  }

  /** Nothing if an earlier entry says the same. One that says something else is a mistake. */
  private entryFor(
    place: Place,
    named: Pick<NamedEntry, 'name' | 'in'>,
    kind: keyof typeof NOUNS,
    setting: unknown,
  ): NamedEntry | undefined {
    const keyOf = (each: string): string => JSON.stringify([each, nameKey(named.name), nameKey(named.in ?? '')]);
    const keys = (kind === 'time' ? ['step', 'wait'] : [kind]).map(keyOf);
    const value = JSON.stringify(setting);
    const other = keys.map((key) => this.said.get(key)).find((earlier) => earlier && earlier.value !== value);
    if (other)
      fail(
        place,
        `${quoted(named.name)} has another setting at ${other.file}:${other.line}. Keep one, or tell them apart with the column "in".`,
      );
    if (keys.every((key) => this.said.has(key))) return undefined;
    for (const key of keys) this.said.set(key, { ...place, value });
    const fault = `No ${NOUNS[kind]}${named.in ? ` in ${quoted(named.in)}` : ''} is called ${quoted(named.name)}.`;
    return {
      ...this.entries.add(place, fault, [named.name], kind === 'time' && !named.in ? NEEDS_KIND : undefined),
      ...named,
    };
  }
}
