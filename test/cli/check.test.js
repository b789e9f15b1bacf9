import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { ASSUMING, call, CHOICE, LATE, MIXED, ON_TIME, task } from '../batch/models.js';
import { reportsOf, runCheck, startOntime, startProgram } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';
import { COMMAND } from '../support/server.js';

const folder = scratchFolder(MIXED);
const verdicts = (reports) => Object.entries(reports).map(([path, { verdict }]) => `${path} ${verdict}`);

test('one thread and a pool give the same reports in the same order', async () => {
  const [alone, pooled] = [await reportsOf(folder, '.', '-j', '1'), await reportsOf(folder, '.', '-j', '3')];
  expect(verdicts(alone)).toEqual([
    'assuming.bpmn consistent',
    'choice.json consistent',
    'cut.bpmn invalid',
    'late.bpmn inconsistent',
    'no-limits.bpmn consistent',
    'on-time.bpmn consistent',
  ]);
  const timeless = (reports) => Object.values(reports).map((report) => ({ ...report, milliseconds: 0 }));
  expect(timeless(pooled)).toEqual(timeless(alone));
});

test.each([
  [0, 'on-time.bpmn', 'assuming.bpmn', 'no-limits.bpmn'],
  [0, 'on-time.bpmn', '--strict'],
  [1, 'assuming.bpmn', '--strict'],
  [1, 'on-time.bpmn', 'late.bpmn'],
])('the status is %i for %s %s', async (status, ...args) => {
  expect(await runCheck(folder, ...args)).toMatchObject({ status, stderr: '' });
});

test.each([
  [[], /missing required argument/],
  [['.', '--format', 'pdf'], /text, json, sarif, junit, csv, html/],
  [['.', '--timeout', '0'], /seconds above 0/],
  [['.', '--reaction', 'soon'], /standard, instantaneous/],
  [['.', '--method', 'magic'], /no method "magic". Use one of .*zones/],
  [['.', '--output', '.'], /is a folder/],
  [['.', '--output', 'late.bpmn'], /would overwrite the model/],
  [['.', '--queue', 'http://:s3cret@127.0.0.1'], /URL like redis:/],
  [['.', '--queu=redis://:s3cret@127.0.0.1'], /unknown option/],
  [['.', 'redis://:s3cret@127.0.0.1'], /Put --queue before/],
])('%j is a wrong call', async (args, message) => {
  const { status, stdout, stderr } = await runCheck(folder, ...args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^ontime: .*\n$/);
  expect(stderr).not.toContain('s3cret');
});

test('a bad file gets one line, and the others are still checked', async () => {
  const bad = { 'empty.bpmn': '', 'cut.bpmn': LATE.slice(0, 300), 'pom.xml': '<project/>', 'huge.bpmn': '' };
  const folder = scratchFolder({ ...bad, 'good.bpmn': ON_TIME });
  truncateSync(join(folder, 'huge.bpmn'), 2 ** 32);
  const names = [...Object.keys(bad), 'missing.bpmn', '*.none'];
  const { status, stdout, stderr } = await runCheck(folder, ...names, 'good.bpmn');
  expect([status, stderr]).toEqual([1, '']);
  expect(stdout.split('\n').map((line) => line.replace(/(:\d+)?: (\w+): .{15,}/, ' $2'))).toEqual([
    ...names.map((name) => `${name} invalid`),
    'good.bpmn consistent',
    '',
    expect.stringMatching(/^7 files: 6 invalid, 1 consistent/),
    '',
  ]);
});

test('the flags reach the checker', async () => {
  const flags = ['--method', 'zones', '--strategy', '--scenarios', '--verify', '--minimize'];
  expect((await reportsOf(folder, 'choice.json', ...flags))['choice.json']).toMatchObject({
    method: 'zones',
    strategies: [expect.anything()],
    schedule: { decisions: { d: true } },
    scenarios: ['d'],
    verified: { exhaustive: true },
  });
  const explained = await reportsOf(folder, 'late.bpmn', 'on-time.bpmn', '--explain');
  expect(explained['late.bpmn'].explanation.repairs[0].edits).toEqual([{ element: 'Care', range: { max: 2_700_000 } }]);
  expect(explained['on-time.bpmn'].explanation.slack).toMatchObject([{ milliseconds: 600_000 }]);
});

