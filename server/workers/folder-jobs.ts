/** What a worker does for the page's list of models. It all reads many files, which would stall the request thread. */
import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import { ConfigurationError } from '../../src/configuration/configuration-error.js';
import type { ConfigurationChoice } from '../../src/files/find-configuration.js';
import { findFiles } from '../../src/files/find.js';
import { ProcessIndex } from '../../src/files/process-index.js';
import { checkSource } from '../../src/pipeline/check/check-source.js';
import type { CalledFile, ConfiguredFile } from '../../src/pipeline/options.js';
import type { FileReport } from '../../src/pipeline/report/report.js';
import { stoppedReport } from '../../src/pipeline/report/verdict-report.js';
import type { CheckOptions } from '../../src/solver/result.js';
import { ModelFiles } from '../files/model-files.js';
import { configurationFor, configurationsOf } from '../files/served-configuration.js';
import { locate, nameIn, type Served } from '../files/served.js';

/** The files that `ontime check` finds there, less networks and all that the page may not open. */
async function listModels(served: Served, config: ConfigurationChoice): Promise<string[]> {
  if (served.kind === 'file') return [basename(served.path)];
  const found = await findFiles([served.path]);
  // With a mistake in a configuration all are listed, and their verdicts name the mistake.
  const kept = await configurationsOf(served, config)
    .kept([served.path], found)
    .catch((error) => (error instanceof ConfigurationError ? found : Promise.reject(error)));
  const names = kept.map(({ path }) => nameIn(served.path, path));
  const located = await Promise.allSettled(names.map((name) => locate(served, name)));
  return names.filter((_, position) => located[position].status === 'fulfilled');
}

/** By `id` the page knows which of its drafts belong here, without learning the path. */
export async function listingOf(
  served: Served,
  config: ConfigurationChoice,
): Promise<{ serves: Served['kind']; name: string; id: string; paths: string[] }> {
  const id = createHash('sha256').update(served.path).digest('base64url');
  return { serves: served.kind, name: basename(served.path), id, paths: await listModels(served, config) };
}

/** The folder is read only once a call leaves its own file. */
function finderFor(
  served: Served,
  caller: string,
  config: ConfigurationChoice,
): (process: string) => Promise<(CalledFile & ConfiguredFile) | undefined> {
  let index: Promise<ProcessIndex> | undefined;
  return async (process) => {
    if (served.kind === 'file') return undefined;
    index ??= listModels(served, config).then(
      (names) => new ProcessIndex(names.map((name) => join(served.path, name))),
    );
    const found = await (await index).find(process, join(served.path, caller));
    const named = (path: string): string => nameIn(served.path, path);
    if (!found) return undefined;
    const file = await configurationsOf(served, config).configured(found);
    return { ...file, path: named(found.path), rivals: found.rivals?.map(named) };
  };
}

export async function findCalled(
  served: Served,
  caller: string,
  process: string,
  config: ConfigurationChoice,
): Promise<Partial<Omit<CalledFile & ConfiguredFile, 'bytes'>>> {
  const { path, rivals, configuration } = (await finderFor(served, caller, config)(process)) ?? {};
  return { path, rivals, configuration };
}

export async function checkServedModel(
  served: Served,
  name: string,
  options: CheckOptions,
  config: ConfigurationChoice,
): Promise<Pick<FileReport, 'verdict' | 'summary' | 'limits' | 'openLimits' | 'diagnostics'>> {
  const { bytes } = await new ModelFiles(served).read(name);
  const findFile = finderFor(served, name, config);
  const { configuration, problem } = await configurationFor(served, name, config);
  const report = problem
    ? stoppedReport(name, 'bad-configuration', problem)
    : await checkSource({ path: name, bytes, configuration }, { ...options, findFile });
  const { verdict, summary, limits, openLimits, diagnostics } = report;
  return { verdict, summary, limits, openLimits, diagnostics };
}
