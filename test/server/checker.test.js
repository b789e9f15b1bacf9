import { setTimeout as sleep } from 'node:timers/promises';
import { follow } from '../../src/solver/strategy/follow.js';
import { verify } from '../../src/verifier/verify.js';
import { createNetwork } from '../../src/network/network.js';
import { chain, pigeonholes, runLoad, send } from '../support/load.js';
import { useServer } from '../support/server.js';

const MET = chain([10, 20], 30);
const MISSED = chain([10, 20], 29);

describe('checking', () => {
  const server = useServer('--max-body', '1');
  const check = (body, query = '', options = {}) => send(`${server.url}api/v1/check${query}`, { body, ...options });
  const analyse = (body, query = '') => send(`${server.url}api/v1/analyse${query}`, { body });

  test('a consistent network comes with a strategy that wins', async () => {
    const { json } = await check(MET);
    expect(json.verdict).toBe('consistent');
    expect(verify(createNetwork(MET), () => follow(json.strategy)).failure).toBeUndefined();
  });

  test('an inconsistent one comes with its conflict', async () => {
    const conflict = { constraints: [0, 1], contingentLinks: [0, 1], minimal: true };
    expect((await check(MISSED)).json).toMatchObject({ verdict: 'inconsistent', conflict });
  });

  test('parameters reach the solver', async () => {
    expect((await check(MET, '?strategy=false')).json).not.toHaveProperty('strategy');
    const plain = { format: MET.format, timePoints: [{ id: 'A', decides: 'a' }] };
    expect((await check(plain, '?method=stnd-cc')).json).toMatchObject({ verdict: 'consistent', method: 'stnd-cc' });
  });

  test('a question is answered', async () => {
    const question = { ask: 'edge', bounds: [{ list: 'constraints', index: 0, side: 'max' }] };
    expect((await analyse({ network: chain([10, 20], 23), question })).json).toMatchObject({ amount: 7 });
  });

  test('a network with calendars is asked for its safe starts', async () => {
    const network = {
      format: 'ontime-network/2',
      calendars: [{ id: 'Lab', open: 'Mon-Fri 00:00-24:00' }],
      timePoints: [{ id: 'Sent' }, { id: 'Back' }],
      contingentLinks: [{ from: 'Sent', to: 'Back', min: 0, max: 1, minCalendar: 'Lab', maxCalendar: 'Lab' }],
      constraints: [{ from: 'Sent', to: 'Back', max: 1 }],
    };
    const weekend = { from: Date.UTC(1970, 0, 10), to: Date.UTC(1970, 0, 12) };
    expect((await analyse({ network, question: { ask: 'starts' } })).json).toMatchObject({ unsafe: [weekend] });
  });

  test.each([
    ['an unknown point', { ...MET, constraints: [{ from: 'P0', to: 'Q', max: 1 }] }, '', 'constraints[0].to', /"Q"/],
    ['a misspelt parameter', MET, '?timout=1', '?timout', /no parameter "timout"/],
    ['a bad value', MET, '?timeout=0', '?timeout', /above 0/],
    ['a doubled parameter', MET, '?strategy=true&strategy=false', '?strategy', /twice/],
  ])('%s is refused with its place', async (_, body, query, place, message) => {
    const { status, json } = await check(body, query);
    expect([status, json.error]).toMatchObject([400, { place, message: expect.stringMatching(message) }]);
  });

  test('broken JSON is refused with its line', async () => {
    expect((await check('{\n"format":\n')).json.error).toMatchObject({ code: 'invalid-network', line: 3 });
  });

  test('a mistake in an analysis is placed in the whole body', async () => {
    const question = { ask: 'breaking-run' };
    const errorOf = async (body) => (await analyse(body)).json.error;
    expect(await errorOf({ network: { ...MET, timePoints: 1 }, question })).toMatchObject({
      place: 'network.timePoints',
    });
    expect(await errorOf({ network: MET, question: { ask: 'why' } })).toMatchObject({ place: 'question.ask' });
    for (const body of ['null', '[]', '"text"', MET]) expect((await errorOf(body)).code).toBe('bad-request');
  });

  test('what is no network in JSON is refused by its cause', async () => {
    const refusals = await Promise.all([
      check(MET, '', { headers: { 'content-type': 'text/plain' } }),
      check(Buffer.from('\ufeff{}', 'utf16le')),
      check(Buffer.alloc(2 ** 20 + 1)),
      check(Buffer.alloc(2 ** 20 + 1), '', { headers: { 'transfer-encoding': 'chunked' } }),
      check(undefined),
      send(`${server.url}api/v2/check`),
    ]);
    expect(refusals.map(({ status, outcome }) => `${status} ${outcome}`)).toEqual([
      '415 wrong-type',
      '400 bad-request',
      '413 too-large',
      '413 too-large',
      '405 wrong-method',
      '404 not-found',
    ]);
  });

  test('under load every request gets its right answer', async () => {
    const results = await runLoad(server.url, { clients: 20, requests: 150 });
    expect(results).toHaveLength(150);
    expect(results.filter(({ right }) => !right)).toEqual([]);
    expect((await send(`${server.url}api/v1/health`)).json).toMatchObject({ running: 0, waiting: 0 });
  });
});

describe('with one worker and one place to wait', () => {
  const server = useServer('--jobs', '1', '--max-waiting', '1', '--timeout', '600');
  const check = (body, options) => send(`${server.url}api/v1/check`, { body, ...options });

  async function loadBecomes(running, waiting) {
    for (; ; await sleep(20)) {
      const { json } = await send(`${server.url}api/v1/health`);
      if (json.running === running && json.waiting === waiting) return;
    }
  }

  function startHardCheck() {
    const client = new AbortController();
    check(pigeonholes(), { signal: client.signal }).catch(() => {});
    return client;
  }

  test('a full queue refuses, and clients that leave free their place and their worker', async () => {
    const solving = startHardCheck();
    await loadBecomes(1, 0);
    const waiting = startHardCheck();
    await loadBecomes(1, 1);
    expect(await check(MET)).toMatchObject({ status: 503, outcome: 'busy', headers: { 'retry-after': '1' } });

    waiting.abort();
    await loadBecomes(1, 0);
    const next = check(MET);
    await loadBecomes(1, 1);
    solving.abort();
    expect((await next).outcome).toBe('consistent');
    await loadBecomes(0, 0);
  });
});

describe('with a short time quota', () => {
  const server = useServer('--timeout', '0.1');

  test('a client cannot ask for more', async () => {
    const { json } = await send(`${server.url}api/v1/check?timeout=600`, { body: pigeonholes() });
    expect(json).toMatchObject({ verdict: 'unknown', cause: 'time', reason: expect.stringContaining('0.1 s') });
  });
});
