import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import { LATE, MIXED, ON_TIME, task } from '../batch/models.js';
import { validRun } from '../batch/reporters/sarif-schema.js';
import { runCheck } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';

const takes = (minutes, id = 'Care') => task({ id, takes: minutes, limit: 30 });

/** A repository whose failures are all in its baseline. */
async function adopted(files) {
  const top = scratchFolder({ ...files, '.git/HEAD': '' });
  const at = (path) => join(top, path);
  const check = (...args) => runCheck(top, '--baseline', 'known.json', ...args);
  expect(await check('.', '--update-baseline')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/now lists/),
  });
  const stored = () => readFileSync(at('known.json'), 'utf8');
  const misses = () =>
    Object.fromEntries(Object.entries(JSON.parse(stored()).files).map(([path, [{ miss }]]) => [path, miss / 60_000]));
  return { top, at, check, stored, misses, write: (path, text) => writeFileSync(at(path), text) };
}

test('known failures are listed and pass, from any working folder and through a link', async () => {
  const { top, at, check, stored } = await adopted({ ...MIXED, 'ward/late.bpmn': LATE });
  const { status, stdout, stderr } = await check('.');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^late.bpmn:3: inconsistent \(known failure\): /m);
  expect(stdout).toMatch(/0 files with new or worse failures, 3 with only known ones.\n$/);
  expect((await check('.', '--strict')).status).toBe(1);

  const before = stored();
  const link = join(scratchFolder(), 'link');
  symlinkSync(top, link);
  const fromWard = await runCheck(at('ward'), link, '--baseline', '../known.json', '--update-baseline');
  expect([fromWard.stderr, stored()]).toEqual([expect.stringMatching(/is unchanged/), before]);
});

describe('after changes', () => {
  let repository;
  const report = async (format) => {
    const { status, stdout } = await repository.check('.', '--format', format, '--quiet');
    expect(status).toBe(1);
    return stdout;
  };
  beforeAll(async () => {
    const names = ['better', 'gone', 'known', 'mended', 'moved', 'worse'];
    repository = await adopted(Object.fromEntries(names.map((name) => [`ward/${name}.bpmn`, takes(45, name)])));
    const { at, write } = repository;
    for (const [name, minutes] of Object.entries({ better: 40, mended: 20, worse: 50, new: 45 }))
      write(`ward/${name}.bpmn`, takes(minutes, name));
    rmSync(at('ward/gone.bpmn'));
    renameSync(at('ward/moved.bpmn'), at('ward/renamed.bpmn'));
  });

  test('text names each difference', async () => {
    expect((await report('text')).match(/^ {2}(?!cause)\w+: .*|.*: gone: .*/gm)).toEqual([
      expect.stringMatching(/better: .* by 10 min. The baseline has 15 min.$/),
      expect.stringMatching(/mended: The baseline still lists this: .* by 15 min.$/),
      '  new: The baseline lists none of the failures of this file.',
      '  renamed: The baseline lists this file as ward/moved.bpmn.',
      expect.stringMatching(/worse: .* by 20 min. The baseline has 15 min.$/),
      'ward/gone.bpmn: gone: The baseline still lists it.',
    ]);
  });

  test('JSON passes its schema, and CSV and JUnit agree with it', async () => {
    const json = JSON.parse(await report('json'));
    const closed = (_, value) => (value?.properties ? { ...value, additionalProperties: false } : value);
    const valid = new Ajv().compile(JSON.parse(readFileSync('src/pipeline/report/report.schema.json', 'utf8'), closed));
    expect(valid(json) || valid.errors).toBe(true);
    const statuses = ['known', 'known', 'mended', 'new', 'known', 'worse'];
    expect(json.files.map(({ baseline }) => baseline.status)).toEqual(statuses);
    expect(json.baseline).toEqual({ gone: ['ward/gone.bpmn'] });
    expect((await report('csv')).match(/\w+(?=\r\n)/g)).toEqual(['baseline', ...statuses]);
    const cases = [...(await report('junit')).matchAll(/<testcase [^>]*?name="ward.(.*?)".*?>(<failure)?/g)];
    expect(cases.filter(([, , failure]) => failure).map(([, name]) => name)).toEqual(['new.bpmn', 'worse.bpmn']);
    expect(cases[1][1]).toBe('known.bpmn (known failure)');
  });

  test('SARIF has errors only for what fails, at paths from the top of the repository', async () => {
    const { stdout } = await runCheck(repository.at('ward'), '.', '--baseline', '../known.json', '--format', 'sarif');
    const { results, invocations } = validRun(stdout);
    expect(
      results.map(({ locations, level, baselineState, suppressions = [] }) =>
        [locations[0].physicalLocation.artifactLocation.uri, level, baselineState, suppressions.length].join(' '),
      ),
    ).toEqual([
      'ward/better.bpmn warning updated 1',
      'ward/known.bpmn warning unchanged 1',
      'ward/new.bpmn error new 0',
      'ward/renamed.bpmn warning unchanged 1',
      'ward/worse.bpmn error updated 0',
    ]);
    expect(JSON.stringify(invocations)).toMatch(/ward\/mended.bpmn\\nmended.*ward\/gone.bpmn/);
  });

  test('pruning accepts nothing new, and updating all', async () => {
    const { check, misses } = repository;
    const pruned = { 'ward/better.bpmn': 10, 'ward/known.bpmn': 15, 'ward/renamed.bpmn': 15, 'ward/worse.bpmn': 15 };
    expect([(await check('.', '--prune-baseline')).status, misses()]).toEqual([1, pruned]);
    const updated = { ...pruned, 'ward/new.bpmn': 15, 'ward/worse.bpmn': 20 };
    expect([(await check('.', '--update-baseline')).status, misses()]).toEqual([0, updated]);
  });
});

