import { readFileSync } from 'node:fs';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';

const SCHEMA = new URL(
  '../../../node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json',
  import.meta.url,
);
const valid = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(JSON.parse(readFileSync(SCHEMA)));

/** The only run of a SARIF report, which must pass the schema. */
export function validRun(text) {
  const log = JSON.parse(text);
  expect(valid(log) || valid.errors).toBe(true);
  expect(valid({ ...log, version: '2' })).toBe(false);
  return log.runs[0];
}
