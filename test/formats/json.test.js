import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { parseNetwork } from '../../src/formats/json/parse.js';
import { readJson } from '../../src/formats/json/read.js';
import { writeNetwork } from '../../src/formats/write.js';
import { checkNetwork } from '../../src/solver/check.js';
import { CLASSES, randomNetwork } from '../support/generators/random-networks.js';
import { seeded } from '../support/random.js';

const file = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const STORED = file('stored/ontime-network-1.json');
const withConstraint = (fields) => `{ "format": "ontime-network/1",
  "timePoints": [{ "id": "A" }, { "id": "B" }],
  "constraints": [
    { "from": "A", "to": "B",
      ${fields} } ] }`;

function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

test('the stored sample, which must never be edited, is read whole and written back byte for byte', () => {
  const network = readJson(STORED);
  expect(network).toEqual(JSON.parse(STORED));
  expect(writeNetwork(network, 'json')).toBe(STORED);
  expect(checkNetwork(network).verdict).toBe('consistent');
});

test('any list may be absent', () => {
  expect(readJson('\uFEFF{"$schema": "network.schema.json", "format": "ontime-network/1"}')).toEqual({
    format: 'ontime-network/1',
    timePoints: [],
    constraints: [],
    contingentLinks: [],
    hyperConstraints: [],
    conditions: [],
  });
});

test.each([
  ['"mxa": 1', 'Line 5, constraints[0].mxa: There is no such field. Did you mean "max"?'],
  ['"weight": 1', 'Line 5, constraints[0].weight: There is no such field. Use from, to, min, max'],
  ['"__proto__": { "max": 1 }', 'constraints[0].__proto__: There is no such field'],
  ['"max": "5"', 'Line 5, constraints[0].max: Expected a number, but found the text "5".'],
  ['"max": null', 'Expected a number, but found null.'],
  ['"max": 1, "max": 2', 'Line 5, constraints[0]: The field "max" is given twice.'],
  ['"label": "p"', 'Line 5, constraints[0].label: There is no letter "p".'],
  ['"max": 1,', 'Line 5, constraints[0]: The JSON has "}" where a field name in double quotes should come.'],
  ['"max": 9007199254740993', 'Line 5, constraints[0].max: The number "9007199254740993" cannot be held exactly.'],
  ['"max": 0.10000000000000001', 'cannot be held exactly'],
  ['"max": 1e400', 'cannot be held exactly'],
  ['"max": 1e-400', 'cannot be held exactly'],
  [`"max": ${'['.repeat(100_000)}`, 'nested far deeper'],
])('reports %#', (fields, message) => {
  expect(() => readJson(withConstraint(fields))).toThrow(message);
});

test('an error holds its place apart from its reason', () => {
  expect(errorOf(() => readJson(withConstraint('"ordered": 1')))).toMatchObject({
    name: 'NetworkError',
    line: 5,
    place: 'constraints[0].ordered',
    reason: 'Expected true or false, but found 1.',
  });
  expect(() => readJson('{"format": "ontime-network/3", "novelty": 1}')).toThrow('Update bpmn-ontime');
  expect(() => readJson(STORED.slice(0, 200))).toThrow('cut short');
});

test.each([
  ['0.1', 0.1],
  ['2.500000000000000000000', 2.5],
  ['1.5E3', 1500],
  ['-0.0', 0],
  ['9007199254740992', 2 ** 53],
])('reads %s exactly', (literal, value) => {
  expect(readJson(withConstraint(`"max": ${literal}`)).constraints[0].max).toBe(value);
});

test('ids and letters that objects have as properties work', () => {
  const text = (weight) => `{ "format": "ontime-network/1",
    "timePoints": [{ "id": "__proto__" }, { "id": "constructor", "decides": "__proto__" }],
    "constraints": [{ "from": "constructor", "to": "__proto__", "min": 2 }],
    "hyperConstraints": [{ "tail": "constructor", "heads": { "__proto__": ${weight} } }] }`;
  const verdictOf = (weight) => checkNetwork(readJson(writeNetwork(readJson(text(weight)), 'json'))).verdict;
  expect([verdictOf(2), verdictOf(1)]).toEqual(['consistent', 'inconsistent']);
});

test('random networks survive a round trip', () => {
  for (let seed = 0; seed < 200; seed++) {
    const network = randomNetwork(seeded(seed), CLASSES[seed % CLASSES.length]);
    expect(readJson(writeNetwork(network, 'json'))).toEqual(JSON.parse(JSON.stringify(network)));
  }
});

test('the schema takes what the reader takes, and refuses what it refuses for its shape', () => {
  const fits = new Ajv().compile(JSON.parse(file('../../src/formats/json/network.schema.json')));
  const SHAPE_FAULT =
    /^(Expected|There is no (such field|head)|The (field|format|id))|cannot be a letter|both observes/;
  const VALUES = [undefined, null, true, -1, 2.5, '', 'B', 'b', 'a b', 'standard', [], ['b'], {}, { B: 1 }];
  const FIELDS = ['extra', ...new Set(STORED.match(/\w+(?=":)/g))];
  const holdersIn = (value) => (typeof value === 'object' ? [value, ...Object.values(value).flatMap(holdersIn)] : []);

  const seen = { taken: 0, refused: 0 };
  for (let seed = 0; seed < 3000; seed++) {
    const random = seeded(seed);
    const changed = JSON.parse(STORED);
    const holder = random.pick(holdersIn(changed));
    holder[random.pick(random.chance(0.7) ? Object.keys(holder) : FIELDS)] = random.pick(VALUES);
    const value = JSON.parse(JSON.stringify(changed));
    const error = errorOf(() => parseNetwork(value));
    if (error && !SHAPE_FAULT.test(error.reason)) continue;
    expect([value, fits(value)]).toEqual([value, !error]);
    seen[error ? 'refused' : 'taken']++;
  }
  expect(Math.min(seen.taken, seen.refused)).toBeGreaterThan(200);
});
