import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { parse } from 'jsonc-parser';
import { CODES } from '../../src/bpmn/codes.js';
import { CALENDAR_FIELDS } from '../../src/configuration/calendars.js';
import { firstConfiguration } from '../../src/configuration/first-configuration.js';
import { FLAG_NAMES } from '../../src/configuration/flags.js';
import { LEVELS } from '../../src/configuration/levels.js';
import { LIMIT_FIELDS } from '../../src/configuration/limits.js';
import { readConfiguration, CONFIGURATION_FIELDS } from '../../src/configuration/read-configuration.js';
import { configurationSchema } from '../../src/configuration/schema.js';
import { ConfigurationFile } from '../../src/files/configuration-file.js';
import { minutes } from '../support/bpmn-text.js';
import { configurationText, examplesInManual } from '../support/configuration.js';

const FOLDER = 'test/configuration/stored';
const STORED = readFileSync(`${FOLDER}/ontime.config.json`, 'utf8');
const schema = configurationSchema();
const fitsSchema = new Ajv({ strict: false }).compile(schema);

function read(text, table) {
  const readTable = (path) =>
    table === undefined ? { path, problem: 'There is no such file.' } : { path, bytes: Buffer.from(table) };
  return readConfiguration('c.json', Buffer.from(text), readTable);
}

function isAccepted(text) {
  try {
    return Boolean(read(text, 'Triage, 5 min'));
  } catch (error) {
    if (!/^c\.json(:\d+)?: \S.*[.?]$/.test(error.message)) throw error;
    return false;
  }
}

test('a stored configuration is read whole', () => {
  const file = new ConfigurationFile(`${process.cwd()}/${FOLDER}/ontime.config.json`, { base: FOLDER });
  expect(file.runFlags).toEqual({
    ...{ strict: true, quiet: true, explain: false, verify: true, baseline: `${FOLDER}/known.json`, timeout: 20 },
    ...{ explainTimeout: 2.5, memory: 512, jobs: 2, queueWait: 5, runs: 1000, seed: 7, port: 8000 },
  });
  const paths = ['drafts/a.bpmn', 'x/b.old.bpmn', 'keep.old.bpmn', 'drafts.bpmn'];
  expect(paths.map((path) => file.leavesOut(`${FOLDER}/${path}`))).toEqual([true, true, false, false]);
  expect(file.forModel(`${FOLDER}/a.bpmn`).severities).toEqual({ 'same-answer': 'off', untimed: 'warning' });
  expect(file.forModel(`${FOLDER}/wards/a.bpmn`)).toMatchObject({
    flags: { decisions: 'offline', reaction: 'instantaneous', maxRepeats: 2 },
    severities: { 'same-answer': 'off', untimed: 'error' },
    calendars: [{ calendar: { id: 'Lab', name: 'Laboratory', open: 'Mon-Fri 08:00-16:00', closed: ['2027-03-26'] } }],
    lanes: [{ name: 'Pathology', calendar: 'Lab', file: 'ontime.config.json', line: 16 }],
    times: [
      { name: 'Triage', range: minutes(5, 10), file: 'times.csv', line: 2 },
      { name: 'Triage', in: 'Children', range: minutes(1, 2), control: 'agent' },
      { name: 'Result arrives', kind: 'wait', range: minutes(undefined, 120) },
    ],
    otherTasks: { range: minutes(5, 30) },
    gateways: [
      { name: 'Which scan?', control: 'agent' },
      { name: 'Admit?', control: 'environment' },
    ],
    limits: [
      { from: { name: 'Triage' }, to: { name: 'CT scan' }, range: minutes(undefined, 25) },
      {
        name: 'Result',
        from: { point: 'start' },
        to: { point: 'end' },
        range: minutes(60, 960),
        calendar: 'Lab',
        target: 0.9,
      },
      { name: 'Door to needle', from: { name: 'Arrival' }, to: { name: 'start of Thrombolysis' } },
    ],
    scopeLimits: [{ name: 'Stroke', range: minutes(undefined, 240) }],
    processLimit: { range: minutes(undefined, 480) },
  });
});

test.each([
  ['with a byte-order mark and CRLF', Buffer.from(`\ufeff${STORED.replaceAll('\n', '\r\n')}`)],
  ['in UTF-16', Buffer.from(`\ufeff${STORED}`, 'utf16le')],
])('it reads the same %s', (_, bytes) => {
  expect(read(bytes, 'Triage, 5 min').shared).toEqual(read(STORED, 'Triage, 5 min').shared);
});

describe('the schema', () => {
  test('names what the reader names', () => {
    const { flags, calendars, limits } = schema.properties;
    const named = [schema, flags, calendars.additionalProperties, limits.items].map(({ properties }) =>
      Object.keys(properties),
    );
    expect(named).toEqual([CONFIGURATION_FIELDS, FLAG_NAMES, CALENDAR_FIELDS, LIMIT_FIELDS]);
  });

  const first = firstConfiguration('./schema.json', true);
  test.each([STORED, first, first.replaceAll('// "', '"'), ...examplesInManual('jsonc')].map((text, at) => [at, text]))(
    'and the reader accept example %i',
    (_, text) => expect([fitsSchema(parse(text)), isAccepted(text)]).toEqual([true, true]),
  );

  test('and the reader agree on every flag and every severity', () => {
    const values = [true, 'true', -1, 0, 1, 0.5, 64, 300, 2e9, 'offline', 'standard', '', null, [], {}];
    const settings = [
      ...FLAG_NAMES.flatMap((name) => values.map((value) => ({ flags: { [name]: value } }))),
      ...Object.keys(CODES).flatMap((code) => LEVELS.map((level) => ({ severity: { '**': { [code]: level } } }))),
    ];
    const texts = settings.map(configurationText);
    expect(texts.filter((text) => fitsSchema(JSON.parse(text)) !== isAccepted(text))).toEqual([]);
    expect(new Set(texts.map(isAccepted)).size).toBe(2);
  });
});

