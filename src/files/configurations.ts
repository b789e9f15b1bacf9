/** The configurations of the files of a run. The code that reads one loads only when one is found. */
import { dirname, resolve } from 'node:path';
import type { CheckFileOptions, ConfiguredFile, SourceFile } from '../pipeline/options.js';
import type { ConfigurationFile, ReadingOptions } from './configuration-file.js';
import { configurationFinder, type ConfigurationChoice } from './find-configuration.js';
import { isGlob, splitGlob, type FindOptions, type FoundFile } from './find.js';
import { isInside } from './paths.js';
import { statIfPresent } from './stat.js';

type FindFile = NonNullable<CheckFileOptions['findFile']>;

export interface ConfigurationOptions extends ReadingOptions {
  choice?: ConfigurationChoice;
}

/** The innermost folder that holds all that these paths of a command line name. */
export function commonFolderOf(paths: string[]): string {
  const folders = paths.map((path) =>
    resolve(isGlob(path) ? splitGlob(path).folder : statIfPresent(path)?.isDirectory() ? path : dirname(path)),
  );
  return folders.reduce(
    (common, folder) => {
      while (!isInside(common, folder) && dirname(common) !== common) common = dirname(common);
      return common;
    },
    folders[0] ?? resolve('.'),
  );
}

/** It reads each file once, so it serves one run or one request. Its methods reject with a `ConfigurationError`. */
export class Configurations {
  /** The absolute path of the configuration that holds in a folder. */
  readonly pathAt: (folder: string) => string | undefined;
  private readonly files = new Map<string, Promise<ConfigurationFile>>();

  constructor(readonly options: ConfigurationOptions = {}) {
    this.pathAt = configurationFinder(options.choice, options.source);
  }

  /** Those that have been read so far. */
  get loaded(): Promise<ConfigurationFile[]> {
    return Promise.all(this.files.values());
  }

  async at(folder: string): Promise<ConfigurationFile | undefined> {
    const path = this.pathAt(folder);
    if (path !== undefined && !this.files.has(path)) {
      const loading = import('./configuration-file.js');
      this.files.set(
        path,
        loading.then(({ ConfigurationFile }) => new ConfigurationFile(path, this.options)),
      );
    }
    return path === undefined ? undefined : this.files.get(path);
  }

  of(file: string): Promise<ConfigurationFile | undefined> {
    return this.at(dirname(file));
  }

  /** The file with what its configuration says of it. */
  async configured<File extends SourceFile>(file: File): Promise<File & ConfiguredFile> {
    const configuration = (await this.of(file.path))?.forModel(file.path);
    return configuration ? { ...file, configuration } : file;
  }

  /** A called file has its own configuration too. */
  configuring(findFile: FindFile): FindFile {
    return async (processId) => {
      const file = await findFile(processId);
      return file && this.configured(file);
    };
  }

  /**
   * Of the files that the paths gave, those that are named or that no configuration leaves out. That of the whole run
   * comes first, so it can leave out a folder that has a configuration of its own.
   */
  async kept(paths: string[], files: FoundFile[], { ignore = true }: FindOptions = {}): Promise<FoundFile[]> {
    const named = new Set(paths.map((path) => resolve(path)));
    const ofRun = await this.at(commonFolderOf(paths));
    const kept: FoundFile[] = [];
    for (const file of files) {
      const { path } = file;
      const isNamed = !ignore || named.has(resolve(path));
      if (!isNamed && ofRun?.leavesOut(path)) continue;
      const own = await this.of(path);
      if (isNamed || own === ofRun || !own?.leavesOut(path)) kept.push(file);
    }
    return kept;
  }
}
