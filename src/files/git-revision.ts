/** The files of a git revision. Only commands that read objects are run, so the working tree and the index stay as they are. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { grouped } from '../common/grouped.js';
import { placeOf, withoutLinks } from './paths.js';

/** The contents of one file, as git names them. */
export interface Blob {
  id: string;
  /** The repository that holds it, which may be a submodule. */
  repository: string;
}

const [LINK_MODE, SUBMODULE_MODE] = ['120000', '160000'];
const MAX_LINKS_IN_A_ROW = 8;

export class GitError extends Error {}

function git(repository: string, args: string[], input?: string): Buffer {
  const { error, status, stdout, stderr } = spawnSync('git', args, { cwd: repository, input, maxBuffer: Infinity });
  if (status === 0) return stdout;
  if ((error as NodeJS.ErrnoException)?.code === 'ENOENT') throw new GitError('git is not installed, or not on PATH.');
  throw new GitError(
    String(stderr ?? error?.message)
      .replace(/^fatal: /, '')
      .trim(),
  );
}

/** The commit that a name stands for, if there is one. As in git, `main...` is where HEAD branched off `main`. */
export function commitOf(repository: string, name: string): string | undefined {
  const base = /^(.+)\.\.\.(?:HEAD)?$/.exec(name)?.[1];
  const ask = (...args: string[]): string | undefined => {
    try {
      return git(repository, args).toString().trim();
    } catch (error) {
      // Git says nothing if it merely does not know the name.
      if ((error as Error).message) throw error;
      return undefined;
    }
  };
  const commit = ask('rev-parse', '--verify', '--quiet', '--end-of-options', `${base ?? name}^{commit}`);
  return commit && base ? ask('merge-base', commit, 'HEAD') : commit;
}

export class GitRevision {
  /** By absolute path, without symbolic links. A link has the contents of the file that it led to. */
  readonly files = new Map<string, Blob>();
  /** The links that led to nothing in the revision, such as those to files outside the repository. */
  private readonly foreignLinks = new Set<string>();

  constructor(repository: string, commit: string) {
    const links = new Map<string, Blob>();
    this.list(withoutLinks(repository), commit, links);
    this.follow(links);
  }

  /** `'foreign'` for a file of which the revision has only a link. */
  blobAt(path: string): Blob | 'foreign' | undefined {
    const place = placeOf(path);
    return this.foreignLinks.has(place) ? 'foreign' : (this.files.get(place) ?? this.files.get(place.normalize()));
  }

  /** A submodule that is not checked out is left out, as it is when files are looked for. */
  private list(repository: string, commit: string, links: Map<string, Blob>): void {
    for (const entry of git(repository, ['ls-tree', '-r', '-z', '--full-tree', commit]).toString().split('\0')) {
      const [, mode, id, name] = /^(\d+) \w+ (\w+)\t(.+)$/s.exec(entry) ?? [];
      if (!name) continue;
      const path = join(repository, name);
      if (mode !== SUBMODULE_MODE) (mode === LINK_MODE ? links : this.files).set(path, { id, repository });
      else if (existsSync(join(path, '.git'))) this.list(path, id, links);
    }
  }

  private follow(links: Map<string, Blob>): void {
    const targets = readBlobs([...links.values()]);
    for (const link of links.keys()) {
      let path = link;
      for (let step = 0; step < MAX_LINKS_IN_A_ROW && links.has(path); step++)
        path = resolve(dirname(path), targets.get(links.get(path)!.id)!.toString());
      const blob = this.files.get(path);
      if (blob) this.files.set(link, blob);
      else this.foreignLinks.add(link);
    }
  }
}

/** The contents of the blobs by their ids, with one git process for each repository. */
export function readBlobs(blobs: Blob[]): Map<string, Buffer> {
  const contents = new Map<string, Buffer>();
  for (const [repository, own] of grouped(blobs, (blob) => blob.repository)) {
    const ids = [...new Set(own.map(({ id }) => id))];
    const output = git(repository, ['cat-file', '--batch'], `${ids.join('\n')}\n`);
    let at = 0;
    for (const id of ids) {
      const start = output.indexOf('\n', at) + 1;
      const size = /^\w+ blob (\d+)\n$/.exec(output.toString('latin1', at, start))?.[1];
      if (size === undefined) throw new GitError(`The repository lacks the object ${id}. Fetch it again.`);
      // It is copied, since a slice would take the whole output with it to a thread.
      contents.set(id, Buffer.from(output.subarray(start, start + Number(size))));
      at = start + Number(size) + 1;
    }
  }
  return contents;
}

/** The id that git would give these bytes, in a repository whose ids are like `sample`. */
export function blobIdOf(bytes: Uint8Array, sample: string): string {
  return createHash(sample.length === 40 ? 'sha1' : 'sha256')
    .update(`blob ${bytes.length}\0`)
    .update(bytes)
    .digest('hex');
}
