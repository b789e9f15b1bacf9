import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { scratchFolder } from '../support/scratch.js';

const LOG = 'chest-pain-synthetic.csv';
const PAIRED = ['--match', '12-lead ECG=Record ECG'];

let folder;
const ontime = (...args) =>
  spawnSync(process.execPath, [resolve('dist/ontime.js'), ...args], { cwd: folder, encoding: 'utf8' });
const model = () => readFileSync(join(folder, 'visit.bpmn'), 'utf8');

beforeEach(() => {
  folder = scratchFolder({
    'visit.bpmn': readFileSync('fixtures/chest-pain.bpmn'),
    [LOG]: readFileSync(join('fixtures/logs', LOG)),
    'packed.gz': gzipSync(readFileSync(join('fixtures/logs', LOG))),
    'cut.gz': gzipSync(readFileSync(join('fixtures/logs', LOG))).subarray(0, -20),
    'odd.csv': 'Who,activity,time\n1,Triage,06/04/2026 09:00\n1,\x1b[2J,06/04/2026 09:00\n',
  });
  ontime('annotate', 'visit.bpmn', '--limit', 'Arrival->Review=90 min', '--name', 'Door to review');
});

/** The lines that the manual shows under a command, but for those that it leaves out. */
function shownInManual(command) {
  const [, output] = new RegExp(`^\\$ ontime ${command} .*\\n([^]*?)^\`\`\``, 'm').exec(
    readFileSync('docs/logs.md', 'utf8'),
  );
  return output.split('\n').filter((line) => line.trim() !== '…');
}

test('audit prints what the manual shows, and fails on a miss unless a target allows it', () => {
  const { status, stdout } = ontime('audit', 'visit.bpmn', LOG, ...PAIRED);
  expect([status, stdout.split('\n')]).toEqual([1, shownInManual('audit')]);
  ontime('annotate', 'visit.bpmn', '--target', 'Door to review=85%');
  expect(ontime('audit', 'visit.bpmn', 'packed.gz').status).toBe(0);
});

test('audit names cases only on request', () => {
  for (const format of ['text', 'json']) {
    expect(ontime('audit', 'visit.bpmn', LOG, '-f', format).stdout).not.toMatch(/S\d{3}/);
    expect(ontime('audit', 'visit.bpmn', LOG, '-f', format, '--name-cases').stdout.match(/S\d{3}/g)).toHaveLength(24);
  }
});

test('learn writes nothing in a dry run, and nothing a second time', () => {
  const before = model();
  expect([ontime('learn', 'visit.bpmn', LOG, ...PAIRED, '-n').stdout, model()]).toEqual([
    expect.stringContaining('Would change'),
    before,
  ]);
  expect(ontime('learn', 'visit.bpmn', LOG, ...PAIRED).stdout.split('\n')).toEqual(
    expect.arrayContaining(shownInManual('learn')),
  );
  expect(ontime('check', 'visit.bpmn').stdout).toContain('"Door to review" (90 min) can be missed by 56 min');
  expect(ontime('learn', 'visit.bpmn', LOG, ...PAIRED).stdout).toContain('visit.bpmn needs no change.');
});

test('each refusal names the flag that settles it, and a log’s text cannot steer the terminal', () => {
  const audit = (...flags) => ontime('audit', 'visit.bpmn', 'odd.csv', ...flags);
  expect(audit()).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^ontime: odd.csv: .*"Who".*--case/),
  });
  expect(audit('--case', 'Who').stderr).toContain('--dates day-first');
  const { stdout } = audit('--case', 'Who', '--dates', 'day-first');
  expect(stdout).toContain('"\\u001b[2J" (1 event)');
  expect(stdout).toContain('Not measured. The log does not hold "Review by cardiologist".');
});

test.each([
  [['audit', 'visit.bpmn', 'none.csv'], 1, 'none.csv: There is no such file.'],
  [['audit', 'visit.bpmn', 'cut.gz'], 1, 'damaged or cut short'],
  [['audit', LOG, 'visit.bpmn'], 1, `${LOG}`],
  [['learn', 'visit.bpmn', LOG, '--coverage', '0.95'], 2, 'such as 95%'],
  [['audit', 'visit.bpmn', LOG, '--time-zone', 'Berlin'], 1, 'Europe/Berlin'],
])('%j is refused', (args, status, message) => {
  expect(ontime(...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
