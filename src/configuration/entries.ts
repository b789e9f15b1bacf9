/** The entries of a configuration that are meant to match something, and the warning for each that does not. */
import type { EntryPlace, EntryUsage } from '../bpmn/configured/model-configuration.js';
import { nameKey } from '../common/name-key.js';
import { quoted } from '../common/quoted.js';
import { likelySpelling } from '../common/spelling.js';

interface Entry extends EntryPlace {
  /** What to say if it matches nothing. */
  fault: string;
  /** The names of elements that it needs. */
  names: string[];
  /** What to advise if the models have these names, but on elements that the entry is not for. */
  cureIfNamed?: string;
}

/** Each search for a spelling reads all names of all models, so only the first warnings are spelt out. */
const MAX_WARNINGS = 20;

export class ConfigurationEntries {
  /** One line for each part of the table that may be meant to count, and is not read. */
  readonly remarks: string[] = [];
  private readonly unmatched = new Map<number, Entry>();
  /** The names that were met in models, by their keys. */
  private readonly names = new Map<string, string>();
  private count = 0;

  /** Numbers an entry. One without a `fault` need not match anything. */
  add(
    { file, line }: Omit<EntryPlace, 'entry'>,
    fault?: string,
    names: string[] = [],
    cureIfNamed?: string,
  ): EntryPlace {
    const place = { entry: this.count++, file, line };
    if (fault) this.unmatched.set(place.entry, { ...place, fault, names, cureIfNamed });
    return place;
  }

  note({ matched, names = [] }: Pick<EntryUsage, 'matched'> & Partial<EntryUsage>): void {
    for (const entry of matched) this.unmatched.delete(entry);
    if (!this.allMatch) for (const name of names) this.names.set(nameKey(name), name);
  }

  get allMatch(): boolean {
    return this.unmatched.size === 0;
  }

  /** One line for each entry that has matched nothing so far. */
  warnings(): string[] {
    const all = [...this.unmatched.values()].sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
    const lines = all
      .slice(0, MAX_WARNINGS)
      .map((entry) => `${entry.file}:${entry.line}: ${entry.fault} ${this.cureFor(entry)}`);
    return all.length > MAX_WARNINGS ? [...lines, `${all.length - MAX_WARNINGS} more entries match nothing.`] : lines;
  }

  private cureFor({ names, cureIfNamed }: Entry): string {
    const unknown = names.map(nameKey).filter((key) => !this.names.has(key));
    if (cureIfNamed && unknown.length === 0) return cureIfNamed;
    const likely = unknown.flatMap((key) => likelySpelling(key, this.names.keys()) ?? []);
    if (likely.length === 0) return 'Correct the entry, or remove it.';
    return `Did you mean ${likely.map((key) => quoted(this.names.get(key)!)).join(' and ')}?`;
  }
}
