/** Reads a configuration, `ontime-config/1`. config.schema.json describes the same for editors. */
import type { ModelConfiguration } from '../bpmn/configured/model-configuration.js';
import { decodeXml } from '../bpmn/xml/encoding.js';
import { quotedExactly } from '../common/quoted.js';
import { readCalendars } from './calendars.js';
import { ConfigurationError } from './configuration-error.js';
import { ConfigurationEntries } from './entries.js';
import { FileRules } from './file-rules.js';
import { readFlags, type RunFlags } from './flags.js';
import { parseJson, type JsonValue } from './json-value.js';
import { readLimits } from './limits.js';
import { NamedEntries } from './named-entries.js';
import { readRange } from './times.js';

export const CONFIGURATION_FORMAT = 'ontime-config/1';
const FORMAT_FIELD = `"format": "${CONFIGURATION_FORMAT}"`;

export const CONFIGURATION_FIELDS = [
  '$schema',
  'format',
  'flags',
  'ignore',
  'severity',
  'calendars',
  'times',
  'otherTasks',
  'agentGateways',
  'limits',
  'processLimit',
] as const;

export interface Configuration {
  runFlags: RunFlags;
  files: FileRules;
  /** What holds for every model. */
  shared: Omit<ModelConfiguration, 'severities'>;
  entries: ConfigurationEntries;
}

/** Gives the table that the configuration names, with the path by which messages call it; or why it cannot be read. */
export type TableReader = (written: string) => { path: string } & ({ bytes: Uint8Array } | { problem: string });

/** Throws a `ConfigurationError` at the first mistake. */
export function readConfiguration(path: string, bytes: Uint8Array, readTable: TableReader): Configuration {
  const root = parseJson(textOf(path, bytes), path);
  checkFormat(root);
  const fields = root.fields(CONFIGURATION_FIELDS, 'setting of the configuration', FORMAT_FIELD);
  const entries = new ConfigurationEntries();
  const { question, run } = readFlags(fields.flags);
  const files = new FileRules(fields.ignore, fields.severity, entries);
  const { calendars, lanes } = readCalendars(fields.calendars, entries);
  const limits = readLimits(fields.limits, calendars, entries);
  const named = new NamedEntries(entries);
  for (const gateway of fields.agentGateways?.list('"Which scan?"') ?? [])
    named.addGateway(gateway.place, { name: gateway.text('Which scan?') }, 'agent');
  if (fields.times) {
    const table = readTable(fields.times.text('ontime-times.csv'));
    if ('bytes' in table) named.addTable(table.path, table.bytes);
    else
      fields.times.fail(
        `The table ${table.path} cannot be read. ${table.problem} Its path starts at the folder of the configuration.`,
      );
  }
  const forAll = (value: JsonValue | undefined, kind: 'step' | 'limit'): ModelConfiguration['otherTasks'] =>
    value && { ...entries.add(value.place), range: readRange(value, kind) };
  const shared = {
    path,
    flags: question,
    calendars,
    lanes,
    ...named.lists,
    limits: [...limits, ...named.lists.limits],
    otherTasks: forAll(fields.otherTasks, 'step'),
    processLimit: forAll(fields.processLimit, 'limit'),
  };
  return { runFlags: run, files, shared, entries };
}

function textOf(file: string, bytes: Uint8Array): string {
  try {
    return bytes.length === 0 ? '' : decodeXml(bytes).text;
  } catch {
    throw new ConfigurationError({ file }, 'The file is not text in a known encoding. Save it as UTF-8.');
  }
}

/** It comes before all else, since a later version may have settings that this one would call misspelt. */
function checkFormat(root: JsonValue): void {
  const format = root.members(FORMAT_FIELD).find(({ name }) => name === 'format')?.value;
  if (!format) return root.fail(`The configuration does not state its version. Add ${FORMAT_FIELD}.`);
  const text = format.text(CONFIGURATION_FORMAT);
  if (text === CONFIGURATION_FORMAT) return;
  const cure = /^ontime-config\/\d+$/.test(text) ? 'Update bpmn-ontime.' : 'Correct it, or name another file.';
  format.fail(`The file is in ${quotedExactly(text)}, but this release reads "${CONFIGURATION_FORMAT}". ${cure}`);
}
