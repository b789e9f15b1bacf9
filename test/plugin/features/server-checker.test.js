import { once } from 'node:events';
import { createServer } from 'node:http';
import { KnownAnswers } from '../../../plugin/features/check/known-answers.js';
import { serverChecker } from '../../../plugin/features/check/server-checker.js';

describe('the checker that asks a server', () => {
  const [one, other] = [{ timePoints: [{ id: 'A' }] }, { timePoints: [{ id: 'B' }] }];
  let server, asked, reply, known;
  const checker = (signal = new AbortController().signal) =>
    serverChecker(`http://127.0.0.1:${server.address().port}`, signal, known);

  beforeAll(async () => {
    server = createServer(async (request, response) => {
      asked.push(request.url);
      response.end(JSON.stringify(await reply()));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
  });
  beforeEach(() => {
    [asked, known] = [[], new KnownAnswers()];
    reply = () => ({ verdict: 'consistent', number: asked.length });
  });
  afterAll(() => void server.close().closeAllConnections());

  test('asks the same question once, whatever its timeout, and gives each caller an answer of its own', async () => {
    (await checker().check(one, { timeout: 60 })).verdict = 'changed';
    expect(await checker().check(structuredClone(one), { timeout: 30 })).toEqual({ verdict: 'consistent', number: 1 });
    expect(asked).toHaveLength(1);
  });

  test('tells questions apart by their network, their options and what they ask', async () => {
    const answers = [
      await checker().check(one, {}),
      await checker().check(other, {}),
      await checker().check(one, { decisions: 'offline' }),
      await checker().check(one, { conflict: false }),
      await checker().analyse(one, { ask: 'starts' }, {}),
      await checker().analyse(one, { ask: 'breaking-run' }, {}),
    ];
    expect(answers.map(({ number }) => number)).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test.each([
    ['is unknown', () => ({ verdict: 'unknown' }), 60],
    ['found nothing', () => ({ found: 'nothing' }), 60],
    ['used up its time', () => new Promise((send) => setTimeout(send, 20, { verdict: 'consistent' })), 0.001],
  ])('asks again if the answer %s', async (_, answer, timeout) => {
    reply = answer;
    await checker().check(one, { timeout });
    await checker().check(one, { timeout });
    expect(asked).toHaveLength(2);
  });

  test('rejects once it is cancelled, even if it knows the answer', async () => {
    await checker().check(one, {});
    const edit = new AbortController();
    const answer = checker(edit.signal).check(one, {});
    edit.abort();
    await expect(answer).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('rounds a timeout up, so that few addresses are used', async () => {
    await checker().check(one, { timeout: 9.987 });
    await checker().check(other, { timeout: 0.001 });
    expect(asked).toEqual(['/api/v1/check?timeout=10', '/api/v1/check?timeout=0.1']);
  });
});

test('known answers keep to their size, and those that were used longest ago go first', () => {
  const known = new KnownAnswers(12);
  for (const question of ['a?', 'b?', 'c?', 'c?']) known.set(question, 'no');
  known.get('a?');
  known.set('d?', 'no');
  expect(['a?', 'b?', 'c?', 'd?'].map((question) => known.get(question))).toEqual(['no', undefined, 'no', 'no']);
  known.set('far too long?', 'no');
  expect(known.get('far too long?')).toBeUndefined();
});
