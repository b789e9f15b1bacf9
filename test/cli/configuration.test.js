import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import { call, ON_TIME } from '../batch/models.js';
import { inProcess } from '../support/bpmn-text.js';
import { configurationText, doorToScan, examplesInManual, named, TABLE, WARD } from '../support/configuration.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { reportsOf, startOntime, startProgram } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';

const NAME = 'ontime.config.json';
const house = (max, more) => configurationText({ times: 't.csv', limits: [doorToScan(max)], ...more });
const LATE_WARD = { [NAME]: house('15 min'), 't.csv': TABLE, 'ward.bpmn': WARD };

function project(files) {
  const cwd = scratchFolder(files);
  const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgSign=false'].flatMap((each) => [
    '-c',
    each,
  ]);
  const git = (...args) => execFileSync('git', [...settings, ...args], { cwd, stdio: 'pipe' });
  return {
    cwd,
    ontime: (...args) => startOntime(args, { cwd }).ended,
    read: (path) => readFileSync(join(cwd, path), 'utf8'),
    write: (path, text) => writeFileSync(join(cwd, path), text),
    commit: () => [git('init'), git('add', '--all'), git('commit', '--message', 'Models')],
  };
}

const verdictsOf = async (...args) =>
  Object.fromEntries(Object.entries(await reportsOf(...args)).map(([path, { verdict }]) => [path, verdict]));

test("the manual's few lines adopt a repository, and one longer task fails just its file", async () => {
  const untimed = (count) => named(Object.fromEntries(Array.from({ length: count }, (_, at) => [`Step ${at}`, ''])));
  const { cwd, ontime, write, commit } = project({
    [NAME]: examplesInManual('jsonc')[0],
    'wards/a.bpmn': WARD,
    'wards/b.bpmn': WARD,
    'too-long.bpmn': untimed(17),
    'broken.bpmn': WARD.slice(0, 400),
  });
  const [accept, check, compare] = examplesInManual('sh')[0]
    .trim()
    .split('\n')
    .map((line) => line.replace(/ *#.*/, '').split(' ').slice(1));
  expect(await ontime('check', '.', '--no-baseline')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('1 inconsistent, 1 invalid, 2 consistent.'),
  });
  expect((await ontime(...accept)).status).toBe(0);
  commit();
  expect(await ontime(...check)).toMatchObject({ status: 0, stderr: '' });

  write('wards/b.bpmn', WARD.replace('name="Consent"', '$& ontime:max="8 h"'));
  const [run, reports, comparison] = await Promise.all([ontime(...check), reportsOf(cwd, '.'), ontime(...compare)]);
  expect(run.status).toBe(1);
  expect(Object.values(reports).flatMap(({ path, baseline }) => (baseline?.status === 'new' ? path : []))).toEqual([
    'wards/b.bpmn',
  ]);
  expect(comparison.stdout).toMatch(
    /^wards\/b.bpmn: consistent → inconsistent\n {2}lost 7 h 30 min: .*\n\n.* 4 files: 1 worse, 3 as before.\n$/,
  );

  const fitsSchema = new Ajv().compile(JSON.parse(readFileSync('src/pipeline/report/report.schema.json', 'utf8')));
  expect(fitsSchema({ format: 'ontime-report/1', files: Object.values(reports) })).toBe(true);
});

test("the manual's settings, table and messages", async () => {
  const [settings, [table], [messages]] = [
    examplesInManual('jsonc')[1],
    examplesInManual('csv'),
    examplesInManual('text'),
  ];
  const files = {
    [NAME]: settings,
    'ontime-times.csv': table,
    'wards/a.bpmn': WARD,
    'b.bpmn': WARD,
    'drafts/c.bpmn': '',
  };
  const { cwd, ontime, write } = project(files);
  expect(await verdictsOf(cwd, '.')).toEqual({ 'b.bpmn': 'consistent', 'wards/a.bpmn': 'invalid' });
  write(NAME, settings.replace('"times"', '"otherTask"'));
  const refused = await ontime('check', '.');
  write(NAME, settings.replace('CT scan', 'CT scna'));
  const { stderr } = await ontime('check', '.');
  expect([refused.status, refused.stdout]).toEqual([2, '']);
  for (const line of messages.trim().split('\n')) expect(refused.stderr + stderr).toContain(`${line}\n`);
});

test('each model takes the nearest configuration, wherever the command is run', async () => {
  const { cwd } = project({
    ...LATE_WARD,
    [`easy/${NAME}`]: house('1 h', { times: '../t.csv' }),
    'easy/deep/ward.bpmn': WARD,
  });
  const [all, fromBelow, fromOutside, named, none] = await Promise.all([
    verdictsOf(cwd, '.'),
    verdictsOf(join(cwd, 'easy'), '../ward.bpmn'),
    verdictsOf(scratchFolder(), join(cwd, 'ward.bpmn')),
    verdictsOf(cwd, '.', '--config', `easy/${NAME}`),
    reportsOf(cwd, 'ward.bpmn', '--no-config'),
  ]);
  expect(all).toEqual({ 'easy/deep/ward.bpmn': 'consistent', 'ward.bpmn': 'inconsistent' });
  expect([fromBelow, fromOutside, named].flatMap(Object.values)).toEqual([
    'inconsistent',
    'inconsistent',
    'consistent',
    'consistent',
  ]);
  expect(none['ward.bpmn']).toMatchObject({ limits: 0 });
  expect(none['ward.bpmn']).not.toHaveProperty('configuration');
});

test('a configuration that cannot be read is never passed over', async () => {
  const { cwd, ontime } = project({ 'a/m.bpmn': ON_TIME, 'b/m.bpmn': ON_TIME });
  symlinkSync('gone.json', join(cwd, 'a', NAME));
  mkdirSync(join(cwd, 'b', NAME));
  const runs = await Promise.all([
    ontime('check', 'a'),
    ontime('check', 'b'),
    ontime('check', 'a', '--config', 'x.json'),
  ]);
  for (const run of runs)
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('cannot be read') });
});

