/** Reading and saving. A file's version is the hash of its bytes, which unlike its time cannot miss a change. */
import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { writeAtomically } from '../../src/files/atomic-write.js';
import { MAX_FILE_BYTES } from '../../src/bpmn/xml/file-size.js';
import { Refusal } from '../http/refusal.js';
import { locate, type Served } from './served.js';

const REASONS: Record<string, string> = {
  EACCES: 'You lack the permission',
  EPERM: 'You lack the permission',
  EROFS: 'The disk is read-only',
  ENOSPC: 'The disk is full',
  EDQUOT: 'The disk is full',
  ENAMETOOLONG: 'The name is too long',
  ENOTDIR: 'Its folder is a file',
};

const versionOf = (bytes: Uint8Array): string => `"${createHash('sha256').update(bytes).digest('base64url')}"`;

function refuse(name: string, doing: string, error: unknown): never {
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''];
  throw reason ? new Refusal('file-error', `"${name}" cannot be ${doing}. ${reason}.`) : error;
}

async function bytesAt(path: string, name: string): Promise<Buffer | undefined> {
  try {
    const status = await stat(path);
    // Reading a pipe may never end.
    if (!status.isFile()) throw new Refusal('file-error', `"${name}" is not a file.`);
    if (status.size > MAX_FILE_BYTES)
      throw new Refusal('too-large', `"${name}" is larger than the ${MAX_FILE_BYTES / 2 ** 20} MB that are read.`);
    return await readFile(path);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOENT' ? undefined : refuse(name, 'read', error);
  }
}

export class ModelFiles {
  /** Saves take turns, so that of two made from one version only the first gets through. */
  private lastSave: Promise<unknown> = Promise.resolve();

  constructor(private readonly served: Served) {}

  async read(name: string): Promise<{ bytes: Buffer; version: string }> {
    const bytes = await bytesAt(await locate(this.served, name), name);
    if (!bytes) throw new Refusal('not-found', `There is no file "${name}".`);
    return { bytes, version: versionOf(bytes) };
  }

  /** Replaces the version `expected`; without one, makes a new file. Gives the new version. */
  save(name: string, bytes: Uint8Array, expected: string | undefined): Promise<string> {
    const inTurn = async (): Promise<string> => {
      const path = await locate(this.served, name);
      const present = await bytesAt(path, name);
      if ((present && versionOf(present)) !== expected) {
        const change = !expected ? 'exists already' : `has been ${present ? 'changed' : 'removed'} since it was opened`;
        throw new Refusal('changed-meanwhile', `"${name}" ${change}, and was left as it is.`);
      }
      await writeAtomically(path, bytes).catch((error) => refuse(name, 'written', error));
      return versionOf(bytes);
    };
    return (this.lastSave = this.lastSave.then(inTurn, inTurn));
  }
}
