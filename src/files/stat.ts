/** What the file system says about a path, for callers to whom a missing file is no error. */
import { statSync, type Stats } from 'node:fs';

/** Nothing if the path cannot be looked at, for whatever reason. */
export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Whether both paths lead to one plain file, by whatever links. */
export function isSameFile(one: string, other: string): boolean {
  const [first, second] = [statIfPresent(one), statIfPresent(other)];
  return first?.isFile() === true && first.dev === second?.dev && first.ino === second.ino;
}
