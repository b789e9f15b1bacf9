import { readdirSync } from 'node:fs';
import { chain, send } from '../support/load.js';
import { scratchFolder } from '../support/scratch.js';
import { useServer } from '../support/server.js';

const FRIEND = 'http://localhost:3000';
const STRANGER = 'https://elsewhere.example';

const folder = scratchFolder({ 'a.bpmn': 'secret' });
const server = useServer(folder, '--allow-origin', `${FRIEND}/`, '--allow-origin', 'file://', '--allow-host', 'ward');
const check = (headers) => send(`${server.url}api/v1/check`, { body: chain([2], 2), headers });
const readFile = (headers) => send(`${server.url}served/file?path=a.bpmn`, { headers });

test('it listens on loopback', () => expect(new URL(server.url).hostname).toBe('127.0.0.1'));

test.each(['localhost:1', 'LOCALHOST', '127.0.0.1:1', '[::1]:1', 'ward:80'])('it answers to %s', async (host) => {
  expect((await check({ host })).outcome).toBe('consistent');
});

test.each(['elsewhere.example', 'localhost.elsewhere.example', '127.0.0.1.elsewhere.example:1'])(
  'nothing is served under the name %s',
  async (host) => {
    const headers = { host, origin: `http://${host}` };
    const answers = await Promise.all([check(headers), readFile(headers), send(server.url, { headers })]);
    expect(answers.map(({ outcome }) => outcome)).toEqual(Array(3).fill('forbidden-host'));
  },
);

test.each([STRANGER, 'http://localhost:3001', 'http://127.0.0.1:1'])('%s may not check', async (origin) => {
  const { status, headers, json } = await check({ origin });
  expect([status, headers['access-control-allow-origin']]).toEqual([403, undefined]);
  expect(json.error.message).toContain(`--allow-origin ${origin}`);
});

test.each([FRIEND, 'file://', 'null'])('%s may check, but not touch the files', async (origin) => {
  const allowed = { 'access-control-allow-origin': origin };
  const preflight = await send(`${server.url}api/v1/check`, { method: 'OPTIONS', headers: { origin } });
  expect(preflight).toMatchObject({ status: 204, headers: allowed });
  expect(await check({ origin })).toMatchObject({ outcome: 'consistent', headers: allowed });

  const headers = { origin, 'if-none-match': '*', 'content-type': 'application/octet-stream' };
  const answers = await Promise.all([
    readFile({ origin }),
    send(`${server.url}served/listing`, { headers }),
    send(`${server.url}served/file?path=b.bpmn`, { method: 'PUT', body: 'x', headers }),
  ]);
  expect(answers.map(({ outcome }) => outcome)).toEqual(Array(3).fill('forbidden-origin'));
  expect(readdirSync(folder)).toEqual(['a.bpmn']);
});

test('a file cannot be pulled into another page by a request that names no origin', async () => {
  for (const site of ['cross-site', 'same-site'])
    expect((await readFile({ 'sec-fetch-site': site })).outcome).toBe('forbidden-origin');
  expect(String((await readFile({ 'sec-fetch-site': 'same-origin' })).bytes)).toBe('secret');
});

test('the page may be neither framed nor fed scripts from elsewhere', async () => {
  const policy = (await send(server.url)).headers['content-security-policy'];
  expect(policy.split('; ')).toEqual(expect.arrayContaining(["frame-ancestors 'none'", "script-src 'self'"]));
});
