/** What a worker does for the page's list of models. It all reads many files, which would stall the request thread. */
import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import { findFiles } from '../../src/files/find.js';
import { ProcessIndex } from '../../src/files/process-index.js';
import { checkSource } from '../../src/pipeline/check/check-source.js';
import type { FileReport } from '../../src/pipeline/report/report.js';
import type { CheckOptions } from '../../src/solver/result.js';
import { ModelFiles } from '../files/model-files.js';
import { locate, nameIn, type Served } from '../files/served.js';

/** The files that `ontime check` finds there, less networks and all that the page may not open. */
async function listModels(served: Served): Promise<string[]> {
  if (served.kind === 'file') return [basename(served.path)];
  const names = (await findFiles([served.path])).map(({ path }) => nameIn(served.path, path));
  const located = await Promise.allSettled(names.map((name) => locate(served, name)));
  return names.filter((_, position) => located[position].status === 'fulfilled');
}

/** By `id` the page knows which of its drafts belong here, without learning the path. */
export async function listingOf(
  served: Served,
): Promise<{ serves: Served['kind']; name: string; id: string; paths: string[] }> {
  const id = createHash('sha256').update(served.path).digest('base64url');
  return { serves: served.kind, name: basename(served.path), id, paths: await listModels(served) };
}

/** The folder is read only once a call leaves its own file. */
function finderFor(served: Served, caller: string): (process: string) => ReturnType<ProcessIndex['find']> {
  let index: Promise<ProcessIndex> | undefined;
  return async (process) => {
    if (served.kind === 'file') return undefined;
    index ??= listModels(served).then((names) => new ProcessIndex(names.map((name) => join(served.path, name))));
    const found = await (await index).find(process, join(served.path, caller));
    const named = (path: string): string => nameIn(served.path, path);
    return found && { ...found, path: named(found.path), rivals: found.rivals?.map(named) };
  };
}

export async function findCalled(
  served: Served,
  caller: string,
  process: string,
): Promise<{ path?: string; rivals?: string[] }> {
  const { path, rivals } = (await finderFor(served, caller)(process)) ?? {};
  return { path, rivals };
}

export async function checkServedModel(
  served: Served,
  name: string,
  options: CheckOptions,
): Promise<Pick<FileReport, 'verdict' | 'summary' | 'limits' | 'openLimits' | 'diagnostics'>> {
  const { bytes } = await new ModelFiles(served).read(name);
  const findFile = finderFor(served, name);
  const report = await checkSource({ path: name, bytes }, { ...options, findFile });
  const { verdict, summary, limits, openLimits, diagnostics } = report;
  return { verdict, summary, limits, openLimits, diagnostics };
}
