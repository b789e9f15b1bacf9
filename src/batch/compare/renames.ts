/** Finds out which of the new files are removed ones under another name. */
import { basename } from 'node:path';
import { grouped } from '../../common/grouped.js';

export interface FileContents {
  path: string;
  bytes: Uint8Array;
}

/** The share of their elements' ids that two files must have in common. Git asks for the same share of their lines. */
const MIN_SIMILARITY = 0.5;
/** Beyond this many pairs of files, only those with the same file name are held against each other. */
const MAX_PAIRS = 250_000;

/** The former path of each added file that has one. The most alike are paired first, and of those the ones that kept their name. */
export function findRenames(removed: FileContents[], added: FileContents[]): Map<string, string> {
  if (removed.length === 0) return new Map();
  const keyOf = ({ path }: FileContents): string => (removed.length * added.length > MAX_PAIRS ? basename(path) : '');
  const formers = grouped(removed.map(withIds), keyOf);
  const candidates = added.map(withIds).flatMap((now) =>
    (formers.get(keyOf(now)) ?? []).flatMap((before) => {
      const isCopy = Buffer.compare(before.bytes, now.bytes) === 0;
      const score = isCopy ? 2 : similarity(before.ids, now.ids);
      const keptName = Number(basename(before.path) === basename(now.path));
      return score >= MIN_SIMILARITY ? [{ before: before.path, now: now.path, score, keptName }] : [];
    }),
  );
  candidates.sort((a, b) => b.score - a.score || b.keptName - a.keptName);
  const [renames, taken] = [new Map<string, string>(), new Set<string>()];
  for (const { before, now } of candidates) {
    if (renames.has(now) || taken.has(before)) continue;
    renames.set(now, before);
    taken.add(before);
  }
  return renames;
}

function withIds(file: FileContents): FileContents & { ids: Set<string> } {
  const ids = new TextDecoder().decode(file.bytes).match(/\bid"?\s*[=:]\s*["'][^"']*/g);
  return { ...file, ids: new Set(ids) };
}

function similarity(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const id of a) if (b.has(id)) shared++;
  return shared / Math.max(a.size, b.size, 1);
}
