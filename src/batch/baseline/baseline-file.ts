/** The text of `ontime-baseline/1`. baseline.schema.json describes the same for other programs. */
import { quotedExactly } from '../../common/quoted.js';
import { didYouMean } from '../../common/spelling.js';
import { isObject } from '../../files/json-text.js';
import { lineOfPath, parseExactJson } from '../../formats/json/read.js';
import { NetworkError, type NetworkPath } from '../../network/network-error.js';
import type { FileFailure } from './result.js';

const FORMAT = 'ontime-baseline/1';

/** By the path of each file, from the folder of the baseline. */
export type KnownFailures = Map<string, FileFailure[]>;

export interface BaselineFile {
  /** Where an editor finds the JSON Schema, if the user has said so. */
  $schema?: string;
  known: KnownFailures;
}

const isText = (value: unknown): value is string => typeof value === 'string';

const FIELDS_OF_A_FAILURE: Record<keyof FileFailure, [test: (value: unknown) => boolean, expected: string]> = {
  code: [isText, 'a text'],
  element: [isText, 'a text'],
  miss: [(value) => typeof value === 'number' && value >= 0, 'a number of milliseconds'],
  shortfall: [(value) => typeof value === 'number' && value >= 0 && value <= 1, 'a share from 0 to 1'],
  text: [isText, 'a text'],
};

/** Sorted, and with each failure on a line of its own, so that a change to one model changes only its lines. */
export function writeBaseline({ $schema, known }: BaselineFile): string {
  const files = [...known.keys()].sort().map((path) => {
    const lines = known.get(path)!.map(failureAsLine).sort();
    return `\n    ${JSON.stringify(path)}: [\n${lines.join(',\n')}\n    ]`;
  });
  const schema = $schema === undefined ? '' : `  "$schema": ${JSON.stringify($schema)},\n`;
  return `{\n${schema}  "format": "${FORMAT}",\n  "files": {${files.join(',')}${files.length > 0 ? '\n  ' : ''}}\n}\n`;
}

export function failureAsLine({ code, element, miss, shortfall, text }: FileFailure): string {
  const fields = Object.entries({ code, element, miss, shortfall, text }).filter(([, value]) => value !== undefined);
  return `      { ${fields.map(([name, value]) => `"${name}": ${JSON.stringify(value)}`).join(', ')} }`;
}

/** Throws a `NetworkError`, as every reader of JSON here does: its message has the line, the place and the cure. */
export function readBaseline(text: string): BaselineFile {
  const value = parseExactJson(text);
  try {
    return baselineIn(value);
  } catch (error) {
    if (!(error instanceof NetworkError)) throw error;
    throw new NetworkError(error.reason, { path: error.path, line: lineOfPath(text, error.path) });
  }
}

function fail(path: NetworkPath, reason: string): never {
  throw new NetworkError(reason, { path });
}

function baselineIn(value: unknown): BaselineFile {
  if (!isObject(value) || value.format !== FORMAT) fail(['format'], wrongFormat(isObject(value) && value.format));
  refuseOtherFields(value, ['$schema', 'format', 'files'], []);
  if (!isObject(value.files)) fail(['files'], 'Expected an object that has the failures of each file under its path.');
  const known: KnownFailures = new Map();
  for (const [path, failures] of Object.entries(value.files)) {
    if (!Array.isArray(failures)) fail(['files', path], 'Expected a list of failures.');
    const key = path.normalize('NFC');
    known.set(key, [...(known.get(key) ?? []), ...failures.map((item, at) => failureIn(item, ['files', path, at]))]);
  }
  return { ...(isText(value.$schema) && { $schema: value.$schema }), known };
}

function wrongFormat(format: unknown): string {
  if (isText(format) && /^ontime-baseline\/\d+$/.test(format))
    return `This version reads ${FORMAT}, not ${quotedExactly(format)}. Update bpmn-ontime.`;
  return `This is not a baseline, which has "format": "${FORMAT}".`;
}

function failureIn(value: unknown, path: NetworkPath): FileFailure {
  if (!isObject(value)) fail(path, 'Expected a failure, such as { "code": "deadlock", "element": "Join" }.');
  refuseOtherFields(value, Object.keys(FIELDS_OF_A_FAILURE), path);
  if (value.code === undefined) fail(path, 'The field "code" is missing. Add it.');
  for (const [name, [test, expected]] of Object.entries(FIELDS_OF_A_FAILURE))
    if (value[name] !== undefined && !test(value[name])) fail([...path, name], `Expected ${expected}.`);
  return { text: '', ...value } as FileFailure;
}

function refuseOtherFields(value: object, names: string[], path: NetworkPath): void {
  const other = Object.keys(value).find((name) => !names.includes(name));
  if (other !== undefined)
    fail([...path, other], `There is no such field. ${didYouMean(other, names, `Use ${names.join(', ')}.`)}`);
}
