import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LATE, ON_TIME, pigeonholes } from '../batch/models.js';
import { reportsOf, startOntime } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';

const outcomes = (reports) => reports.map(({ verdict, diagnostics }) => diagnostics[0]?.code ?? verdict);

test('a file that is too hard ends as unknown when its time is up', async () => {
  const folder = scratchFolder({ 'a.json': pigeonholes(), 'b.bpmn': ON_TIME });
  const reports = await reportsOf(folder, 'a.json', '--timeout', '0.3');
  expect(reports['a.json']).toMatchObject({ verdict: 'unknown', summary: expect.stringContaining('0.3 s') });
});

describe.each(['1', '2'])('with --jobs %s', (jobs) => {
  // Faults that no input is known to cause are put into the threads from outside, set off by the name of a file.
  const faults = `import { isMainThread } from 'node:worker_threads';
    import { mkdirSync } from 'node:fs';
    const decode = TextDecoder.prototype.decode;
    if (!isMainThread) TextDecoder.prototype.decode = function (...args) {
      const text = decode.apply(this, args);
      if (text.includes('"Spin"')) for (;;);
      if (text.includes('"Hoard"')) for (const all = []; ; ) all.push(Array(1000).fill(all.length));
      if (text.includes('"Quit"')) process.exit(3);
      if (text.includes('"Once"') && mkdirSync('once', { recursive: true })) process.exit(3);
      return text;
    };`;

  test('a thread that spins, hoards or dies costs only its own file', async () => {
    const named = (name) => ON_TIME.replace('Scan', name);
    const [spin, hoard, quit] = ['Spin', 'Hoard', 'Quit'].map(named);
    const files = {
      'a.bpmn': spin,
      'b.bpmn': LATE,
      'c.bpmn': hoard,
      'd.bpmn': ON_TIME,
      'e.bpmn': quit,
      'f.bpmn': LATE,
    };
    const cwd = scratchFolder({ ...files, 'faults.mjs': faults });
    const args = ['check', '.', '-f', 'json', '--jobs', jobs, '--timeout', '3', '--memory', '32'];
    const { stdout, stderr } = await startOntime(args, { cwd, node: ['--import', './faults.mjs'] }).ended;
    expect(stderr).toBe('');
    expect(outcomes(JSON.parse(stdout).files)).toEqual([
      ...['out-of-time', 'inconsistent', 'out-of-memory', 'consistent', 'internal-error', 'inconsistent'],
    ]);
  });

  test('a thread that dies under --explain does not cost the verdict', async () => {
    const cwd = scratchFolder({ 'a.bpmn': LATE.replace('Scan', 'Once'), 'b.bpmn': ON_TIME, 'faults.mjs': faults });
    const args = ['check', '.', '--explain', '--jobs', jobs];
    const { stdout } = await startOntime(args, { cwd, node: ['--import', './faults.mjs'] }).ended;
    expect(stdout).toMatch(/^a.bpmn:3: inconsistent: [^]*The explanation is left out[^]*slack/);
  });

  test('Ctrl-C ends the report properly and says what is missing', async () => {
    const cwd = scratchFolder({ 'a.bpmn': ON_TIME, 'b.json': pigeonholes(), 'c.json': pigeonholes() });
    const run = startOntime(['check', '.', '-f', 'json', '-o', 'out/r.json', '--jobs', jobs, '--timeout', '600'], {
      cwd,
    });
    await run.printed(/a.bpmn: consistent/);
    run.child.kill('SIGINT');
    expect(await run.ended).toMatchObject({
      status: 130,
      stdout: expect.stringContaining('2 not checked'),
      stderr: '',
    });
    expect(readdirSync(join(cwd, 'out'))).toEqual(['r.json']);
    expect(JSON.parse(readFileSync(join(cwd, 'out/r.json'), 'utf8'))).toMatchObject({
      files: [{ path: 'a.bpmn' }],
      unchecked: 2,
    });
  });
});
