/** The user's models. No path that a request names leads out of what is served, be it by `..` or by a link. */
import { lstat, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { Refusal } from '../http/refusal.js';

/** Plain data, so that workers can be told of it. `path` is absolute and has no links in it. */
export interface Served {
  kind: 'file' | 'folder';
  path: string;
}

const MODEL_ENDING = /\.(bpmn2?|xml)$/i;

export async function servedAt(given: string): Promise<Served> {
  const path = await realpath(given);
  const status = await stat(path);
  if (!status.isDirectory() && !status.isFile()) throw new Error('It is neither a file nor a folder.');
  return { kind: status.isDirectory() ? 'folder' : 'file', path };
}

/** How the page names a file of the folder. */
export const nameIn = (folder: string, path: string): string => relative(folder, path).replaceAll(sep, '/');

/** Hidden files and folders hold settings and keys rather than models. A colon names a drive or a stream on Windows. */
function isModelName(name: string): boolean {
  const forbidden = sep === '/' ? /^\.|\0/ : /^\.|[\0\\:]/;
  return MODEL_ENDING.test(name) && name.split('/').every((step) => step !== '' && !forbidden.test(step));
}

/** The real path of the model called `name`, which need not exist yet. */
export async function locate(served: Served, name: string): Promise<string> {
  const outside = new Refusal('forbidden-path', `"${name}" is not among the models that this server was given.`);
  if (served.kind === 'file') {
    if (name !== basename(served.path)) throw outside;
  } else if (isAbsolute(name) || !isModelName(name)) {
    const rule = 'It must lie in the folder, end in .bpmn, .bpmn2 or .xml, and have no part that starts with a dot.';
    throw new Refusal('forbidden-path', `"${name}" is no name for a model. ${rule}`);
  }

  const real = await follow(served.kind === 'file' ? served.path : join(served.path, name), name);
  const isInside = served.kind === 'file' ? real === served.path : real && isModelName(nameIn(served.path, real));
  if (!real || !isInside) throw outside;
  return real;
}

/** The path without links. Nothing for a link that leads nowhere, since writing through it would create its target. */
async function follow(path: string, name: string): Promise<string | undefined> {
  const real = await realpath(path).catch(() => undefined);
  if (real !== undefined) return real;
  if (await lstat(path).catch(() => undefined)) return undefined;
  const folder = await realpath(dirname(path)).catch(() => {
    throw new Refusal('not-found', `There is no folder "${dirname(name)}". Make it first, or choose another.`);
  });
  return join(folder, basename(path));
}
