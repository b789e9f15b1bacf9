/** Holds the rows of a table against a model: what each would change, or why it cannot be taken. */
import { grouped } from '../../common/grouped.js';
import { nameKey } from '../../common/name-key.js';
import { quoted } from '../../common/quoted.js';
import type { AttributeValues } from '../annotate/editor.js';
import { distinctId } from '../read/preparse/safe-ids.js';
import { formatRange, writtenBound } from '../time/duration.js';
import { hasBound } from '../time/range.js';
import { changeOf, type EntryChange, type WrittenAttributes } from './change.js';
import type { Entry } from './entries.js';
import { areSameEnds, endInWords, endsOf, type Ends } from './limit-ends.js';
import { isCalled, Matcher, rangeAfter, type Mismatch } from './match.js';
import type { TimesRow } from './table.js';

export interface NewLimit {
  /** The id that its row asks for. */
  id?: string;
  attributes: AttributeValues;
  description: string;
}

export interface TimesPlan {
  changes: EntryChange[];
  newLimits: NewLimit[];
  /** The rows that were matched and could be taken, whether or not they change anything. */
  taken: TimesRow[];
  /** Why each of the other rows that state something is not taken. */
  problems: Mismatch[];
  remarks: Mismatch[];
}

export interface PlanInput {
  entries: Entry[];
  /** Nothing for an element that no attribute of ours can change, such as a deadline in a note. */
  writtenOn(id: string): WrittenAttributes | undefined;
  /** Whether a row with an id must fit by its name too. Among several files, an id such as `Task_1` says little. */
  needsSameName?: boolean;
}

const MAX_IDS_SHOWN = 5;

export function planTimes(rows: TimesRow[], input: PlanInput): TimesPlan {
  const planner = new Planner(rows, input);
  for (const row of rows) planner.add(row);
  return planner.plan;
}

const statementOf = ({ time, control, from, to }: TimesRow): string => JSON.stringify([time?.range, control, from, to]);
const statesNothing = ({ time, control, from, to }: TimesRow): boolean => !time && !control && !from && !to;
const keyOf = ({ id, name = '', kind, in: holder = '' }: TimesRow): string =>
  [id, nameKey(name), kind, nameKey(holder)].join('\n');

class Planner {
  readonly plan: TimesPlan = { changes: [], newLimits: [], taken: [], problems: [], remarks: [] };
  private readonly matcher: Matcher;
  private readonly namesakes: Map<string, TimesRow[]>;
  /** The row that was taken for each element or new limit. */
  private readonly firstRows = new Map<Entry | string, TimesRow>();

  constructor(
    rows: TimesRow[],
    private readonly input: PlanInput,
  ) {
    this.matcher = new Matcher(input.entries);
    this.namesakes = grouped(rows, keyOf);
  }

  add(row: TimesRow): void {
    const problem = this.take(row);
    if (!problem && row.time?.hasMonths)
      this.plan.remarks.push({
        line: row.line,
        message: 'The time is written with months of 30 days and years of 365. Give it in days to be exact.',
      });
    if (!problem) this.plan.taken.push(row);
    // A heading within a sheet names no element, and nothing is lost with it.
    else (statesNothing(row) ? this.plan.remarks : this.plan.problems).push(problem);
  }

  private take(row: TimesRow): Mismatch | undefined {
    const hasEnds = Boolean(row.from ?? row.to);
    const found = this.matcher.find(row).filter((entry) => (!hasEnds || entry.limit) && this.fitsName(row, entry));
    if (found.length === 0)
      return hasEnds && (row.kind ?? 'limit') === 'limit' ? this.takeByEnds(row) : this.unmatched(row);
    if (found.length > 1 && !this.isRepeatedFor(row, found)) return ambiguous(row, found);
    return found.map((entry) => this.takeFor(row, entry)).find(Boolean);
  }

  private fitsName({ id, name }: TimesRow, entry: Entry): boolean {
    return !this.input.needsSameName || !id || !name || isCalled(entry, name);
  }

  /** As many equal rows as there are elements of that name leave no doubt. */
  private isRepeatedFor(row: TimesRow, found: Entry[]): boolean {
    const rows = this.namesakes.get(keyOf(row))!;
    return rows.length === found.length && rows.every((other) => statementOf(other) === statementOf(row));
  }

