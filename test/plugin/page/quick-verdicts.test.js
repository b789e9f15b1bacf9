import { QuickVerdicts } from '../../../plugin/page/model/quick-verdicts.js';

const network = { timePoints: [{ id: 'A' }] };
const VERDICT_ONLY = { strategy: false, conflict: false };
const server = { check: async () => ({ verdict: 'inconsistent', by: 'server' }) };
const solved = () => ({ verdict: 'consistent', by: 'page' });
const givenUp = () => ({ verdict: 'unknown', cause: 'time', by: 'page' });

let now;
beforeEach(() => {
  now = 0;
  performance.now = () => now;
});
afterEach(() => void delete performance.now);

test('the page answers a request for the verdict alone', async () => {
  expect(await new QuickVerdicts(solved).before(server).check(network, VERDICT_ONLY)).toEqual(solved());
});

test.each([
  ['a strategy', network, { conflict: false }],
  ['a shrunken conflict', network, { strategy: false }],
  ['a method by name', network, { ...VERDICT_ONLY, method: 'stnd-cc' }],
  ['a large network', { timePoints: Array(5000) }, VERDICT_ONLY],
])('%s is left to the server', async (_, asked, options) => {
  expect((await new QuickVerdicts(solved).before(server).check(asked, options)).by).toBe('server');
});

test('the checks of one edit share 25 ms, and the next edit has its own', async () => {
  const timeouts = [];
  const quick = new QuickVerdicts((_, { timeout }) => (timeouts.push(timeout), (now += 15), solved()));
  const checker = quick.before(server);
  const answers = [];
  for (const each of [checker, checker, checker, quick.before(server)])
    answers.push((await each.check(network, VERDICT_ONLY)).by);
  expect(answers).toEqual(['page', 'page', 'server', 'page']);
  expect(timeouts).toEqual([0.025, 0.01, 0.025]);
});

test('a hard model gets the answer of the server and is tried ever more seldom, until it is easy again', async () => {
  const tried = [];
  let edit = 0;
  const quick = new QuickVerdicts(() => (tried.push(edit), edit < 40 ? givenUp() : solved()));
  for (; edit < 50; edit++) {
    const { by } = await quick.before(server).check(network, VERDICT_ONLY);
    expect(by).toBe(edit < 47 ? 'server' : 'page');
  }
  expect(tried).toEqual([0, 1, 3, 7, 15, 31, 47, 48, 49]);
});
