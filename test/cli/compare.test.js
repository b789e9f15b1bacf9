import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { changedFiles } from '../../src/batch/compare/changed-files.js';
import { findFiles } from '../../src/files/find.js';
import { commitOf, GitRevision } from '../../src/files/git-revision.js';
import { call, CHOICE, LATE, ON_TIME, task } from '../batch/models.js';
import { runCheck, startOntime } from '../support/running-command.js';
import { scratchFolder } from '../support/scratch.js';

const compare = (cwd, ...args) => startOntime(['compare', ...args], { cwd }).ended;

/** A repository with these files in its one commit. */
function committed(files) {
  const top = scratchFolder(files);
  const settings = [
    'user.name=Test',
    'user.email=test@example.org',
    'commit.gpgSign=false',
    'protocol.file.allow=always',
  ];
  const git = (...args) =>
    execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: top, stdio: 'pipe' });
  const at = (path) => join(top, path);
  const commit = () => [git('add', '--all'), git('commit', '--message', 'Models')];
  git('init', '--initial-branch', 'main');
  commit();
  const write = (path, text) => [mkdirSync(dirname(at(path)), { recursive: true }), writeFileSync(at(path), text)];
  return { top, git, at, commit, write };
}

const CALLS = {
  'ward/top.bpmn': call({ calls: 'Middle', limit: 30 }),
  'ward/middle.bpmn': Buffer.from(`\ufeff${call({ id: 'Middle', calls: 'Lab' })}`, 'utf16le'),
  'lab/lab.bpmn': task({ id: 'Lab', takes: 20 }),
  'other.bpmn': call({ id: 'Other', calls: 'Care', limit: 60 }),
  'care.bpmn': ON_TIME,
  'choice.json': CHOICE,
  'package.json': '{}',
};

test('a caller loses the slack that a called process takes, and git is left as it was', async () => {
  const { top, at, write } = committed(CALLS);
  write('lab/lab.bpmn', task({ id: 'Lab', takes: 45 }));
  const index = () => [readFileSync(at('.git/index')), statSync(at('.git')).mtimeMs, statSync(top).mtimeMs];
  const before = index();
  const { status, stdout } = await compare(at('ward'), 'HEAD', '..');
  expect([status, index()]).toEqual([0, before]);
  expect(stdout).toMatch(
    /^..\/ward\/top.bpmn: consistent → inconsistent\n {2}lost 25 min: .*\n\n.* 6 files: 1 worse, 5 as before.\n$/,
  );
});

test('only changed files and their callers are checked', async () => {
  const { top, at, write } = committed(CALLS);
  const toCheck = async () => {
    const present = (await findFiles([top])).map(({ path }) => path);
    const { pairs } = await changedFiles(new GitRevision(top, commitOf(top, 'HEAD')), [top], present);
    return pairs.map(({ now }) => now.slice(top.length + 1));
  };
  write('care.bpmn', ON_TIME.replaceAll('\n', '\r\n'));
  renameSync(at('choice.json'), at('lab/choice.json'));
  expect(await toCheck()).toEqual([]);
  write('lab/lab.bpmn', task({ id: 'Lab', takes: 21 }));
  expect(await toCheck()).toEqual(['lab/lab.bpmn', 'ward/middle.bpmn', 'ward/top.bpmn']);
});

test.each([
  [
    'a deleted definition',
    ({ at }) => rmSync(at('lab'), { recursive: true }),
    /top.bpmn: consistent → consistent so far/,
  ],
  [
    'a nearer definition',
    ({ write }) => write('ward/lab.bpmn', task({ id: 'Lab', takes: 25 })),
    /top.bpmn:\n {2}lost 5 min/,
  ],
  ['deleted files', ({ git }) => git('rm', 'choice.json', 'package.json'), /^choice.json: consistent → removed\n\n/],
  [
    'a file that is moved and changed',
    ({ at, write }) => [rmSync(at('care.bpmn')), write('lab/care.bpmn', LATE)],
    /lab\/care.bpmn \(was care.bpmn\): consistent → inconsistent[^]*other.bpmn: .*\n {2}lost 25 min/,
  ],
])('%s shows the same against the revision as against a full report', async (_, change, expected) => {
  const repository = committed(CALLS);
  const report = join(scratchFolder(), 'old.json');
  const { stdout } = await runCheck(repository.top, '.', '--explain', '--format', 'json');
  writeFileSync(report, `\ufeff${stdout.replaceAll('ward/', 'ward\\\\')}`, 'utf16le');
  change(repository);
  const [byGit, byReport] = await Promise.all(['HEAD', report].map((base) => compare(repository.top, base)));
  expect(byGit.stdout).toMatch(expected);
  const withoutBase = ({ stdout }) => stdout.replace(/Compared with .*?\. (?=\d+ files)/, '');
  expect(withoutBase(byReport)).toBe(withoutBase(byGit));
});

