import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { readBaseline, writeBaseline } from '../../../src/batch/baseline/baseline-file.js';
import { Baseline } from '../../../src/batch/baseline/baseline.js';
import { checkSource } from '../../../src/pipeline/check/check-source.js';
import { LATE, network, row, withTarget } from '../models.js';

/** Users have committed files like this one. It must never be edited. */
const STORED = readFileSync(new URL('stored/baseline-1.json', import.meta.url), 'utf8');
const valid = new Ajv().compile(JSON.parse(readFileSync('src/batch/baseline/baseline.schema.json', 'utf8')));

test('a stored baseline passes the schema, and is written back as it is from any order', () => {
  expect(valid(JSON.parse(STORED))).toBe(true);
  const { $schema, known } = readBaseline(STORED);
  const reversed = new Map([...known].reverse().map(([path, failures]) => [path, failures.toReversed()]));
  expect(writeBaseline({ $schema, known: reversed })).toBe(STORED);
});

test('a stored baseline still knows the failures of its models', async () => {
  const limits = { Late: ['A', 'A', { max: 30 }], Quick: ['B', 'B', { max: 20 }], Slow: ['B', 'B', { min: 30 }] };
  const files = Object.entries({
    'outside.json': network({ timePoints: [{ id: 'A' }], constraints: [{ from: 'A', to: 'A', min: 1 }] }),
    'top/wards/waiting.bpmn': withTarget(30, '80%'),
    'top/wards/cut.bpmn': LATE.slice(0, 300),
    ['top/wards/Überweisung.bpmn'.normalize('NFD')]: row({ A: [5, 45], B: [5, 60, 'agent'] }, limits),
  }).map(([path, text]) => ({ path, text }));
  const baseline = new Baseline({ path: 'top/known.json', ...readBaseline(STORED), paths: ['.'], files });
  const states = [];
  for (const file of files)
    states.push(baseline.judge(await checkSource(file, { measure: 'misses' })).failures.map(({ state }) => state));
  expect(states).toEqual([['known'], ['known'], ['known'], ['known', 'known', 'known']]);
});

test('an empty baseline is read back', () => {
  expect(readBaseline(writeBaseline({ known: new Map() }))).toEqual({ known: new Map() });
});

test.each([
  ['"miss": 900000', '"mis": 900000', /^Line 17, files\[.*\]\[2\]\.mis: .*Did you mean "miss"/],
  ['"miss": 900000', '"miss": "15 min"', /^Line 17, .*a number of milliseconds/],
  ['"miss": 900000', '"miss": -1', /^Line 17, .*a number of milliseconds/],
  ['"code": "bad-xml", ', '', /^Line 9, .*"code" is missing/],
  ['"../outside.json": [', '"a": 1, "b": [', /^Line 5, files\.a: Expected a list/],
  ['"files"', '"file"', /^Line 4, file: .*"files"/],
  ['baseline/1"', 'baseline/2"', /^Line 3, .*Update bpmn-ontime/],
  ['ontime-baseline/1"', 'ontime-report/1"', /not a baseline/],
])('%s as %s is refused by the reader and by the schema', (right, wrong, message) => {
  const text = STORED.replace(right, wrong);
  expect(() => readBaseline(text)).toThrow(message);
  expect(valid(JSON.parse(text))).toBe(false);
});

test('what a merge leaves behind is refused with its line', () => {
  expect(() => readBaseline(STORED.replace('    "wards/cut', '<<<<<<< HEAD\n$&'))).toThrow(/^Line 8, .*<<<<<<</);
  expect(() => readBaseline(STORED.replace('../outside.json', 'wards/cut.bpmn'))).toThrow(/^Line 8, .*given twice/);
});
