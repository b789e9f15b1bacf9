import { join } from 'node:path';
import { loop, pathway, split, task } from '../explain/pathways.js';
import { startOntime } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';

const simulate = (...args) => startOntime(['simulate', ...args]).ended;
const [STROKE, SCAN] = ['fixtures/stroke.bpmn', 'fixtures/networks/scan-then-choose.cstnud'];

test('the breaking run of an inconsistent model is its default', async () => {
  const { status, stdout } = await simulate('fixtures/stroke-late-lab.bpmn');
  expect(status).toBe(1);
  expect(stdout).toMatch(/^This run takes 80 min and misses "Door to needle" by 15 min\.\n/);
  expect(stdout).toMatch(/35 min +75 min +Lab panel +40 min this time/);
  expect(stdout).toContain('✗ "Door to needle" (60 min): 75 min, missed by 15 min');
});

test('outcomes and durations are set by name or id', async () => {
  const settings = ['--outcome', 'bleeding risk=Low', '--duration', 'CT scan=12 min', '--duration', 'Triage=shortest'];
  const { status, stdout } = await simulate(STROKE, ...settings, '--format', 'json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    format: 'ontime-run/1',
    file: STROKE,
    path: expect.arrayContaining(['Triage', 'Risk_Cleared']),
    summary: 'This run takes 20 min and meets every limit.',
    scenario: {
      outcomes: { Risk: 'Risk_Cleared' },
      durations: { Scan: 720_000, Triage: 180_000, Thrombolysis: 300_000 },
    },
  });
});

test('a setting that is given again is for the next round, and branches are joined with +', async () => {
  const tests = split('inclusive', 'Tests', [task('A', 1, 1), task('B', 2, 2), task('C', 9, 9)]);
  const folder = scratchFolder({ 'a.bpmn': pathway([loop('Done', task('Dose', 5, 10), 1), tests]) });
  const settings = ['--duration', 'Dose=6 min', '--duration', 'Dose=7 min', '--outcome', 'Tests=A+B'];
  expect((await simulate(join(folder, 'a.bpmn'), ...settings)).stdout).toMatch(/^This run takes 15 min\./);
});

test.each([
  [['--duration', 'Scanned=10'], '!quick'],
  [['--duration', 'Scanned=25'], 'quick'],
])("a network's decision follows %j", async (settings, literal) => {
  const { timePoints } = JSON.parse((await simulate(SCAN, ...settings, '-f', 'json')).stdout);
  expect(timePoints.find(({ id }) => id === 'Choose').literal).toBe(literal);
});

test.each([
  [[STROKE, '--duration', 'CT scna=12 min'], 2, 'Did you mean "CT scan"?'],
  [[STROKE, '--duration', 'Scan=2 h'], 2, '"CT scan" takes 10–25 min.'],
  [[STROKE, '--outcome', 'Risk=high'], 2, 'Choose from "low", "unclear".'],
  [[SCAN, '--duration', 'Scanned=9'], 2, 'takes from 10 to 25'],
  [['fixtures/networks/prepare-before-knowing.cstn'], 1, 'would have to act before it knows'],
  [['nothing.bpmn'], 1, 'There is no such file.'],
])('%j ends with status %d and one line', async (args, expected, message) => {
  const { status, stdout, stderr } = await simulate(...args);
  expect([status, stdout, stderr.split('\n')]).toEqual([expected, '', [expect.stringContaining(message), '']]);
});
