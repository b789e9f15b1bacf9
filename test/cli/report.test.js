import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { headingIn, sectionsIn, textIn } from '../support/pathway-report.js';
import { startOntime } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';

const STROKE = readFileSync('fixtures/stroke.bpmn', 'utf8');
const report = (cwd, ...args) => startOntime(['report', ...args], { cwd }).ended;

test('it writes the report whatever the verdict, which it prints and gives as its exit status', async () => {
  const folder = scratchFolder({ 'a.bpmn': readFileSync('fixtures/stroke-late-lab.bpmn') });
  expect(await report(folder, 'a.bpmn', '--output', 'out/a.html')).toEqual({
    status: 1,
    stdout: 'a.bpmn: "Door to needle" (60 min) can be missed by 15 min.\nWrote out/a.html.\n',
    stderr: '',
  });
  expect(headingIn(readFileSync(join(folder, 'out/a.html'), 'utf8'))).toBe('inconsistent');
});

test("without --output it goes to standard output, and the check's flags change the question", async () => {
  const folder = scratchFolder({ 'a.bpmn': STROKE });
  const [online, slow] = await Promise.all([
    report(folder, 'a.bpmn'),
    report(folder, 'a.bpmn', '--reaction', 'standard'),
  ]);
  expect([online.status, headingIn(online.stdout)]).toEqual([0, 'consistent']);
  expect([slow.status, headingIn(slow.stdout)]).toEqual([1, 'unknown']);
  expect(online.stdout).toMatch(/^<!doctype html>[^]*<\/html>\n$/);
});

test('--log adds the counts of a log, whose columns have flags of their own, and names no case', async () => {
  const row = (id, activity, minute) => `${id},${activity},2027-01-04T10:${minute}:00Z`;
  const cases = [
    ['patient-7', 10],
    ['patient-8', 40],
  ].flatMap(([id, minute]) => [row(id, 'Patient arrives', '00'), row(id, 'Triage', '05'), row(id, 'CT scan', minute)]);
  const folder = scratchFolder({ 'a.bpmn': STROKE, 'log.csv': ['Who,Activity,Timestamp', ...cases].join('\n') });
  const [lost, found] = await Promise.all([
    report(folder, 'a.bpmn', '--log', 'log.csv', '-o', 'a.html'),
    report(folder, 'a.bpmn', '--log', 'log.csv', '--log-case', 'Who'),
  ]);
  expect(lost).toMatchObject({ status: 1, stderr: expect.stringContaining('with --log-case, --log-activity') });
  expect(readdirSync(folder).sort()).toEqual(['a.bpmn', 'log.csv']);
  expect(sectionsIn(found.stdout)).toContain('log');
  expect(textIn(found.stdout, 'limits')).toContain('In the log: Missed in 1 of 2 cases (50%).');
  expect(found.stdout).not.toContain('patient-');
});

test.each([
  [['a.bpmn', '-o', 'a.bpmn'], 2, /would overwrite/],
  [['a.bpmn', '--log', 'log.csv', '-o', './log.csv'], 2, /would overwrite log\.csv/],
  [['a.bpmn', '-o', 'a.pdf'], 2, /print that to PDF/],
  [['broken.bpmn', '-o', 'old.html'], 1, /^ontime: broken\.bpmn:\d+: /],
  [['net.json', '-o', 'old.html'], 1, /needs a BPMN model/],
])('%j is refused, and no file changes', async (args, status, message) => {
  const files = {
    'a.bpmn': STROKE,
    'broken.bpmn': STROKE.slice(0, 900),
    'net.json': readFileSync('fixtures/networks/either-room.json', 'utf8'),
    'log.csv': 'Case,Activity,Timestamp',
    'old.html': 'the last report',
  };
  const folder = scratchFolder(files);
  expect(await report(folder, ...args)).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')])),
  ).toEqual(files);
});
