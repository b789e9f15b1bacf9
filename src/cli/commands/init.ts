/** `ontime init`: writes a first configuration, and a table with the names of the tasks that have no time. */
import { existsSync, lstatSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readModel } from '../../bpmn/read/read-model.js';
import { counted } from '../../check/words/sentence.js';
import { CONFIGURATION_NAME } from '../../configuration/configuration-error.js';
import { firstConfiguration, TABLE_NAME, UntimedNames } from '../../configuration/first-configuration.js';
import { configurationFinder } from '../../files/find-configuration.js';
import { findFiles } from '../../files/find.js';
import { bytesOf } from '../../files/process-index.js';
import { statIfPresent } from '../../files/stat.js';
import { networkTextOf } from '../../pipeline/load/network-text.js';
import { Progress } from '../progress.js';
import { print } from '../terminal.js';
import { UsageError } from '../usage-error.js';

/** The build puts the schema beside this module, under this name. */
const SCHEMA = 'config.schema.json';
/** The names under which the manual has the package installed. */
const PACKAGE_NAMES = ['bpmn-ontime', 'bpmnlint-plugin-ontime'];

const isTaken = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

export async function initCommand(folder = '.'): Promise<void> {
  if (!statIfPresent(folder)?.isDirectory())
    throw new UsageError(`${folder} is no folder. Name the one that holds the models.`);
  const [path, table] = [join(folder, CONFIGURATION_NAME), join(folder, TABLE_NAME)];
  if (isTaken(path)) throw new UsageError(`${path} exists already, and is left as it is.`);
  const outer = configurationFinder(undefined)(folder);
  const hadTable = isTaken(table);
  const untimed = hadTable ? undefined : await untimedNamesIn(folder);

  if (untimed?.size) create(table, untimed.asTable());
  create(path, firstConfiguration(schemaFrom(folder), hadTable || !!untimed?.size));
  print(`Wrote ${path}.${outer ? ` In this folder it takes the place of ${relative('.', outer)}.` : ''}`);
  if (hadTable) print(`It takes its times from ${table}, which was there already.`);
  if (untimed?.size)
    print(`Wrote ${table}, with ${counted(untimed.size, 'name')} of tasks that have no time, the commonest first.`);
  print(`Give the tasks times and the processes a limit there. Then run: ontime check ${folder}`);
}

async function untimedNamesIn(folder: string): Promise<UntimedNames> {
  const files = await findFiles([folder]);
  const untimed = new UntimedNames();
  const progress = new Progress(files.length, process.stderr);
  for (const { path } of files) {
    const bytes = bytesOf(path);
    if (bytes && networkTextOf({ path, bytes }) === undefined) untimed.add((await readModel(bytes)).model);
    progress.advance();
  }
  progress.stop();
  return untimed;
}

/** The schema of an installed package comes first, since its path is the same on every machine. */
function schemaFrom(folder: string): string {
  const installedAbove = (at: string): string | undefined =>
    PACKAGE_NAMES.map((name) => join(at, 'node_modules', name, 'dist', SCHEMA)).find((path) => existsSync(path)) ??
    (dirname(at) === at ? undefined : installedAbove(dirname(at)));
  const schema = installedAbove(resolve(folder)) ?? fileURLToPath(new URL(SCHEMA, import.meta.url));
  return relative(folder, schema)
    .replaceAll(sep, '/')
    .replace(/^(?!\.\.\/)/, './');
}

function create(path: string, text: string): void {
  try {
    writeFileSync(path, text, { flag: 'wx' });
  } catch (error) {
    throw new Error(`${path} cannot be written (${(error as NodeJS.ErrnoException).code}).`, { cause: error });
  }
}
