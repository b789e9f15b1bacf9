/** Paths as files and reports store them: the same from every working folder and on every platform. */
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** From a folder to a file, with forward slashes. A way that leaves the folder is tried again without symbolic links. */
export function pathFrom(folder: string, path: string): string {
  const way = isInside(folder, path) ? relative(folder, path) : relative(withoutLinks(folder), placeOf(path));
  return way.replaceAll(sep, '/');
}

/** The real path of a file's folder, and the file's own name even if it is a link. */
export function placeOf(file: string): string {
  return join(withoutLinks(dirname(file)), basename(file));
}

/** The real path, as far as the path exists. */
export function withoutLinks(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync(absolute);
  } catch {
    return dirname(absolute) === absolute ? absolute : join(withoutLinks(dirname(absolute)), basename(absolute));
  }
}

/** The top folder of the git repository in which a folder lies. */
export function repositoryOf(folder: string): string | undefined {
  const absolute = resolve(folder);
  if (existsSync(join(absolute, '.git'))) return absolute;
  return dirname(absolute) === absolute ? undefined : repositoryOf(dirname(absolute));
}