test('a flag wins over its default', async () => {
  const loop = ON_TIME.replace(/(<task .*) \/>/, '$1><standardLoopCharacteristics /></task>').replace('PT30M', 'PT50M');
  const { ontime } = project({
    [`m/${NAME}`]: configurationText({ flags: { maxRepeats: 2, strict: true } }),
    'm/loop.bpmn': loop,
  });
  const once = ['--max-repeats', '1'];
  const calls = [['m'], ['m', ...once], ['m', ...once, '--no-strict'], ['.'], ['.', ...once]];
  const runs = await Promise.all(calls.map((args) => ontime('check', ...args)));
  expect(runs.map(({ status, stdout }) => [status, /: (\w+):/.exec(stdout)[1]])).toEqual([
    [1, 'inconsistent'],
    [1, 'consistent'],
    [0, 'consistent'],
    [1, 'inconsistent'],
    [0, 'consistent'],
  ]);
  expect(runs[0].stdout).toContain(`configuration: m/${NAME} gives it maxRepeats 2.`);
  expect(runs[4].stderr).toContain('does not take its flags "strict"');
});

test('files are left out unless they are named', async () => {
  const files = { [NAME]: configurationText({ ignore: ['drafts/'] }), 'a.bpmn': ON_TIME, 'drafts/b.bpmn': ON_TIME };
  const { cwd, ontime } = project(files);
  const runs = await Promise.all(
    [['.'], ['drafts/b.bpmn'], ['.', '--no-ignore']].map((args) => verdictsOf(cwd, ...args)),
  );
  expect(runs.map(Object.keys)).toEqual([['a.bpmn'], ['drafts/b.bpmn'], ['a.bpmn', 'drafts/b.bpmn']]);
  expect(await ontime('check', 'drafts')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('leaves out every model'),
  });
});

test('an entry that matches nothing is reported by a run over all models, and fails a strict one', async () => {
  const { ontime } = project({
    [NAME]: house('1 h', { ignore: ['drafts/'] }),
    't.csv': `${TABLE}Scann,1 min,2 min\nScan,1 min,2 min\n`,
    'models/ward.bpmn': WARD,
    'models/own-time.bpmn': ON_TIME,
    'drafts/x.bpmn': WARD,
  });
  const calls = [
    ['models'],
    ['models', '--strict'],
    ['models/ward.bpmn', 'models/own-time.bpmn'],
    ['models/ward.bpmn', '--strict'],
  ];
  const [all, strict, listed, some] = await Promise.all(calls.map((args) => ontime('check', ...args)));
  const warning = 'ontime: t.csv:5: No task, or event outside a race, is called "Scann". Did you mean "Scan"?\n';
  expect([all, listed]).toMatchObject([{ status: 0, stderr: warning }, { stderr: warning }]);
  expect([strict.status, some.status, some.stderr]).toEqual([1, 0, '']);
});

