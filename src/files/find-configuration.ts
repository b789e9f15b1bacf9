/** Finds the configuration that holds in a folder: the nearest one upwards. */
import { lstatSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CONFIGURATION_NAME } from '../configuration/configuration-error.js';

/** The path of the one configuration to use, `false` for none, or nothing to have it looked for. */
export type ConfigurationChoice = string | false | undefined;

/** Where configurations and their tables are read from, if not from the disk. */
export interface OtherSource {
  /** `'on disk'` for a file that the source knows nothing of. */
  bytesAt(path: string): Uint8Array | undefined | 'on disk';
}

/** A link to nothing counts, so that it is refused and not passed over. */
function isOnDisk(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

/** The function gives absolute paths, and looks into each folder once. */
export function configurationFinder(
  choice: ConfigurationChoice,
  source?: OtherSource,
): (folder: string) => string | undefined {
  const has = (path: string): boolean => {
    const bytes = source ? source.bytesAt(path) : 'on disk';
    return bytes === 'on disk' ? isOnDisk(path) : bytes !== undefined;
  };
  if (choice !== undefined) {
    // A named file that the disk lacks is a mistake, but a revision may be older than the file.
    const path = choice === false || (source && !has(resolve(choice))) ? undefined : resolve(choice);
    return () => path;
  }
  const found = new Map<string, string | undefined>();
  const at = (folder: string): string | undefined => {
    if (!found.has(folder)) {
      const [here, parent] = [join(folder, CONFIGURATION_NAME), dirname(folder)];
      found.set(folder, has(here) ? here : parent === folder ? undefined : at(parent));
    }
    return found.get(folder);
  };
  return (folder) => at(resolve(folder));
}
