/** The configuration that holds in the working folder, or the one that the option `config` names. */
import { createRequire } from 'node:module';
import { configurationFinder, type ConfigurationChoice } from '../../../src/files/find-configuration.js';
import type { readLintConfiguration } from './configuration.js';

type Read = ReturnType<typeof readLintConfiguration>;

/** Several rules ask, one after the other. The file may have changed by the next run of the linter. */
const recent = new Map<ConfigurationChoice, Read | undefined>();

export function configurationNow(choice: ConfigurationChoice): Read | undefined {
  if (!recent.has(choice)) {
    const path = configurationFinder(choice)('.');
    recent.set(choice, path === undefined ? undefined : read(path));
    queueMicrotask(() => recent.clear());
  }
  return recent.get(choice);
}

function read(path: string): Read {
  const bundle = createRequire(__filename)('./configuration.cjs') as { readLintConfiguration(path: string): Read };
  return bundle.readLintConfiguration(path);
}
