import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ASSUMING, call, LATE, NO_LIMITS, ON_TIME, task } from '../batch/models.js';
import { reportsOf, startProgram } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';
import { labs, referral } from './features/diagram.js';
import { dueReview, timedWait } from './features/engine-diagrams.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const BPMNLINT = join(ROOT, 'node_modules/bpmnlint/bin/bpmnlint.js');
const RECOMMENDED = { extends: 'plugin:ontime/recommended' };

const fixtures = readdirSync(join(ROOT, 'fixtures')).filter((name) => name.endsWith('.bpmn'));
const LOOP = ON_TIME.replace(/(<task .*) \/>/, '$1><standardLoopCharacteristics /></task>').replace('PT30M', 'PT50M');
const MODELS = {
  ...Object.fromEntries(fixtures.map((name) => [name, readFileSync(join(ROOT, 'fixtures', name), 'utf8')])),
  'assuming.bpmn': ASSUMING,
  'cron.bpmn': timedWait('timeCycle', '0 0 0/2 * * ?'),
  'late.bpmn': LATE,
  'loop.bpmn': LOOP,
  'misspelt.bpmn': ON_TIME.replace('ontime:min', 'ontime:mni'),
  'no-limits.bpmn': NO_LIMITS,
  'on-time.bpmn': ON_TIME,
  'prefix.bpmn': labs()
    .replaceAll('ontime:', 't:')
    .replace('xmlns:ontime', 'xmlns:t')
    .replace('urn:bpmn-t:', 'urn:bpmn-ontime:'),
  'target-missed.bpmn': LATE.replace(/<process [^>]*ontime:max="\w+"/, '$& ontime:target="99%"'),
  'target-reached.bpmn': LATE.replace(/<process [^>]*ontime:max="\w+"/, '$& ontime:target="1%"'),
  'remark.bpmn': task({ name: 'Scan within 10 min', limit: 30 }),
};

/** A project in which the package is installed under the name that bpmnlint looks for. */
const cwd = scratchFolder({
  ...MODELS,
  'calls/caller.bpmn': call({ calls: 'Care', limit: 30 }),
  'calls/called/care.bpmn': task({ takes: 45 }),
});
mkdirSync(join(cwd, 'node_modules'));
symlinkSync(ROOT, join(cwd, 'node_modules/bpmnlint-plugin-ontime'), 'junction');

