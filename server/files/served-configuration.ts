/** The configurations of the served models. They are read anew for each request, so a change to one counts at once. */
import { basename, dirname, join, resolve } from 'node:path';
import type { ModelConfiguration } from '../../src/bpmn/configured/model-configuration.js';
import { ConfigurationError } from '../../src/configuration/configuration-error.js';
import { Configurations } from '../../src/files/configurations.js';
import type { ConfigurationChoice } from '../../src/files/find-configuration.js';
import { locate, type Served } from './served.js';

/** It has neither field if there is no configuration. */
export interface ConfigurationAnswer {
  configuration?: ModelConfiguration;
  /** The mistake in it. */
  problem?: string;
}

const folderOf = (served: Served | undefined): string =>
  served ? (served.kind === 'file' ? dirname(served.path) : served.path) : resolve('.');

export const configurationsOf = (served: Served | undefined, choice: ConfigurationChoice): Configurations =>
  new Configurations({ choice, base: folderOf(served) });

/** A model that is not among the served ones, such as a new one, counts as lying in the served or the working folder. */
export async function configurationFor(
  served: Served | undefined,
  name: string,
  choice: ConfigurationChoice,
): Promise<ConfigurationAnswer> {
  const isServed = served && (await locate(served, name).then(Boolean, () => false));
  const path = join(folderOf(served), isServed ? name : basename(name).replace(/^\.*$/, 'model'));
  try {
    return { configuration: (await configurationsOf(served, choice).of(path))?.forModel(path) };
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    return { problem: error.message };
  }
}
