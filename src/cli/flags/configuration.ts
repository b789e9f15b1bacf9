/** The flags `--config` and `--no-config`, and the defaults that a configuration gives to the other flags. */
import { Option, type Command } from 'commander';
import { CONFIGURATION_NAME } from '../../configuration/configuration-error.js';
import { commonFolderOf, Configurations } from '../../files/configurations.js';
import { UsageError } from '../usage-error.js';

/** What the action of a command finds among its flags. */
export interface ConfigurationFlags {
  configurations: Configurations;
}

/** A configuration can turn these on, so the command line needs a way to turn them off. */
const SWITCHES = ['strict', 'quiet', 'explain', 'verify', 'baseline'];

/** `pathsIn` picks, from the command's arguments, the paths of its models. */
export function withConfigurationFlags(command: Command, pathsIn: (args: string[]) => string[]): void {
  const has = (name: string): boolean => command.options.some((option) => option.attributeName() === name);
  const switches = SWITCHES.filter(has);
  command
    .optionsGroup('Configuration:')
    .option('--config <file>', `use this file (default: the nearest ${CONFIGURATION_NAME} above each model)`)
    .option('--no-config', 'use none');
  for (const name of switches) command.addOption(new Option(`--no-${name}`, `overrule "${name}" in the configuration`));

  command.hook('preAction', async () => {
    const { config: choice, baseline } = command.opts();
    if (choice === '') throw new UsageError('Give --config the name of a file.');
    const configurations = new Configurations({ choice });
    command.setOptionValue('configurations', configurations);
    if (baseline === false) command.setOptionValueWithSource('baseline', undefined, 'cli');
    // The configuration of each file may give this one, so it must not look as if it had been given.
    if (command.getOptionValueSource('decisions') === 'default') command.setOptionValue('decisions', undefined);
    const ofRun = await configurations.at(commonFolderOf(pathsIn(command.args)));
    for (const [name, value] of Object.entries(ofRun?.runFlags ?? {}))
      if (has(name) && command.getOptionValueSource(name) !== 'cli')
        command.setOptionValueWithSource(name, value, 'config');
  });
}
