/** Sets the files of a run beside those of a git revision, and picks the ones whose answers can differ. */
import { existsSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { Configurations } from '../../files/configurations.js';
import type { FindOptions } from '../../files/find.js';
import { blobIdOf, readBlobs, type Blob, type GitRevision } from '../../files/git-revision.js';
import { bytesOf } from '../../files/process-index.js';
import { isCheckable, mayBeCheckable } from '../../files/recognise.js';
import { scopeOf } from '../../files/scope.js';
import { affectedCallers, mayCall } from './callers.js';
import { findRenames, type FileContents } from './renames.js';

/** A file by its paths in the revision and now. */
interface Pair {
  before?: string;
  now?: string;
}

export interface ChangedFiles {
  /** The files to check. */
  pairs: Pair[];
  /** All files that the same command line would have given in the revision, in their order. */
  earlierPaths: string[];
  /** Those that it gives now. */
  presentPaths: string[];
  /** The contents in the revision, of the files for which they are not those on the disk. */
  earlierBytes: Map<string, Uint8Array>;
}

export interface BothConfigurations extends FindOptions {
  before: Configurations;
  now: Configurations;
}

const withoutConfigurations = (): BothConfigurations => {
  const none = new Configurations({ choice: false });
  return { before: none, now: none };
};

/**
 * `present` are the files that `paths` give now, also those that a configuration leaves out. An unchanged one is only
 * read and hashed, unless it calls a process. A change to a configuration or its table is a change to each of its files.
 */
export async function changedFiles(
  revision: GitRevision,
  paths: string[],
  present: string[],
  configurations = withoutConfigurations(),
): Promise<ChangedFiles> {
  const { modified, added, callers } = sortPresent(revision, present);
  const removed = removedFiles(revision, paths);
  const addedBytes = new Map(added.map(({ path, bytes }) => [path, bytes]));
  const kept = present.filter((path) => !addedBytes.has(path));
  const earlier = removed.length > 0 ? inOrderOf(paths, [...kept, ...removed.map(({ path }) => path)]) : kept;
  const [before, now] = [
    await configuredFiles(configurations.before, paths, earlier, configurations),
    await configuredFiles(configurations.now, paths, present, configurations),
  ];
  const reconfigured = new Set(kept.filter((path) => before.get(path) !== now.get(path)));
  const blobs = readBlobs([...modified.values()]);
  const earlierBytes = new Map<string, Uint8Array>([
    ...[...modified].map(([path, { id }]) => [path, blobs.get(id)!] as const),
    ...removed.map(({ path, bytes }) => [path, bytes] as const),
  ]);

  const renames = findRenames(removed, added);
  const laterBytes = [
    ...added.map(({ bytes }) => bytes),
    ...[...modified.keys(), ...reconfigured].flatMap((path) => bytesOf(path) ?? []),
  ];
  const unchangedCallers = callers.filter(({ path }) => !reconfigured.has(path));
  const affected = await affectedCallers(unchangedCallers, [...earlierBytes.values(), ...laterBytes]);
  const isChanged = (path: string): boolean => modified.has(path) || reconfigured.has(path) || affected.has(path);
  const pairs: Pair[] = present.flatMap((path) => {
    if (!addedBytes.has(path)) return isChanged(path) ? [{ before: path, now: path }] : [];
    const former = renames.get(path);
    // A configuration may treat a file differently in another place.
    const isAlike = former && before.get(former) === '' && now.get(path) === '';
    return isAlike && isOnlyMoved(earlierBytes.get(former)!, addedBytes.get(path)!)
      ? []
      : [{ before: former, now: path }];
  });
  const renamed = new Set(renames.values());
  pairs.push(...removed.filter(({ path }) => !renamed.has(path)).map(({ path }) => ({ before: path })));

  const [earlierPaths, presentPaths] = [[...before.keys()], [...now.keys()]];
  return {
    pairs: pairs.flatMap((pair) => withoutLeftOut(pair, before, now)),
    earlierPaths,
    presentPaths,
    earlierBytes,
  };
}

/** The files that are not left out, in their order, each with the version of its configuration or else an empty text. */
type ConfiguredFiles = Map<string, string>;

async function configuredFiles(
  configurations: Configurations,
  paths: string[],
  files: string[],
  options: FindOptions,
): Promise<ConfiguredFiles> {
  const configured: ConfiguredFiles = new Map();
  const found = files.map((path) => ({ path }));
  for (const { path } of await configurations.kept(paths, found, options))
    configured.set(path, (await configurations.of(path))?.version ?? '');
  return configured;
}

/** A file that is left out on one side is new or removed. */
function withoutLeftOut(pair: Pair, before: ConfiguredFiles, now: ConfiguredFiles): Pair[] {
  const kept = {
    ...(before.has(pair.before ?? '') && { before: pair.before }),
    ...(now.has(pair.now ?? '') && { now: pair.now }),
  };
  return (kept.before ?? kept.now) ? [kept] : [];
}

interface PresentFiles {
  modified: Map<string, Blob>;
  added: FileContents[];
  /** The unchanged files that may call a process. */
  callers: FileContents[];
}

function sortPresent(revision: GitRevision, present: string[]): PresentFiles {
  const sorted: PresentFiles = { modified: new Map(), added: [], callers: [] };
  for (const path of present) {
    const [blob, bytes = Buffer.alloc(0)] = [revision.blobAt(path), bytesOf(path)];
    if (!blob) sorted.added.push({ path, bytes });
    else if (blob !== 'foreign' && !isSame(blob, bytes)) sorted.modified.set(path, blob);
    else if (mayCall(bytes.toString('latin1'))) sorted.callers.push({ path, bytes });
  }
  return sorted;
}

/** On Windows, git gives a file other line ends than it stores. */
function isSame({ id }: Blob, bytes: Buffer): boolean {
  if (blobIdOf(bytes, id) === id) return true;
  return blobIdOf(Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1'), id) === id;
}

/** In another folder, a file that calls a process may find another definition of it. */
function isOnlyMoved(before: Uint8Array, now: Uint8Array): boolean {
  return Buffer.compare(before, now) === 0 && !mayCall(Buffer.from(now).toString('latin1'));
}

/** The models and networks of the revision that the paths would give, and that are no longer on the disk. */
function removedFiles(revision: GitRevision, paths: string[]): FileContents[] {
  const reach = scopeOf(paths);
  const candidates = [...revision.files].flatMap(([path, blob]) => {
    const by = existsSync(path) ? undefined : reach(path)?.by;
    return by && mayBeCheckable(path, by !== 'folder') ? [{ path, blob, by }] : [];
  });
  const blobs = readBlobs(candidates.map(({ blob }) => blob));
  return candidates
    .map(({ path, blob, by }) => ({ path: relative('.', path), bytes: blobs.get(blob.id)!, by }))
    .filter(({ path, bytes, by }) => by === 'name' || isCheckable(path, true, bytes));
}

/** As `findFiles` lists them. The order decides between two definitions of a process that are equally near. */
function inOrderOf(paths: string[], files: string[]): string[] {
  const reach = scopeOf(paths);
  return files
    .map((path) => ({ path, position: reach(path)?.position ?? 0, name: relative('.', path).replaceAll(sep, '\0') }))
    .sort((a, b) => a.position - b.position || (a.name < b.name ? -1 : 1))
    .map(({ path }) => path);
}
