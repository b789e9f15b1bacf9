/** The entry of a bundle that the rules load only if there is a configuration. */
import { configurerOf } from '../../../src/bpmn/configured/configurer.js';
import type { ModelConfiguration } from '../../../src/bpmn/configured/model-configuration.js';
import type { OptionalInput } from '../../../src/bpmn/read/model-of.js';
import { ConfigurationError } from '../../../src/configuration/configuration-error.js';
import { ConfigurationFile } from '../../../src/files/configuration-file.js';
import type { RunFlags } from '../../../src/configuration/flags.js';

export interface LintConfiguration {
  configuration: ModelConfiguration;
  configurer: OptionalInput['configurer'];
  flags: RunFlags;
}

/** bpmnlint does not tell a rule which file it is reading, so only the patterns that match every model apply. */
export function readLintConfiguration(path: string): LintConfiguration | { problem: string } {
  try {
    const file = new ConfigurationFile(path);
    const configuration = file.forModel(`${file.folder}/*.bpmn`);
    return { configuration, configurer: configurerOf(configuration), flags: file.runFlags };
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    return { problem: error.message };
  }
}
