/** One configuration with its table, read from the disk or from a git revision. */
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { ModelConfiguration } from '../bpmn/configured/model-configuration.js';
import { ConfigurationError } from '../configuration/configuration-error.js';
import type { ConfigurationEntries } from '../configuration/entries.js';
import type { RunFlags } from '../configuration/flags.js';
import { readConfiguration, type Configuration } from '../configuration/read-configuration.js';
import type { OtherSource } from './find-configuration.js';
import { pathFrom } from './paths.js';
import { whyUnreadable } from './read.js';

const MAX_MEGABYTES = 8;

export interface ReadingOptions {
  source?: OtherSource;
  /** The folder from which messages and reports give paths. Default: the working folder. */
  base?: string;
}

type Read = { bytes: Uint8Array } | { problem: string };

function readFrom(source: OtherSource | undefined, path: string): Read {
  const bytes = source ? source.bytesAt(path) : 'on disk';
  if (bytes !== 'on disk') return bytes ? { bytes } : { problem: 'There is no such file.' };
  try {
    const status = statSync(path);
    // Reading a pipe may never end.
    if (!status.isFile()) return { problem: 'This is not a file.' };
    if (status.size > MAX_MEGABYTES * 2 ** 20)
      return { problem: `It is larger than the ${MAX_MEGABYTES} MB that are read.` };
    return { bytes: readFileSync(path) };
  } catch (error) {
    return { problem: whyUnreadable(error) };
  }
}

export class ConfigurationFile {
  readonly folder: string;
  /** It changes with the place or the text of the configuration and of its table, but not with their line ends. */
  readonly version: string;
  /** The absolute paths of the configuration and of its table. */
  readonly sources: string[] = [];
  private readonly configuration: Configuration;

  /** `path` is absolute. Throws a `ConfigurationError`. */
  constructor(
    readonly path: string,
    { source, base = '.' }: ReadingOptions = {},
  ) {
    this.folder = dirname(path);
    const texts: string[] = [];
    const read = (file: string): Read & { path: string } => {
      this.sources.push(file);
      const result = readFrom(source, file);
      if ('bytes' in result) texts.push(file, Buffer.from(result.bytes).toString('latin1').replaceAll('\r\n', '\n'));
      return { ...result, path: relative(base, file) };
    };
    const own = read(path);
    if ('problem' in own)
      throw new ConfigurationError({ file: own.path }, `The configuration cannot be read. ${own.problem}`);
    this.configuration = readConfiguration(own.path, own.bytes, (written) => read(resolve(this.folder, written)));
    this.version = createHash('sha256').update(JSON.stringify(texts)).digest('base64url');
  }

  /** Its path as messages give it. */
  get name(): string {
    return this.configuration.shared.path;
  }

  get entries(): ConfigurationEntries {
    return this.configuration.entries;
  }

  /** The path of the baseline starts at the working folder here, as that of the flag does. */
  get runFlags(): RunFlags {
    const { baseline, ...flags } = this.configuration.runFlags;
    return baseline === undefined
      ? flags
      : { ...flags, baseline: relative('.', resolve(this.folder, baseline)) || '.' };
  }

  leavesOut(file: string): boolean {
    return this.configuration.files.leavesOut(this.pathOf(file));
  }

  forModel(file: string): ModelConfiguration {
    const { shared, files } = this.configuration;
    return { ...shared, severities: files.severitiesOf(this.pathOf(file)) };
  }

  /** For a file outside its folder, the path starts at the innermost folder that holds both. */
  private pathOf(file: string): string {
    return pathFrom(this.folder, file).replace(/^(\.\.(\/|$))+|^([a-z]:)?\/+/i, '') || '_';
  }
}
