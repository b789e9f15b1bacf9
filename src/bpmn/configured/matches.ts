/** Finds the entries of a configuration that name an element, and keeps count of what was matched and what was set. */
import { grouped } from '../../common/grouped.js';
import { nameKey } from '../../common/name-key.js';
import type { ConfiguredReading, ConfiguredSetting, EntryPlace, NamedEntry } from './model-configuration.js';

/** The entry for an element that has these names, and lies in holders that have those, the innermost first. */
export type EntryFinder<Entry> = (
  names: string[],
  holders?: string[],
  fits?: (entry: Entry) => boolean,
) => Entry | undefined;

export class Matches {
  private readonly settings = new Map<string, ConfiguredSetting>();
  readonly calendars: ConfiguredReading['calendars'] = [];
  readonly loneEnds: ConfiguredReading['loneEnds'] = [];
  private readonly matched = new Set<number>();
  private readonly names = new Set<string>();

  /** An entry for a pool or a sub-process wins over one for anywhere. */
  finderIn<Entry extends NamedEntry>(entries: Entry[]): EntryFinder<Entry> {
    const byName = grouped(entries, ({ name }) => nameKey(name));
    return (names, holders = [], fits = () => true) => {
      for (const name of names) this.see(name);
      const named = names.flatMap((name) => byName.get(nameKey(name)) ?? []).filter(fits);
      const found = [
        ...holders.flatMap((holder) => named.filter((entry) => entry.in && nameKey(entry.in) === nameKey(holder))),
        ...named.filter((entry) => !entry.in),
      ];
      for (const entry of found) this.match(entry);
      return found[0];
    };
  }

  see(name: string): void {
    this.names.add(name);
  }

  match({ entry }: EntryPlace): void {
    this.matched.add(entry);
  }

  set(element: string, setting: ConfiguredSetting['setting'], { file, line }: EntryPlace): void {
    this.settings.set(`${setting} ${element}`, { element, setting, file, line });
  }

  get result(): ConfiguredReading {
    return {
      settings: [...this.settings.values()],
      calendars: this.calendars,
      loneEnds: this.loneEnds,
      matched: [...this.matched],
      names: [...this.names],
    };
  }
}
