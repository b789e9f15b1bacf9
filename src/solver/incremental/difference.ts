/** What one version of a list has and the other lacks, by identity. It is quickest if most items keep their positions. */
export function differenceOf<T>(before: readonly T[], after: readonly T[]): { removed: T[]; added: T[] } {
  if (before === after) return { removed: [], added: [] };
  const [removed, added] = [new Set<T>(), new Set<T>()];
  for (let index = 0; index < before.length; index++) if (before[index] !== after[index]) removed.add(before[index]);
  for (let index = 0; index < after.length; index++) if (before[index] !== after[index]) added.add(after[index]);
  if (removed.size > 0) for (const item of after) removed.delete(item);
  if (added.size > 0) for (const item of before) added.delete(item);
  return { removed: [...removed], added: [...added] };
}