test('a column with times that is not read is named, and one with comments is not', async () => {
  const table = 'name,max,Worst,max (on site),Note,Ward\nTriage,5 min,3 h,4,see page 2,7\n';
  const { ontime } = project({ ...LATE_WARD, 't.csv': table });
  const { stderr } = await ontime('check', 'ward.bpmn');
  expect(stderr.match(/t\.csv:1: The column ".*?"/g)).toEqual([
    't.csv:1: The column "Worst"',
    't.csv:1: The column "max (on site)"',
  ]);
});

test('a row that names only a sub-process is told which kind it needs', async () => {
  const scan = inProcess('<subProcess id="X" name="Imaging"><task id="Y"/></subProcess>');
  const { ontime } = project({ ...LATE_WARD, 't.csv': `${TABLE}Imaging,,1 h\n`, 'scan.bpmn': scan });
  expect((await ontime('check', '.')).stderr).toMatch(/t\.csv:5: .*"Imaging".* write "limit" for/);
});

test('no output takes the place of the configuration or its table', async () => {
  const { ontime, read, commit } = project(LATE_WARD);
  commit();
  const calls = [
    ['check', '.', '--format', 'csv', '--output', 't.csv'],
    ['compare', 'HEAD', '--output', './t.csv'],
    ['report', 'ward.bpmn', '--output', NAME],
    ['convert', 'ward.bpmn', '--to', 'json', '--output', NAME],
  ];
  for (const args of calls)
    expect(await ontime(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('would be overwritten') });
  expect([read(NAME), read('t.csv')]).toEqual([LATE_WARD[NAME], TABLE]);
});

test('annotate says how it counts a month of a table', async () => {
  const { ontime } = project({ 'ward.bpmn': WARD, 'm.csv': 'Triage,1 month\n' });
  const { stdout, stderr } = await ontime('annotate', 'ward.bpmn', '--times', 'm.csv');
  expect(stdout + stderr).toContain('m.csv, line 1: The time is written with months of 30 days');
});

test('the other commands honour it, and write none of it into a model', async () => {
  const log = ['Triage,08:00,08:07', 'Consent,08:07,08:50', 'CT scan,08:50,09:00'].map(
    (row) => `1,${row.replace(/,(?=\d)/g, ',2027-03-01T')}`,
  );
  const { ontime, read } = project({ ...LATE_WARD, 'log.csv': ['case,activity,start,end', ...log].join('\n') });
  const [simulate, risk, audit, convert, report, table] = await Promise.all([
    ontime('simulate', 'ward.bpmn'),
    ontime('risk', 'ward.bpmn', '--runs', '500'),
    ontime('audit', 'ward.bpmn', 'log.csv'),
    ontime('convert', 'ward.bpmn', '--to', 'json', '--output', 'out.json'),
    ontime('report', 'ward.bpmn'),
    ontime('annotate', 'ward.bpmn', '--format', 'csv'),
  ]);
  for (const run of [simulate, audit, report])
    expect(run).toMatchObject({ status: 1, stdout: expect.stringContaining('Door to CT') });
  expect(risk.stdout).toMatch(/"Door to CT".* (6|7)\d%/);
  expect([convert.status, (await ontime('check', 'out.json')).status]).toEqual([0, 1]);
  expect(report.stdout).toMatch(/Consent.*from the configuration/);
  expect(table.stdout).not.toMatch(/\d min/);
  await ontime('learn', 'ward.bpmn', 'log.csv');
  expect(read('ward.bpmn')).not.toMatch(/constraint|PT20M/);
});

describe('a comparison with a revision', () => {
  const files = { ...LATE_WARD, [NAME]: house('25 min'), 'other.bpmn': ON_TIME };
  const lines = async ({ ontime }, ...args) => (await ontime('compare', 'HEAD', ...args)).stdout;

  test.each([
    ['the table', 't.csv', TABLE.replace('20 min', '30 min'), /^ward.bpmn: consistent → inconsistent\n {2}lost 10 min/],
    ['the configuration', NAME, house('45 min'), /^ward.bpmn.*\n {2}won 20 min/],
    ['what is left out', NAME, house('25 min', { ignore: ['ward.bpmn'] }), /^ward.bpmn: .*removed/],
  ])('sees a change to %s', async (_, path, text, change) => {
    const repository = project(files);
    repository.commit();
    repository.write(path, text);
    expect(await lines(repository)).toMatch(change);
  });

  test("reads the revision's own copy, also where that is gone or has a mistake", async () => {
    const repository = project(files);
    repository.commit();
    rmSync(join(repository.cwd, NAME));
    expect(await lines(repository)).toMatch(/Door to CT.*no such limit/);
    repository.write(NAME, '{');
    repository.commit();
    repository.write(NAME, files[NAME]);
    expect(await repository.ontime('compare', 'HEAD')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`In HEAD, ${NAME}:1: `),
    });
  });

  test('sees the caller of a file whose configuration has changed', async () => {
    const lab = (time) => configurationText({ otherTasks: time });
    const repository = project({
      'top.bpmn': call({ calls: 'Process', limit: 30 }),
      'lab/lab.bpmn': WARD,
      [`lab/${NAME}`]: lab('5 min'),
    });
    repository.commit();
    repository.write(`lab/${NAME}`, lab('15 min'));
    expect(await lines(repository)).toMatch(/^top.bpmn: consistent → inconsistent\n {2}lost 30 min/);
  });
});