test('a run on some files leaves the entries of the others alone', async () => {
  const { at, check, misses, write } = await adopted({ 'a/1.bpmn': LATE, 'b/1.bpmn': LATE, 'b/2.bpmn': takes(50) });
  write('a/1.bpmn', ON_TIME);
  rmSync(at('b/2.bpmn'));
  expect((await check('a', 'b/1*', '--update-baseline')).stdout).not.toContain('gone');
  expect(misses()).toEqual({ 'b/1.bpmn': 15, 'b/2.bpmn': 20 });
  await check('b/*.bpmn', '--update-baseline');
  expect(misses()).toEqual({ 'b/1.bpmn': 15 });
});

test('an entry excuses one renamed file, and no copy or look-alike', async () => {
  const { at, check, write } = await adopted({ 'a.bpmn': LATE, 'cut.bpmn': LATE.slice(0, 300) });
  mkdirSync(at('new'));
  renameSync(at('cut.bpmn'), at('new/other.bpmn'));
  rmSync(at('a.bpmn'));
  for (const [name, text] of Object.entries({ 1: takes(40), 2: LATE, 3: LATE })) write(`new/${name}.bpmn`, text);
  const statuses = async () => (await check('new', '--format', 'csv')).stdout.match(/\w+(?=\r\n)/g).slice(1);
  expect(await statuses()).toEqual(['new', 'known', 'new', 'new']);
  renameSync(at('new/other.bpmn'), at('new/cut.bpmn'));
  expect((await statuses()).at(-1)).toBe('known');
});

test('a wrong path is never accepted', async () => {
  const { check, misses } = await adopted({ 'a.bpmn': LATE });
  expect((await check('.', 'typo.bpmn', '--update-baseline')).status).toBe(1);
  expect(misses()).toEqual({ 'a.bpmn': 15 });
});

test.each([
  [['--baseline', 'none.json'], /no baseline none.json. Add --update-baseline/],
  [['--update-baseline'], /as in --baseline/],
  [['--baseline', 'a.bpmn', '--update-baseline'], /baseline a.bpmn cannot be used. Line 1/],
  [['--baseline', '.'], /is a folder/],
  [['--baseline', 'none.json', '--update-baseline', '--output', './none.json'], /would overwrite the baseline/],
  [['--baseline', 'none.json', '--update-baseline', '--prune-baseline'], /cannot be used with/],
])('%j is a wrong call, and writes nothing', async (args, message) => {
  const top = scratchFolder({ 'a.bpmn': LATE });
  expect(await runCheck(top, '.', ...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect([readFileSync(join(top, 'a.bpmn'), 'utf8'), existsSync(join(top, 'none.json'))]).toEqual([LATE, false]);
});
