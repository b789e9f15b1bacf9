import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../../src/files/atomic-write.js';

let folder;
const at = (name) => join(folder, name);
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'ontime-write-'));
  fs.writeFileSync(at('file'), 'old');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test('replaces the file in one step, and keeps its mode', async () => {
  fs.chmodSync(at('file'), 0o640);
  const reader = fs.openSync(at('file'));
  await writeAtomically(at('file'), 'new');
  expect([fs.readFileSync(reader, 'utf8'), fs.readFileSync(at('file'), 'utf8')]).toEqual(['old', 'new']);
  fs.closeSync(reader);
  expect([fs.statSync(at('file')).mode & 0o777, fs.readdirSync(folder)]).toEqual([0o640, ['file']]);
});

test.each(['file', 'missing'])('writes through a link to %s', async (target) => {
  fs.symlinkSync(target, at('link'));
  await writeAtomically(at('link'), 'new');
  expect([fs.readlinkSync(at('link')), fs.readFileSync(at(target), 'utf8')]).toEqual([target, 'new']);
});

test('a write that fails leaves the old file and nothing else', async () => {
  await expect(writeAtomically(at('file'), 42)).rejects.toThrow();
  await expect(writeAtomically(folder, 'new')).rejects.toThrow('not a regular file');
  expect([fs.readFileSync(at('file'), 'utf8'), fs.readdirSync(folder)]).toEqual(['old', ['file']]);
});