test('--output puts the report in a file and the text on standard output', async () => {
  const folder = scratchFolder({ 'a.bpmn': ASSUMING, 'b.json': CHOICE });
  for (const round of [1, 2]) {
    const { stdout } = await runCheck(folder, '.', '-f', 'json', '-o', 'out/report.json');
    expect([round, stdout]).toEqual([round, expect.stringContaining('2 files: 1 consistent so far, 1 consistent.')]);
  }
  expect(JSON.parse(readFileSync(join(folder, 'out/report.json'), 'utf8')).files).toHaveLength(2);
  expect(readdirSync(join(folder, 'out'))).toEqual(['report.json']);
});

test('a pipe is read like a file', async () => {
  const script = 'cat late.bpmn | "$0" "$1" check /dev/stdin';
  const { stdout } = await startProgram('sh', ['-c', script, process.execPath, COMMAND], { cwd: folder }).ended;
  expect(stdout).toMatch(/^\/dev\/stdin:3: inconsistent/);
});

test('a small local run loads no pool and no queue', async () => {
  const atExit = `import { createRequire } from 'node:module';
    process.on('exit', () => console.error(Object.keys(createRequire(process.cwd() + '/').cache).join()));`;
  const node = ['--import', `data:text/javascript,${encodeURIComponent(atExit)}`];
  const loaded = async (...args) => (await startOntime(['check', ...args], { cwd: folder, node }).ended).stderr;
  expect(await loaded('.')).not.toMatch(/piscina|bullmq|ioredis|express/);
  expect((await loaded('.', '--jobs', '2')).match(/piscina|bullmq|ioredis|express/)[0]).toBe('piscina');
});

test('one small network, which is tried without a thread, gets the report that a thread gives', async () => {
  const [alone, among] = [await reportsOf(folder, 'choice.json'), await reportsOf(folder, 'choice.json', 'cut.bpmn')];
  expect(alone['choice.json']).toEqual({ ...among['choice.json'], milliseconds: expect.any(Number) });
});

describe('calls across files', () => {
  const folder = scratchFolder({
    'a/top.bpmn': call({ calls: 'Middle', limit: 30 }),
    'a/middle.bpmn': call({ id: 'Middle', calls: 'Lab' }),
    'a/z-lab.bpmn': task({ id: 'Lab', takes: 45 }),
    'b/top.bpmn': call({ calls: 'Lab', limit: 30 }),
    'b/lab.bpmn': task({ id: 'Lab', takes: 20 }),
    'copy/lab.bpmn': task({ id: 'Lab', takes: 20 }),
    'loop/ping.bpmn': call({ id: 'Ping', calls: 'Pong', limit: 30 }),
    'loop/pong.bpmn': call({ id: 'Pong', calls: 'Ping' }),
  });
  const assumptions = ({ diagnostics }) => diagnostics.filter(({ assumption }) => assumption).map(({ code }) => code);

  test('are followed from file to file, and the nearest definition wins, as an assumption', async () => {
    const reports = await reportsOf(folder, '.', '--jobs', '2');
    expect(reports['a/top.bpmn']).toMatchObject({ verdict: 'inconsistent', cause: { miss: 900_000 } });
    expect(reports['b/top.bpmn'].verdict).toBe('consistent');
    expect(assumptions(reports['b/top.bpmn'])).toEqual(['ambiguous-call']);
    expect(reports['loop/ping.bpmn'].verdict).toMatch(/unknown|invalid/);
  });

  test('reach only the files of the run, where an exact copy is no rival', async () => {
    const reports = await reportsOf(folder, 'a/top.bpmn', 'b', 'copy');
    expect(assumptions(reports['a/top.bpmn'])).not.toEqual([]);
    expect(assumptions(reports['b/top.bpmn'])).toEqual([]);
  });
});
