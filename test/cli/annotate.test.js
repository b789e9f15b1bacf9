import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'ontime-annotate-'));
  for (const name of ['stroke-late-lab.bpmn', 'sepsis.bpmn']) cpSync(join('fixtures', name), join(folder, name));
  writeFileSync(join(folder, 'network.json'), '{ "format": "ontime-network/1" }');
});
afterEach(() => rmSync(folder, { recursive: true }));

const annotate = (...args) =>
  spawnSync(process.execPath, [resolve('dist/ontime.js'), 'annotate', ...args], { cwd: folder, encoding: 'utf8' });
const stroke = () => readFileSync(join(folder, 'stroke-late-lab.bpmn'), 'utf8');
const original = readFileSync('fixtures/stroke-late-lab.bpmn', 'utf8');

test('lists the gateways of a folder, and passes over its networks', () => {
  expect(annotate('sepsis.bpmn').stdout).toMatch(
    /^sepsis.bpmn:\d+ {2}environment {2}High "Lactate high\?": yes \| no\n$/,
  );
  const { status, stdout } = annotate('.', '--format', 'json');
  expect([status, JSON.parse(stdout).map(({ id }) => id)]).toEqual([0, ['High', 'Bleed', 'Risk', 'ChooseTest']]);
});

test('a dry run says what a real one does', () => {
  const dry = annotate('.', '--agent', 'Which test?', '--dry-run');
  expect([dry.status, stroke()]).toEqual([0, original]);
  const real = annotate('.', '--agent', 'Which test?');
  expect(real.stdout).toMatch(/ChooseTest "Which test\?": agent-controlled\nChanged 1 of 2 files.\n$/);
  expect(dry.stdout).toBe(real.stdout.replace('Changed', 'Would change'));
  expect(stroke()).toBe(original.replace('name="Which test?"', '$& ontime:control="agent"'));
});

test('a selector that no file has stops every change', () => {
  const { status, stderr } = annotate('.', '--agent', 'ChooseTest', '--duration', 'Trage=5 min');
  expect([status, stroke()]).toEqual([1, original]);
  expect(stderr).toContain('Did you mean "Triage"? No file was changed.');
});

test('a bad file gets one line, and the others are still changed', () => {
  writeFileSync(join(folder, 'cut.bpmn'), original.slice(0, 900));
  const { status, stderr } = annotate('cut.bpmn', 'gone.bpmn', 'stroke-late-lab.bpmn', '--limit', '*=2 h');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^ontime: cut.bpmn: The file is cut short.*\nontime: gone.bpmn: There is no such file.\n$/);
  expect(stroke()).toContain('ontime:max="PT2H"');
});

test('a wrong call exits with 2', () => {
  expect(annotate('.', '--duration', 'Triage=soon').status).toBe(2);
  expect(annotate('.', '--name', 'Alone').status).toBe(2);
});

test('a calendar is defined, used and removed', () => {
  const path = 'stroke-late-lab.bpmn';
  const made = annotate(
    path,
    '--calendar',
    'Lab=Mon-Fri 08:00-16:00',
    '--closed',
    'Lab=2027-03-26',
    '--use-calendar',
    'Lab panel=Lab',
  );
  expect(made.stdout).toContain('Lab: new calendar, open Mon-Fri 08:00-16:00, closed on 2027-03-26');
  expect(stroke()).toMatch(/name="Lab panel".* ontime:calendar="Lab"/);
  expect(annotate(path, '--closed', 'Labb=none')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Did you mean "Lab"?'),
  });
  expect(annotate(path, '--calendar', 'Lab=weekdays').status).toBe(2);
  expect([annotate(path, '--calendar', 'Lab=none').status, stroke()]).toEqual([0, original]);
});

describe('the table of times', () => {
  const sheet = (text) => writeFileSync(join(folder, 'times.csv'), text);

  test('goes out and comes back, with only the edited cell changed', () => {
    const { stdout } = annotate('stroke-late-lab.bpmn', '--format', 'csv');
    sheet(stdout);
    expect(annotate('stroke-late-lab.bpmn', '--times', 'times.csv').stdout).toBe('Changed 0 of 1 file.\n');
    sheet(stdout.replace('Which test?,,,', '$&agent'));
    expect(annotate('stroke-late-lab.bpmn', '--times', 'times.csv').status).toBe(0);
    expect(stroke()).toBe(original.replace('name="Which test?"', '$& ontime:control="agent"'));
    expect(annotate('.', '--format', 'csv').status).toBe(2);
  });

  test('serves a folder if each row fits some file, and goes before the other options', () => {
    sheet('Lab panel;1–2 h\nLactate high?;1 min');
    const { status, stdout } = annotate('.', '--times', 'times.csv', '--duration', 'Lab panel=1 to 3 h');
    expect([status, stdout]).toEqual([0, expect.stringContaining('Changed 2 of 2 files.')]);
    expect(stroke()).toMatch(/name="Lab panel" ontime:min="PT1H" ontime:max="PT3H"/);
  });

  test('changes no file if a row cannot be taken', () => {
    sheet('Lab panel,1–2 h\nTrage,5 min\nCT scan,20');
    const { status, stderr } = annotate('.', '--times', 'times.csv');
    expect([status, stroke()]).toEqual([1, original]);
    expect(stderr).toMatch(
      /times.csv, line 2: .*Did you mean "Triage"\?\n.*line 3, column B: "20" has no unit.*\n.*No file was changed/,
    );
  });
});