/** Runs bpmnlint's own command. `rows` holds what it printed, by file. */
async function lint(config, ...files) {
  writeFileSync(join(cwd, '.bpmnlintrc'), JSON.stringify(config));
  const ended = await startProgram(process.execPath, [BPMNLINT, ...files], { cwd, env: { FORCE_COLOR: '0' } }).ended;
  const rows = Object.fromEntries(files.map((file) => [file, []]));
  let file;
  // eslint-disable-next-line no-control-regex
  for (const line of ended.stdout.replace(/\x1b\[\d+m/g, '').split('\n')) {
    if (line.startsWith(cwd)) file = line.slice(cwd.length + 1);
    const [, id, category, message, rule] = /^ {2}(\S*) +(error|warning) +(.*?) +ontime\/(\w+) *$/.exec(line) ?? [];
    if (rule) rows[file].push({ id, category, message, rule });
  }
  return { ...ended, rows };
}

const withOptions = (options) => ({ rules: { 'ontime/deadlines': ['error', options] } });

test.each([7, 8])('a missed due date of Camunda %i is reported on its task', async (engine) => {
  writeFileSync(join(cwd, 'due.bpmn'), dueReview(engine, 'P3D'));
  const [first] = (await lint(RECOMMENDED, 'due.bpmn')).rows['due.bpmn'];
  expect(first).toMatchObject({ id: 'Review', category: 'error', message: expect.stringContaining('due date') });
});

describe('the rules report what ontime check reports', () => {
  let reports, linted;
  beforeAll(async () => {
    reports = await reportsOf(cwd, ...Object.keys(MODELS));
    linted = await lint(RECOMMENDED, ...Object.keys(MODELS));
  });

  test.each(Object.keys(MODELS))('%s', (name) => {
    const { verdict, summary, conflict, diagnostics, limits } = reports[name];
    const rows = linted.rows[name];
    const errors = rows.filter(({ category }) => category === 'error');
    expect(errors.length > 0).toBe(verdict !== 'consistent');
    if (conflict) {
      expect(errors[0]).toMatchObject({ id: conflict.elements[0], message: summary });
      expect([...new Set(errors.map(({ id }) => id))]).toEqual(conflict.elements);
    }
    const said = rows.filter(({ message }) => /\[(?!no-limits|open-limit)[a-z-]+\]$/.test(message));
    const expected = diagnostics.filter(({ code }) => limits > 0 || code !== 'untimed');
    expect(said.map(({ id, message }) => `${id} ${message}`).sort()).toEqual(
      expected.map(({ elements, message, code }) => `${elements[0]} ${message} [${code}]`).sort(),
    );
  });

  test('each kind of finding has its rule', () => {
    const kinds = (name) => linted.rows[name].map(({ id, category, rule }) => `${id} ${category} ${rule}`);
    expect(linted.status).toBe(1);
    expect(kinds('on-time.bpmn')).toEqual([]);
    expect(kinds('misspelt.bpmn')).toEqual(['Step error deadlines']);
    expect(kinds('assuming.bpmn')).toEqual(['Step warning assumptions', 'Care warning remarks']);
    expect(linted.rows['assuming.bpmn'][1].message).toMatch(/still open: 30 min remain .* \[open-limit\]$/);
    expect(kinds('remark.bpmn')).toContain('Step warning remarks');
    expect(kinds('prefix.bpmn')).toContain('Needle error deadlines');
    expect(linted.rows['no-limits.bpmn']).toMatchObject([{ message: expect.stringMatching(/no limits to check/i) }]);
  });

  test('the same with typed extension elements', async () => {
    const { ontimeModdle } = await import('../../src/bpmn/ontime-moddle.js');
    writeFileSync(join(cwd, 'moddle.json'), JSON.stringify(ontimeModdle));
    const typed = await lint({ ...RECOMMENDED, moddleExtensions: { ontime: './moddle.json' } }, ...Object.keys(MODELS));
    expect(typed.rows).toEqual(linted.rows);
  });
});

test('assumptions pass, unless their rule is an error', async () => {
  expect((await lint(RECOMMENDED, 'assuming.bpmn')).status).toBe(0);
  expect((await lint({ ...RECOMMENDED, rules: { 'ontime/assumptions': 'error' } }, 'assuming.bpmn')).status).toBe(1);
});

test('every missed limit is an error on its own element', async () => {
  writeFileSync(join(cwd, 'referral.bpmn'), referral());
  const errors = (await lint(withOptions({}), 'referral.bpmn')).rows['referral.bpmn'].map(({ id }) => id);
  expect(errors).toEqual(expect.arrayContaining(['Seen', 'Treatment']));
  expect(errors).not.toContain('Told');
});

test('options reach the checker', async () => {
  const options = { maxRepeats: 3, explain: true, called: ['calls/called'] };
  const { rows } = await lint(withOptions(options), 'loop.bpmn', 'calls/caller.bpmn');
  expect(rows['loop.bpmn'][0].message).toContain('can be missed by 30 min');
  expect(rows['calls/caller.bpmn'][0].message).toContain('can be missed by 15 min');
  expect(rows['calls/caller.bpmn'].some(({ message }) => message.startsWith('repair: '))).toBe(true);
});

test.each([
  [{ maxRepeat: 3 }, 'no option "maxRepeat"'],
  [{ timeout: '5' }, '"timeout" of an ontime rule must be a number'],
  [{ called: ['nowhere/*.bpmn'] }, 'In the option "called", nowhere/*.bpmn: No model'],
  [{ timeout: 1e-9 }, '[out-of-time]'],
])('%j fails the run and says why', async (options, words) => {
  const { status, stdout, stderr } = await lint(withOptions(options), 'stroke.bpmn');
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining(words)]);
});
