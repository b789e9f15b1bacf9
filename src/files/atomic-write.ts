/** Writes a file so that nobody ever sees it half written. */
import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { access, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

const isMissing = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'ENOENT';

/** The file that a path leads to through any symbolic links, even if that file does not exist yet. */
async function targetOf(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if (!isMissing(error)) throw error;
    const link = await readlink(path).catch(() => undefined);
    return link === undefined ? path : targetOf(resolve(await realpath(dirname(path)), link));
  }
}

/**
 * Replaces a file in one step, so that a crash or a full disk leaves either the old contents or the new. The file keeps
 * its mode and, where that is allowed, its owner; a symbolic link stays a link; a read-only file is refused.
 */
export async function writeAtomically(path: string, contents: Uint8Array | string): Promise<void> {
  const target = await targetOf(path);
  const old = await stat(target).catch((error: unknown) => (isMissing(error) ? undefined : Promise.reject(error)));
  if (old && !old.isFile()) throw new Error(`${path} is not a regular file`);
  if (old) await access(target, constants.W_OK);
  const temporary = join(dirname(target), `.ontime-${randomUUID()}.tmp`);
  const file = await open(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    try {
      await file.writeFile(contents);
      if (old) {
        // Only root may give a file away; anyone else becomes its owner, as with any editor.
        await file.chown(old.uid, old.gid).catch(() => undefined);
        await file.chmod(old.mode);
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
