/** What has changed from one version of a file to another. */
import { PLACING } from './settings.js';
import type { DescribedElement, Version } from './version.js';

export interface Difference {
  /** The element's id. The one line on the layout has none. */
  id?: string;
  change: 'Added' | 'Removed' | 'Renamed' | 'Changed' | 'Moved';
  title: string;
  details: string[];
}

const NOT_SET = 'not set';

export function differences(before: Version, after: Version): Difference[] {
  const ids = [...new Set([...before.keys(), ...after.keys()])];
  const rankOf = (id: string): number => (after.get(id) ?? before.get(id))!.rank;
  const found = ids
    .sort((a, b) => rankOf(a) - rankOf(b))
    .flatMap((id) => differenceOf(id, before.get(id), after.get(id)) ?? []);
  const listed = new Set(found.map(({ id }) => id));
  const moved = ids.filter((id) => {
    const [old, now] = [before.get(id)?.place, after.get(id)?.place];
    return old && now && old !== now && !listed.has(id);
  });
  if (moved.length === 0) return found;
  const title = moved.length === 1 ? after.get(moved[0])!.title : `${moved.length} shapes and lines`;
  return [...found, { change: 'Moved', title, details: [] }];
}

function differenceOf(id: string, old?: DescribedElement, now?: DescribedElement): Difference | undefined {
  if (!old || !now) {
    const { title, settings } = (old ?? now)!;
    const details = [...settings].flatMap(([label, { text }]) => (PLACING.has(label) ? [] : `${label}: ${text}`));
    return { id, change: old ? 'Removed' : 'Added', title, details };
  }
  const details = [...new Set([...old.settings.keys(), ...now.settings.keys()])].flatMap((label) => {
    const [was, is] = [old.settings.get(label), now.settings.get(label)];
    return was?.key === is?.key ? [] : `${label}: ${was?.text ?? NOT_SET} → ${is?.text ?? NOT_SET}`;
  });
  if (old.kind !== now.kind) details.unshift(`Kind: ${old.kind} → ${now.kind}`);
  if (old.rest !== now.rest) details.push('Other settings, such as documentation or those of an engine');
  if (old.name === now.name)
    return details.length > 0 ? { id, change: 'Changed', title: old.title, details } : undefined;
  const title = `${old.title} → ${now.name ? `"${now.name}"` : 'no name'}`;
  return { id, change: details.length > 0 ? 'Changed' : 'Renamed', title, details };
}