describe('a mistake names its line and the cure', () => {
  const limit = (more) => `"limits": [{ "from": "A", "to": "B", ${more} }]`;
  test.each([
    ['"otherTask": "5 min"', 'Did you mean "otherTasks"?'],
    ['"flags": { "max-repeats": 2 }', 'Did you mean "maxRepeats"?'],
    ['"flags": { "queue": "redis://x" }', '"queue" is no flag that the configuration can set.'],
    ['"flags": { "strict": "true" }', '"strict" must be true or false, without quotes.'],
    ['"ignore": "drafts"', '"ignore" must be a list, such as ["drafts/"].'],
    ['"ignore": ["../x"]', 'cannot lead out'],
    ['"ignore": [], "ignore": []', 'given twice'],
    ['"ignore": [] "times": "t"', 'A comma is missing'],
    ["'ignore': []", 'straight double quotes'],
    ['"times": "data\\x.csv"', 'write / instead'],
    ['"times": "gone.csv"', 'The table gone.csv cannot be read. There is no such file.'],
    ['"otherTasks": "30"', 'has no unit. Write it like "5 to 30 min".'],
    ['"otherTasks": "30 to 5 min"', 'reversed'],
    ['"otherTasks": "at least 5 min"', 'no longest time'],
    ['"otherTasks": "1 to 2 months"', 'Give it in days.'],
    ['"processLimit": "P1M"', 'Give it in days.'],
    ['"processLimit": "-1 h"', 'negative'],
    ['"severity": { "untimed": "error" }', 'write "**": { "untimed"'],
    ['"severity": { "**": { "untimd": "error" } }', 'Did you mean "untimed"?'],
    ['"severity": { "**": { "untimed": "warn" } }', 'warning'],
    ['"severity": { "**": { "untimed": "off" } }', 'always listed'],
    ['"severity": { "**": { "deadlock": "warning" } }', 'list the file in a baseline'],
    ['"calendars": { "Lab": { "open": "Mon-Fry 8-16" } }', 'The opening hours cannot be read.'],
    [
      '"calendars": { "Lab": { "open": "Mon 08:00-16:00", "closed": ["2027-02-30"] } }',
      'A closed date cannot be read.',
    ],
    ['"calendars": { "The lab": {} }', 'give it a "name"'],
    ['"limits": [{ "max": "1 h" }]', 'use "processLimit"'],
    [limit('"name": "x"'), 'neither "min" nor "max"'],
    [limit('"min": "2 h", "max": "1 h"'), 'reversed'],
    [limit('"max": "1 h", "toPoint": "ende"'), 'Did you mean "end"?'],
    [
      `"calendars": { "Labs": { "open": "Mon 08:00-16:00" } }, ${limit('"max": "1 h", "calendar": "Lab"')}`,
      'Did you mean "Labs"?',
    ],
    [
      `"calendars": { "Lab": { "open": "Mon 08:00-16:00" } }, ${limit('"max": "2 days", "calendar": "Lab"')}`,
      '48 h of opening hours',
    ],
  ])('%s', (setting, cure) => {
    const attempt = () => read(`{\r\n"format": "ontime-config/1", // é\r\n${setting}\r\n}`);
    expect(attempt).toThrow(/^c\.json:3: /);
    expect(attempt).toThrow(cure);
  });

  test.each([
    ['', 'c.json:1: The file is empty.'],
    ['{}', 'c.json:1: The configuration does not state its version. Add "format": "ontime-config/1".'],
    ['{ "later": 1,\n"format": "ontime-config/2" }', /^c.json:2: .* Update bpmn-ontime.$/],
    ['[]', 'c.json:1: The configuration must be an object'],
  ])('in the file %j', (text, message) => expect(() => read(text)).toThrow(message));

  test('in a file that is nested without end', () => expect(() => read('['.repeat(1e6))).toThrow('nested far deeper'));

  test.each([
    ['name,min,max\nA,5 min,10 min\nB,5,10 min', /^t.csv:3: In column B: "5" has no unit/],
    ['name,max\nCT scan,5 min\n\nct  SCAN,6 min', /^t.csv:4: "ct SCAN" has another setting at t.csv:2\./],
    ['id,max\nTask_1,5 min', /^t.csv:2: The row has no name/],
    ['name,min,max\nA,1 day,2 months', /^t.csv:2: The row counts months or years/],
    ['name,time (years)\nA,1-2', /^t.csv:2: The row counts months or years/],
    ['name,time\nA,within 1 h', /^t.csv:2: The row gives a deadline/],
  ])('in the table %j', (table, message) => {
    expect(() => read(configurationText({ times: 't.csv' }), table)).toThrow(message);
  });

  test('wherever the stored file is cut or loses a character', () => {
    const damaged = [...STORED].flatMap((_, at) => [STORED.slice(0, at), STORED.slice(0, at) + STORED.slice(at + 1)]);
    expect(damaged.filter((text) => !isAccepted(text)).length).toBeGreaterThan(STORED.length);
  });
});
