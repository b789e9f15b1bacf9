import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CALLING_FOLDER, drawnProcess } from '../support/drawn.js';
import { send } from '../support/load.js';
import { scratchFolder } from '../support/scratch.js';
import { useServer } from '../support/server.js';

const OUTSIDE = drawnProcess({ id: 'Outside' });
const home = scratchFolder({
  'outside.bpmn': OUTSIDE,
  'models-old/near.bpmn': OUTSIDE,
  'models/.hidden/settings.xml': 'private',
  'models/notes.txt': 'private',
  'models/pom.xml': '<project/>',
  'models/broken.bpmn': '<definitions',
  'models/lab.bpmn': CALLING_FOLDER['lab.bpmn'],
  'models/ward/caller.bpmn': CALLING_FOLDER['ward/caller.bpmn'],
});
const folder = join(home, 'models');
for (const [link, target] of Object.entries({
  'out.bpmn': '../outside.bpmn',
  'near.bpmn': '../models-old/near.bpmn',
  'dangling.bpmn': '../made.bpmn',
  'disguised.bpmn': 'notes.txt',
  up: '..',
  'ward/alias.bpmn': '../broken.bpmn',
}))
  symlinkSync(target, join(folder, link));

function clientOf(server) {
  const get = (route, query) => send(`${server.url}served/${route}?${new URLSearchParams(query)}`);
  const put = (path, body, condition) => {
    const headers = { 'content-type': 'application/octet-stream', ...condition };
    return send(`${server.url}served/file?${new URLSearchParams({ path })}`, { method: 'PUT', body, headers });
  };
  return { get, put, create: (path, body) => put(path, body, { 'if-none-match': '*' }) };
}

describe('a folder', () => {
  const { get, put, create } = clientOf(useServer(folder));

  test('lists the models that lie in it', async () => {
    const paths = ['broken.bpmn', 'lab.bpmn', 'ward/alias.bpmn', 'ward/caller.bpmn'];
    expect((await get('listing')).json).toEqual({ serves: 'folder', name: 'models', id: expect.any(String), paths });
  });

  test('follows calls within it, and not out of it', async () => {
    expect((await get('verdict', { path: 'ward/caller.bpmn' })).outcome).toBe('inconsistent');
    expect((await get('verdict', { path: 'broken.bpmn' })).outcome).toBe('invalid');
    expect((await get('called', { process: 'Lab', from: 'ward/caller.bpmn' })).json).toMatchObject({
      path: 'lab.bpmn',
    });
    expect((await get('called', { process: 'Outside', from: 'ward/caller.bpmn' })).json).toEqual({});
  });

  test.each([
    ...['../outside.bpmn', 'ward/../../outside.bpmn', '../models-old/near.bpmn', join(home, 'outside.bpmn')],
    ...['out.bpmn', 'near.bpmn', 'dangling.bpmn', 'disguised.bpmn', 'up/outside.bpmn', 'up/made.bpmn'],
    ...['.hidden/settings.xml', 'notes.txt', 'lab.bpmn\0.bpmn', ''],
  ])('refuses the path %j', async (path) => {
    const answers = await Promise.all([get('file', { path }), get('verdict', { path }), create(path, 'x')]);
    expect(answers.map(({ outcome }) => outcome)).toEqual(Array(3).fill('forbidden-path'));
    expect(readdirSync(home)).toEqual(['models', 'models-old', 'outside.bpmn']);
    expect(readFileSync(join(home, 'outside.bpmn'), 'utf8')).toBe(OUTSIDE);
  });

  test('saves the bytes it is given, and only over the version that was read', async () => {
    const [name, bytes] = ['ward/ü #1.bpmn', Buffer.from([0xff, 0xfe, 0xe4, 0])];
    const path = join(folder, name);
    const first = (await create(name, 'one')).headers.etag;
    expect((await create(name, 'again')).json.error.message).toMatch(/exists already/);
    expect((await put(name, 'blind')).status).toBe(428);

    const second = (await put(name, bytes, { 'if-match': first })).headers.etag;
    expect(await get('file', { path: name })).toMatchObject({ bytes, headers: { etag: second } });
    writeFileSync(path, 'theirs');
    expect((await put(name, 'mine', { 'if-match': second })).json.error.message).toMatch(/has been changed/);
    expect(readFileSync(path, 'utf8')).toBe('theirs');
    rmSync(path);
    expect((await put(name, 'mine', { 'if-match': second })).json.error.message).toMatch(/has been removed/);
    expect(readdirSync(join(folder, 'ward'))).toEqual(['alias.bpmn', 'caller.bpmn']);
  });

  test('of several saves from one version, one gets through', async () => {
    const { etag } = (await create('race.bpmn', 'start')).headers;
    const answers = await Promise.all(['a', 'b', 'c'].map((text) => put('race.bpmn', text, { 'if-match': etag })));
    const statuses = answers.map(({ status }) => status);
    expect(statuses.toSorted()).toEqual([204, 412, 412]);
    expect(readFileSync(join(folder, 'race.bpmn'), 'utf8')).toBe('abc'[statuses.indexOf(204)]);
    rmSync(join(folder, 'race.bpmn'));
  });

  test('names what is missing', async () => {
    expect((await get('file', { path: 'gone.bpmn' })).json.error.message).toBe('There is no file "gone.bpmn".');
    expect((await create('nowhere/new.bpmn', 'x')).json.error.message).toMatch(/no folder "nowhere"/);
  });
});

describe('one file', () => {
  const { get, create } = clientOf(useServer(join(folder, 'lab.bpmn')));

  test('is all that is served', async () => {
    expect((await get('listing')).json).toMatchObject({ serves: 'file', paths: ['lab.bpmn'] });
    expect((await get('file', { path: 'lab.bpmn' })).status).toBe(200);
    expect((await get('file', { path: 'broken.bpmn' })).outcome).toBe('forbidden-path');
    expect((await create('new.bpmn', 'x')).outcome).toBe('forbidden-path');
  });
});