test('init lists the untimed names, changes no verdict, and overwrites nothing', async () => {
  const { cwd, ontime, read, write } = project({
    'a.bpmn': named({ Consent: '', Odd: '' }).replace('name="Odd"', 'name="=Odd"'),
    'b.bpmn': WARD,
    'c.bpmn': ON_TIME,
  });
  expect((await ontime('init')).status).toBe(0);
  const table = read('ontime-times.csv');
  expect(table).toBe("\ufeffname,min,max,ontime-times/1\r\nConsent,,,\r\n'=Odd,,,\r\nTriage,,,\r\nCT scan,,,\r\n");
  expect(existsSync(join(cwd, /"\$schema": "(.*)"/.exec(read(NAME))[1]))).toBe(true);
  expect(await ontime('check', '.')).toEqual(await ontime('check', '.', '--no-config'));

  const filled = table.replace('Odd,,', 'Odd,,1 h');
  write('ontime-times.csv', filled);
  expect(await ontime('init')).toMatchObject({ status: 2, stderr: expect.stringContaining('exists already') });
  rmSync(join(cwd, NAME));
  expect([(await ontime('init')).status, read('ontime-times.csv')]).toEqual([0, filled]);
  expect((await reportsOf(cwd, 'a.bpmn'))['a.bpmn'].configuration.settings).toMatchObject([
    { element: 'Odd', line: 3 },
  ]);
});

test('the rules of bpmnlint honour it', async () => {
  const { cwd, write } = project({ ...LATE_WARD, 'open.bpmn': named({ Other: '' }) });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(process.cwd(), join(cwd, 'node_modules/bpmnlint-plugin-ontime'), 'junction');
  const lint = (options = {}) => {
    write('.bpmnlintrc', JSON.stringify({ rules: { 'ontime/deadlines': ['error', options] } }));
    const program = join(process.cwd(), 'node_modules/bpmnlint/bin/bpmnlint.js');
    return startProgram(process.execPath, [program, 'ward.bpmn', 'open.bpmn'], { cwd }).ended;
  };
  write(NAME, house('15 min', { severity: { '*.bpmn': { untimed: 'error' } } }));
  expect((await lint()).stdout).toMatch(
    /CTscan.*"Door to CT" \(15 min\) can be missed by 5 min.*Other.*makes this an error/s,
  );
  expect((await lint({ config: false })).status).toBe(0);
  write(NAME, '{');
  expect(await lint()).toMatchObject({ status: 1, stdout: expect.stringContaining(`${NAME}:1: `) });
});

describeWithRedis('a queue', () => {
  test('gives the report of a local run, though its worker has another configuration', async () => {
    const { ontime } = project({
      ...LATE_WARD,
      [NAME]: house('15 min', { agentGateways: ['Nowhere'], calendars: { bytes: { open: 'Mon 08:00-16:00' } } }),
      'top.bpmn': call({ calls: 'Process', limit: 30 }),
    });
    const redis = await startRedis();
    const worker = startOntime(['worker', '--queue', redis.url, '--jobs', '1'], {
      cwd: scratchFolder({ [NAME]: '{' }),
    });
    await worker.printed(/Waiting for files/);
    const [local, queued] = await Promise.all([ontime('check', '.'), ontime('check', '.', '--queue', redis.url)]);
    worker.child.kill();
    await worker.ended;
    await redis.stop();
    expect(queued).toEqual(local);
    expect(queued).toMatchObject({
      stdout: expect.stringContaining('2 files: 2 inconsistent.'),
      stderr: expect.stringContaining('"Nowhere"'),
    });
  });
});
