/** What `ontime check` has to say about the configurations of a run, once all files are checked. */
import { dirname, resolve } from 'node:path';
import type { ConfigurationFile } from '../files/configuration-file.js';
import { commonFolderOf, type Configurations } from '../files/configurations.js';
import { findFiles, type FoundFile } from '../files/find.js';
import { isInside } from '../files/paths.js';

const MODEL_ENDING = /\.(bpmn2?|xml)$/i;

/** A line for each entry that matches nothing. After a run over some of the models, it may well match in the others. */
export async function unmatchedEntries(configurations: Configurations, files: FoundFile[]): Promise<string[]> {
  const checked = new Set(files.map(({ path }) => resolve(path)));
  const lines: string[] = [];
  for (const configuration of await configurations.loaded)
    if (!configuration.entries.allMatch && (await coversAllModels(checked, configuration, configurations)))
      lines.push(...configuration.entries.warnings());
  return lines;
}

/** The search also shows the configuration those of its files that lie outside the run, for its patterns to match. */
async function coversAllModels(
  checked: Set<string>,
  configuration: ConfigurationFile,
  configurations: Configurations,
): Promise<boolean> {
  const isUnder = (path: string): boolean => configurations.pathAt(dirname(path)) === configuration.path;
  const isMissed = (path: string): boolean =>
    !configuration.leavesOut(path) && MODEL_ENDING.test(path) && isUnder(path) && !checked.has(resolve(path));
  const own = [...checked].filter(isUnder);
  // One that is named with --config need not lie above its models.
  const top = own.every((path) => isInside(configuration.folder, path)) ? configuration.folder : commonFolderOf(own);
  let isCovered = true;
  await findFiles([top], { until: (path) => !(isCovered = !isMissed(path)) });
  return isCovered;
}

/** A line for each configuration that holds for only some files of the run, and has flags for a whole run. */
export async function unusedFlags(configurations: Configurations, paths: string[]): Promise<string[]> {
  const ofRun = await configurations.at(commonFolderOf(paths));
  return (await configurations.loaded).flatMap((configuration) => {
    const flags = Object.entries(configuration.runFlags).filter(([name, value]) => value !== ofRun?.runFlags[name]);
    const names = flags.map(([name]) => `"${name}"`).join(', ');
    return names
      ? `${configuration.name}: This run reaches beyond its folder, and so does not take its flags ${names}.`
      : [];
  });
}
