/** From the paths of a command line to its files, in an order that is the same on every machine. */
import { readdirSync, type Dirent } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import type { IgnoreRules } from './gitignore.js';
import { statIfPresent } from './stat.js';

export interface FoundFile {
  /** As it was given, or below the folder as that was given. */
  path: string;
  /** Why a folder or a glob stands here in place of its files. */
  problem?: string;
}

export interface FindOptions {
  /** Whether `.gitignore` files are honoured. Default: true. */
  ignore?: boolean;
  /** Ends the search of a folder at the first file for which it holds. */
  until?: (path: string) => boolean;
}

export const NEVER_ENTERED = ['.git', 'node_modules'];
const WILDCARD = /[*?[{]|[!+@]\(/;

/**
 * A file that is named is always listed, even if it is missing. Folders and globs give the models and networks that
 * git would not ignore, without following links to folders. No file is listed twice.
 */
export async function findFiles(paths: string[], options: FindOptions = {}): Promise<FoundFile[]> {
  const files: FoundFile[] = [];
  const seen = new Set<string>();
  for (const path of paths)
    for (const file of await expand(path, options)) {
      const absolute = resolve(file.path);
      if (!seen.has(absolute)) files.push(file);
      seen.add(absolute);
    }
  return files;
}

export function isGlob(path: string): boolean {
  return WILDCARD.test(path) && !statIfPresent(path);
}

/** A glob's leading folders, and the pattern below them. */
export function splitGlob(pattern: string): { folder: string; rest: string } {
  const posix = pattern.replaceAll(sep, '/');
  const folderEnd = posix.lastIndexOf('/', posix.search(WILDCARD)) + 1;
  return { folder: posix.slice(0, folderEnd) || '.', rest: posix.slice(folderEnd).replace(/\/$/, '') };
}

async function expand(path: string, options: FindOptions): Promise<FoundFile[]> {
  const status = statIfPresent(path);
  if (!status?.isDirectory() && !isGlob(path)) return [{ path }];
  const files = status ? await walk(path, options) : await walkGlob(path, options);
  if (files.length > 0) return files;
  const nothing = status ? 'This folder holds no model or network' : 'No model or network matches this pattern';
  return [{ path, problem: `${nothing}${options.ignore === false ? '' : ', apart from any that git ignores'}.` }];
}

/** The glob's leading folders count as named; below them it keeps to the rules of a folder. */
async function walkGlob(pattern: string, options: FindOptions): Promise<FoundFile[]> {
  const { glob } = await import('tinyglobby');
  const { folder, rest } = splitGlob(pattern);
  if (!statIfPresent(folder)?.isDirectory()) return [];
  const ignore = NEVER_ENTERED.map((name) => `**/${name}/**`);
  const matchesAndTheirFolders = new Set<string>();
  for (const match of await glob([rest, `${rest}/**`], { cwd: folder, dot: true, ignore }))
    for (let step = match; step !== dirname(step); step = dirname(step)) matchesAndTheirFolders.add(join(folder, step));
  return walk(folder, options, matchesAndTheirFolders);
}

async function walk(top: string, options: FindOptions, only?: Set<string>): Promise<FoundFile[]> {
  const { isIgnored, rulesAt, rulesWithin } = await import('./gitignore.js');
  const { isCheckable } = await import('./recognise.js');
  const files: FoundFile[] = [];
  let isOver = false;

  function visit(folder: string, rules: IgnoreRules): void {
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      files.push({ path: folder, problem: `This folder cannot be read (${(error as NodeJS.ErrnoException).code}).` });
      return;
    }
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (isOver) return;
      const path = join(folder, entry.name);
      const isFolder = entry.isDirectory();
      if (only?.has(path) === false) continue;
      if (options.ignore !== false && isIgnored(rules, resolve(path), isFolder)) continue;
      if (isFolder) {
        if (!NEVER_ENTERED.includes(entry.name)) visit(path, rulesWithin(rules, resolve(path)));
      } else if (isFileOrLink(entry, path) && isCheckable(path, only !== undefined)) {
        files.push({ path });
        isOver = options.until?.(path) ?? false;
      }
    }
  }

  visit(top, rulesAt(resolve(top)));
  return files;
}

/** Pipes and devices are left alone, since reading one may never end. A link to nothing is a missing file. */
function isFileOrLink(entry: Dirent, path: string): boolean {
  return entry.isFile() || (entry.isSymbolicLink() && (statIfPresent(path)?.isFile() ?? true));
}
