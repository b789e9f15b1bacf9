/** Finds the element of a model that a row names, and the range that the row gives it. */
import { entryOf } from '../../common/entry-of.js';
import { nameKey } from '../../common/name-key.js';
import { quoted } from '../../common/quoted.js';
import { likelySpelling } from '../../common/spelling.js';
import type { TimeRange } from '../model.js';
import { distinctId } from '../read/preparse/safe-ids.js';
import { sideOf, type RangeSide } from '../time/range.js';
import { reversal, type CellProblem } from './cells.js';
import type { Entry } from './entries.js';
import type { StatedTime, TableProblem, TimesRow } from './table.js';

/** Why a row that could be read does not fit the model. */
export interface Mismatch extends TableProblem {
  /** Whether the model lacks what the row names. Another model may have it. */
  isUnmatched?: boolean;
  /** The name that the row most likely means. */
  likely?: string;
  /** The elements that the row could mean. */
  candidates?: Entry[];
}

const keysOf = ({ label, otherNames = [] }: Entry): Set<string> => new Set([label, ...otherNames].map(nameKey));

export const isCalled = (entry: Entry, name: string): boolean => keysOf(entry).has(nameKey(name));

/** A sheet for another model misses in every row, and each search for a spelling reads all names. */
const MAX_SEARCHES = 50;
const SHORTEST_PART = 4;

export class Matcher {
  private readonly byId = new Map<string, Entry>();
  private readonly byName = new Map<string, Entry[]>();
  private searches = 0;

  constructor(entries: Entry[]) {
    for (const entry of entries) this.byId.set(distinctId(entry.id), entry);
    for (const entry of entries) if (entry.poolId) this.byId.set(distinctId(entry.poolId), entry);
    for (const entry of entries) for (const key of keysOf(entry)) entryOf(this.byName, key, () => []).push(entry);
  }

  /** By the row's id if it has one, or else by its name, which may be an id too. More than one is ambiguous. */
  find({ id, name = '', kind, in: holder }: Omit<TimesRow, 'line'>): Entry[] {
    if (id !== undefined) return [this.withId(id) ?? []].flat();
    const fitting = this.named(name).filter(
      (entry) => (!kind || entry.kind === kind) && (!holder || isIn(entry, holder)),
    );
    // A task often shares its name with the flow into it, or with the event after it.
    const listed = fitting.filter(({ isListed }) => isListed);
    return listed.length > 0 ? listed : fitting;
  }

  withId(id: string): Entry | undefined {
    return this.byId.get(distinctId(id));
  }

  /** All that have this name, or else the one with this id. */
  named(name: string): Entry[] {
    return this.byName.get(nameKey(name)) ?? [this.byId.get(name) ?? []].flat();
  }

  /** The name that was most likely meant: one that is spelt nearly so, or the only one that holds these words. */
  likelyName(name: string, fits = (entry: Entry): boolean => entry.isListed): string | undefined {
    if (++this.searches > MAX_SEARCHES) return undefined;
    const key = nameKey(name);
    const keys = [...this.byName].filter(([, entries]) => entries.some(fits)).map(([each]) => each);
    const holds = (whole: string, part: string): boolean => part.length >= SHORTEST_PART && whole.includes(part);
    const overlapping = keys.filter((each) => holds(each, key) || holds(key, each));
    const likely = likelySpelling(key, keys) ?? (overlapping.length === 1 ? overlapping[0] : undefined);
    return likely === undefined ? undefined : this.byName.get(likely)!.find(fits)!.label;
  }

  likelyId(id: string): string | undefined {
    return ++this.searches > MAX_SEARCHES ? undefined : likelySpelling(id, this.byId.keys());
  }
}

function isIn({ parent }: Entry, holder: string): boolean {
  return parent !== undefined && (isCalled(parent, holder) || parent.id === holder || isIn(parent, holder));
}

/** The range that an element has once the stated time is put over its own. */
export function rangeAfter(
  time: StatedTime,
  entry: Pick<Entry, 'kind' | 'range' | 'label'> & { limit?: object },
): TimeRange | CellProblem {
  const isLimit = entry.kind === 'limit';
  if (time.isDeadline && !isLimit) {
    const cure = 'Write "max." for its longest time, or add a limit with the columns "from" and "to".';
    return { problem: `The row gives a deadline, but ${quoted(entry.label)} is no limit. ${cure}` };
  }
  // One time for a limit is its maximum, and says nothing of its minimum.
  const sides: RangeSide[] = isLimit && time.isPlain ? ['max'] : time.sides;
  const bound = (side: RangeSide): TimeRange => sideOf(sides.includes(side) ? time.range : entry.range, side);
  const range = { ...bound('min'), ...bound('max') };
  if (!entry.limit && Math.min(range.min ?? 0, range.max ?? 0) < 0)
    return { problem: `The time of ${quoted(entry.label)} cannot be negative. Remove the sign.` };
  return reversal(range) ?? range;
}
