/** `ontime camunda-plugin`: writes the folder that Camunda Desktop Modeler loads as a plugin. */
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { writeAtomically } from '../../files/atomic-write.js';
import { statIfPresent } from '../../files/stat.js';
import { DEFAULT_PORT } from '../../common/default-port.js';
import { print } from '../terminal.js';
import { UsageError } from '../usage-error.js';

interface Flags {
  server?: string;
  maxRepeats?: number;
}

const NAME = 'bpmn-ontime';
const DESCRIPTOR = `module.exports = { name: '${NAME}', script: './client.js', style: './style.css' };\n`;

const built = (path: string): string => readFileSync(new URL(path, import.meta.url), 'utf8');

export async function camundaPluginCommand(given = usersPlugins(), flags: Flags): Promise<void> {
  if (given === '') throw new UsageError('The name of the folder is empty.');
  // The Modeler loads only the folders within `plugins`.
  const folder = basename(resolve(given)) === 'plugins' ? resolve(given, NAME) : resolve(given);
  const server = serverAt(flags.server ?? `http://127.0.0.1:${DEFAULT_PORT}`);
  const options = { server: server.href, maxRepeats: flags.maxRepeats };
  const files = {
    'index.js': DESCRIPTOR,
    // Without it, a package.json further up could turn index.js into a module that the Modeler cannot load.
    'package.json': '{ "type": "commonjs" }\n',
    'client.js': `{\nconst ONTIME_OPTIONS = ${JSON.stringify(options)};\n${built('camunda/client.js')}}\n`,
    'style.css': built('plugin/ontime.css'),
  };
  try {
    refuseOthers(folder);
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) await writeAtomically(join(folder, name), text);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new Error(`${folder} cannot be written (${code}). Name another folder.`, { cause: error }) : error;
  }

  const isLoaded = basename(resolve(folder, '..')) === 'plugins';
  const port = server.port && Number(server.port) !== DEFAULT_PORT ? ` --port ${server.port}` : '';
  const lines = [
    `Wrote the plugin to ${folder}`,
    ...(isLoaded ? [] : [`Move that folder into ${usersPlugins()}`]),
    `Restart Camunda Modeler, and start the checker: ontime serve${port} --allow-origin file://`,
  ];
  lines.forEach(print);
}

/** Where every Camunda Modeler of this user looks for plugins. */
function usersPlugins(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  const folders: Partial<Record<NodeJS.Platform, string>> = {
    win32: APPDATA || join(homedir(), 'AppData', 'Roaming'),
    darwin: join(homedir(), 'Library', 'Application Support'),
  };
  const applicationData = folders[process.platform] ?? (XDG_CONFIG_HOME || join(homedir(), '.config'));
  return join(applicationData, 'camunda-modeler', 'resources', 'plugins');
}

function serverAt(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname) return url;
  throw new UsageError(
    `--server takes an address such as http://127.0.0.1:${DEFAULT_PORT}, with no password or query.`,
  );
}

/** An earlier copy of the plugin is replaced, and nothing else is. */
function refuseOthers(folder: string): void {
  const status = statIfPresent(folder);
  if (!status) return;
  if (!status.isDirectory()) throw new UsageError(`${folder} is a file. Name a folder.`);
  const descriptor = join(folder, 'index.js');
  const isOurs = existsSync(descriptor) && readFileSync(descriptor, 'utf8').includes(`name: '${NAME}'`);
  if (!isOurs && readdirSync(folder).some((name) => !name.startsWith('.')))
    throw new UsageError(`${folder} holds other files. Name a new folder, such as ${join(folder, NAME)}.`);
}
