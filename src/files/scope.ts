/** Whether the paths of a command line would reach a file. The file need not exist, so this also judges deleted ones. */
import { join, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { isGlob, NEVER_ENTERED, splitGlob } from './find.js';
import { placeOf, withoutLinks } from './paths.js';

export interface Reach {
  /** Whether the file is named itself, matches a glob, or lies in a named folder. */
  by: 'name' | 'glob' | 'folder';
  /** Which of the paths is the first to reach it. */
  position: number;
}

export function scopeOf(paths: string[]): (file: string) => Reach | undefined {
  const tests = paths.map(testFor);
  return (file) => {
    const place = placeOf(file);
    const position = tests.findIndex((test) => test(place));
    return position < 0 ? undefined : { by: tests[position](place)!, position };
  };
}

function testFor(path: string): (file: string) => Reach['by'] | undefined {
  const glob = isGlob(path) ? splitGlob(path) : undefined;
  const [named, top] = [placeOf(path), withoutLinks(glob?.folder ?? path)];
  const matches = glob && picomatch([glob.rest, `${glob.rest}/**`], { dot: true });
  return (file) => {
    if (file === named) return 'name';
    if (!file.startsWith(join(top, sep))) return undefined;
    const steps = relative(top, file).split(sep);
    if (steps.some((step) => NEVER_ENTERED.includes(step))) return undefined;
    if (!matches) return 'folder';
    return matches(steps.join('/')) ? 'glob' : undefined;
  };
}
