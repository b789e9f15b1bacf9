import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { findFiles } from '../../src/files/find.js';
import { scratchFolder } from '../support/scratch.js';
import { CHOICE, ON_TIME } from '../batch/models.js';

async function found(folder, paths, options) {
  const absolute = paths.map((path) => join(folder, path));
  return (await findFiles(absolute, options)).map(({ path, problem }) => relative(folder, path) + (problem ? '!' : ''));
}
const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));

test('arguments keep their order, folders are sorted, and no file comes twice', async () => {
  const folder = scratchFolder(empty('z.bpmn', 'm/b.bpmn', 'm/B.BPMN2', 'm/a/c.bpmn20.xml', 'm/.hidden/d.stnd'));
  expect(await found(folder, ['z.bpmn', 'm/b.bpmn', 'm', '.'])).toEqual([
    'z.bpmn',
    'm/b.bpmn',
    'm/.hidden/d.stnd',
    'm/B.BPMN2',
    'm/a/c.bpmn20.xml',
  ]);
});

test('XML and JSON in a folder count only if they hold a model or a network', async () => {
  const { format, ...lists } = JSON.parse(CHOICE);
  const folder = scratchFolder({
    'cut.json': CHOICE.slice(0, 60),
    'model.xml': ON_TIME,
    'network.json': CHOICE,
    'sorted.json': JSON.stringify({ constraints: Array(9000).fill(lists.constraints[0]), format }),
    'utf16.xml': Buffer.from(`\ufeff${ON_TIME}`, 'utf16le'),
    'decision.xml': '<definitions xmlns="https://www.omg.org/spec/DMN/20191111/MODEL/"/>',
    'drawing.graphml': '<graphml><graph><node id="a"/></graph></graphml>',
    'empty.xml': '',
    'model.bak': ON_TIME,
    'node_modules/x/a.bpmn': ON_TIME,
    'package.json': '{ "name": "x" }',
    'pom.xml': '<project/>',
    'report.json': '{"format":"ontime-report/1","files":[{"strategies":[{"timePoints":["A"]}]}]}',
    'schema.json': '{"properties":{"format":{"const":"ontime-network/1"},"timePoints":{}}}',
  });
  expect(await found(folder, ['.'])).toEqual(['cut.json', 'model.xml', 'network.json', 'sorted.json', 'utf16.xml']);
  expect(await found(folder, ['pom.xml', 'missing.txt'])).toEqual(['pom.xml', 'missing.txt']);
  expect(await found(folder, ['model.*', 'p*'])).toEqual(['model.bak', 'model.xml', 'p*!']);
});

describe('.gitignore', () => {
  const folder = scratchFolder({
    '.git/HEAD': '',
    '.gitignore': '\ufeffbuild/\r\n*.old.bpmn\r\n/top.bpmn\r\n',
    'ward/.gitignore': '!kept.old.bpmn\n!build/\n',
    ...empty('top.bpmn', 'build/a.bpmn', 'ward/top.bpmn', 'ward/x.old.bpmn', 'ward/y.OLD.bpmn'),
    ...empty('ward/kept.old.bpmn', 'ward/build/b.bpmn'),
  });
  const ward = ['ward/build/b.bpmn', 'ward/kept.old.bpmn', 'ward/top.bpmn', 'ward/y.OLD.bpmn'];

  test.each(['.', 'ward', '**/*.bpmn', 'w*'])('holds for %s, from above and from within', async (path) => {
    expect(await found(folder, [path])).toEqual(ward);
  });

  test('gives way to what is named', async () => {
    expect(await found(folder, ['top.bpmn', 'build'])).toEqual(['top.bpmn', 'build/a.bpmn']);
    expect(await found(folder, ['build/*.bpmn'])).toEqual(['build/a.bpmn']);
  });

  test('can be turned off', async () => {
    expect(await found(folder, ['.'], { ignore: false })).toHaveLength(7);
  });
});

test('a name that looks like a glob is the file, if there is one', async () => {
  const folder = scratchFolder(empty('a[1].bpmn', 'a1.bpmn', 'b2.bpmn'));
  expect(await found(folder, ['a[1].bpmn', '{b,c}[2].bpmn'])).toEqual(['a[1].bpmn', 'b2.bpmn']);
});

test('a folder or a glob that gives nothing is listed with its problem', async () => {
  const folder = scratchFolder({ 'docs/readme.md': '' });
  expect(await found(folder, ['docs', '*.bpmn', 'nowhere/*.bpmn'])).toEqual(['docs!', '*.bpmn!', 'nowhere/*.bpmn!']);
});

test('links to files count, even broken ones, and links to folders are not followed', async () => {
  const folder = scratchFolder(empty('a.bpmn'));
  symlinkSync('a.bpmn', join(folder, 'b.bpmn'));
  symlinkSync('gone', join(folder, 'c.bpmn'));
  symlinkSync('.', join(folder, 'loop'));
  expect(await found(folder, ['.'])).toEqual(['a.bpmn', 'b.bpmn', 'c.bpmn']);
  expect(await found(folder, ['**/*.bpmn'])).toEqual(expect.arrayContaining(['a.bpmn', 'b.bpmn']));
});
