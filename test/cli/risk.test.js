import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCheck, startOntime } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';

const STROKE = 'fixtures/stroke-late-lab.bpmn';
const ontime = (cwd, ...args) => startOntime(args, { cwd }).ended;

/** A folder with the stroke pathway as `a.bpmn`, after `ontime annotate` with these flags. */
async function annotated(...flags) {
  const folder = scratchFolder({ 'a.bpmn': readFileSync(STROKE) });
  expect((await ontime(folder, 'annotate', 'a.bpmn', ...flags)).status).toBe(0);
  return folder;
}

test('the example in the manual is what the command prints', async () => {
  const [, shown] = /\$ ontime risk .*\n([^]*?) +…\n/.exec(readFileSync('docs/risk.md', 'utf8'));
  const { status, stdout } = await ontime('.', 'risk', STROKE);
  expect([status, stdout.slice(0, shown.length)]).toEqual([0, shown]);
});

test('a broken model and a wrong call are refused with the place and the cure', async () => {
  const folder = scratchFolder({
    'a.bpmn': readFileSync(STROKE, 'utf8').replace('id="Scan"', '$& ontime:typical="2 h"'),
  });
  const broken = await ontime(folder, 'risk', 'a.bpmn', '--format', 'json');
  expect(broken).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/a\.bpmn:\d+: .*outside its range/),
  });
  expect((await ontime('.', 'risk', STROKE, '--runs', '0')).status).toBe(2);
});

test('a limit at risk is followed by how often, once the model says how often', async () => {
  expect((await runCheck('.', STROKE)).stdout).not.toContain('estimate');
  const { status, stdout } = await runCheck(await annotated('--typical', 'Lab panel=22 min'), 'a.bpmn');
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/missed by 15 min\.\n.*\n {2}estimate: "Door to needle" .* estimated 9\d%/),
  ]);
});

test('a reached target passes unless the check is strict, and every format says that it is an estimate', async () => {
  const folder = await annotated('--target', 'Door to needle=90%');
  for (const format of ['text', 'json', 'csv', 'junit', 'sarif', 'html']) {
    const { status, stdout } = await runCheck(folder, 'a.bpmn', '--format', format);
    expect([format, status, /an estimate/.test(stdout)]).toEqual([format, 0, true]);
  }
  expect((await runCheck(folder, 'a.bpmn', '--strict')).status).toBe(1);
});

test('a missed target fails, also beside another failure that a baseline knows', async () => {
  const folder = await annotated('--target', 'Door to needle=90%', '--limit', 'Door to CT=5 min');
  await runCheck(folder, 'a.bpmn', '--baseline', 'known.json', '--update-baseline');
  expect((await runCheck(folder, 'a.bpmn', '--baseline', 'known.json')).status).toBe(0);
  const path = join(folder, 'a.bpmn');
  writeFileSync(path, readFileSync(path, 'utf8').replace('90%', '99%'));
  const { status, stdout } = await runCheck(folder, 'a.bpmn', '--baseline', 'known.json');
  expect([status, stdout]).toEqual([1, expect.stringMatching(/new: "Door to needle".*below its target of 99%/)]);
  expect((await ontime(folder, 'risk', 'a.bpmn')).status).toBe(1);
});