  private unmatched(row: TimesRow): Mismatch {
    const { line, id, name = '', kind } = row;
    const miss = (message: string, likely?: string): Mismatch => ({ line, message, isUnmatched: true, likely });
    const [namesake] = name ? this.matcher.named(name) : [];
    if (id !== undefined) {
      const likely = namesake ? undefined : this.matcher.likelyId(id);
      const cure =
        likely && likely !== id ? `Did you mean ${quoted(likely)}?` : 'Clear the id to match the row by its name.';
      return miss(`No element ${name ? `called ${quoted(name)} ` : ''}has the id ${quoted(id)}. ${cure}`);
    }
    if (namesake) {
      const place = row.in ? ` in ${quoted(row.in)}` : '';
      return miss(
        `No ${kind ?? 'element'}${place} is called ${quoted(name)}. Correct or clear the row's "${place ? 'in' : 'kind'}".`,
      );
    }
    const likely = this.matcher.likelyName(name);
    const otherwise =
      kind === 'limit' ? 'To add it, name its ends under "from" and "to".' : 'Write its name as the diagram has it.';
    const cure = likely ? `Did you mean ${quoted(likely)}?` : otherwise;
    return miss(`No ${kind ?? 'step, wait, gateway or limit'} is called ${quoted(name)}. ${cure}`, likely);
  }

  private takeFor(row: TimesRow, entry: Entry): Mismatch | undefined {
    const { line } = row;
    const name = quoted(entry.label);
    if (row.id && row.name && !isCalled(entry, row.name))
      this.plan.remarks.push({
        line,
        message: `The row is called ${quoted(row.name)}, but its id is that of ${name}. The id counts.`,
      });
    const written = this.input.writtenOn(entry.id);
    if (row.id && row.kind && !row.time && hasBound(entry.range) && (written?.('min') ?? written?.('max')))
      this.plan.remarks.push({
        line,
        message: `The row has no time, so ${name} keeps its own. Write "none" to remove it.`,
      });
    if (statesNothing(row)) return undefined;
    if (this.firstRows.has(entry)) return this.repeated(row, entry, name);

    const change = changeOf(row, entry, written ?? (() => undefined));
    if ('problem' in change) return { line, message: change.problem };
    if (entry.limit) {
      const ends = endsOf(row, this.matcher, entry.limit);
      if ('message' in ends) return ends;
      if (!areSameEnds(ends, entry.limit)) {
        Object.assign(change.attributes, ends);
        change.parts.push(this.spanOf(ends));
      }
    }
    if (change.parts.length > 0 && !written) {
      const source = entry.limit
        ? "is stated by a note, a due date, the configuration or another tool's markup. Change it there."
        : 'has no id. Give it one.';
      return { line, message: `${name} ${source}` };
    }
    this.firstRows.set(entry, row);
    if (change.remark) this.plan.remarks.push({ line, message: change.remark });
    if (change.parts.length > 0) this.plan.changes.push(change);
    return undefined;
  }

  private repeated(row: TimesRow, subject: Entry | string, name: string): Mismatch | undefined {
    const first = this.firstRows.get(subject)!;
    if (statementOf(first) === statementOf(row)) return undefined;
    return {
      line: row.line,
      message: `Line ${first.line} already says something else of ${name}. Remove one of the two rows.`,
    };
  }

  /** Changes the limit that has these ends, unless the row and the limit have different names. Or else adds one. */
  private takeByEnds(row: TimesRow): Mismatch | undefined {
    const { line, id, name, time } = row;
    const ends = endsOf(row, this.matcher);
    if ('message' in ends) return ends;
    const twins = this.input.entries.filter(
      ({ limit }) => limit && areSameEnds(limit, ends) && limit.when.length === 0 && !(name && limit.name) && !id,
    );
    if (twins.length > 0) return twins.length > 1 ? ambiguous(row, twins) : this.takeFor(row, twins[0]);

    const span = this.spanOf(ends);
    const label = name ?? `the limit ${span}`;
    if (this.firstRows.has(nameKey(label))) return this.repeated(row, nameKey(label), quoted(label));
    const range = time ? rangeAfter(time, { kind: 'limit', label, range: {}, limit: ends }) : {};
    if ('problem' in range) return { line, message: range.problem };
    if (!hasBound(range)) return { line, message: `The new limit ${span} has no time. Give it a min or a max.` };
    if (row.control) return { line, message: 'Nobody controls a limit. Leave its control empty.' };
    this.firstRows.set(nameKey(label), row);
    const attributes = { name, ...ends, min: writtenBound(range, 'min'), max: writtenBound(range, 'max') };
    const description = `new limit ${name ? `${quoted(name)} ` : ''}${span}, ${formatRange(range)}`;
    this.plan.newLimits.push({ id, attributes, description });
    return undefined;
  }

  private spanOf(ends: Ends): string {
    return `from ${quoted(endInWords(ends, 'from', this.matcher))} to ${quoted(endInWords(ends, 'to', this.matcher))}`;
  }
}

function ambiguous({ line, name }: TimesRow, candidates: Entry[]): Mismatch {
  const ids = candidates.slice(0, MAX_IDS_SHOWN).map(({ id }) => distinctId(id));
  const fault = `${candidates.length} elements ${name ? `are called ${quoted(name)}` : 'fit the row'}.`;
  const cure = `Repeat the row for each, or give the id of one (${ids.join(', ')}${candidates.length > ids.length ? ', …' : ''}).`;
  return { line, message: `${fault} ${cure}`, candidates };
}