test('a deleted file counts only if the paths reach it', async () => {
  const { top, git } = committed({ 'a/1.bpmn': LATE, 'a/2.bpmn': LATE, 'b/1.bpmn': ON_TIME });
  git('rm', '-r', 'a');
  const removed = async (...paths) => (await compare(top, 'HEAD', ...paths)).stdout.match(/\S+(?=: .* removed)/g);
  expect(await Promise.all([removed('b'), removed('*/1.bpmn'), removed('a'), removed('a/2.bpmn')])).toEqual([
    null,
    ['a/1.bpmn'],
    ['a/1.bpmn', 'a/2.bpmn'],
    ['a/2.bpmn'],
  ]);
});

test('"main..." leaves out what main has changed since', async () => {
  const { top, git, write, commit } = committed({ 'a.bpmn': ON_TIME });
  write('a.bpmn', LATE);
  commit();
  git('switch', '--detach', 'HEAD^');
  expect((await compare(top, 'main')).stdout).toContain('won 25 min');
  expect((await compare(top, 'main...')).stdout).toContain('No verdict, limit or slack has changed in 1 file.');
});

test('links and submodules are read as they were in the revision', async () => {
  const { top, at, git, write, commit } = committed({ 'models/.keep': '', 'store/a.txt': ON_TIME });
  symlinkSync('../store/a.txt', at('models/a.bpmn'));
  git('submodule', 'add', committed({ 'b.bpmn': ON_TIME }).top, 'models/shared');
  commit();
  for (const path of ['store/a.txt', 'models/shared/b.bpmn']) write(path, LATE);
  const { stdout } = await compare(top, 'HEAD', 'models', '--format', 'markdown', '--output', 'comment.md');
  expect(stdout.match(/lost 25 min/g)).toHaveLength(2);
  expect(readFileSync(at('comment.md'), 'utf8')).toContain('| 10 min to spare | missed by 15 min | **lost 25 min** |');
});

describe('a wrong call', () => {
  const report = (files, more) => JSON.stringify({ format: 'ontime-report/1', files, ...more });
  const elsewhere = { path: 'x/y.bpmn', verdict: 'consistent', summary: '', diagnostics: [] };
  let top;
  beforeAll(() => {
    ({ top } = committed({
      'a.bpmn': ON_TIME,
      'stopped.txt': report([], { unchecked: 1 }),
      'damaged.txt': report([{ ...elsewhere, limitResults: 1 }]),
      'elsewhere.txt': report([elsewhere]),
    }));
  });

  test.each([
    [['mian'], /mian is neither a report nor a revision/],
    [['--', '--all'], /neither a report nor a revision/],
    [['HEAD', 'typo'], /typo: There is no such file/],
    [['HEAD', 'a.bpmn', scratchFolder({ 'b.bpmn': LATE })], /do not lie in one git repository/],
    [['HEAD', '--output', 'a.bpmn'], /would overwrite the model/],
    [['a.bpmn'], /a.bpmn is no report .* Name a git revision first/],
    [['stopped.txt'], /was stopped/],
    [['damaged.txt'], /files\[0\]/],
    [['elsewhere.txt'], /has none of these files. It has x\/y.bpmn/],
    [['elsewhere.txt', '--output', 'elsewhere.txt'], /would overwrite the report/],
  ])('%#: is refused in words', async (args, message) => {
    expect(await compare(top, ...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});
