import { withQuickCause } from '../../../plugin/page/model/quick-causes.js';

const network = { timePoints: [{ id: 'A' }] };
const SHRINK = { strategy: false };
const EDGE = { ask: 'edge' };

let now;
beforeEach(() => {
  now = 0;
  performance.now = () => now;
});
afterEach(() => void delete performance.now);

/** A checker that takes these many milliseconds for each answer. */
const checkerOf = (by, milliseconds = 0, answer = {}) => ({
  check: async () => ((now += milliseconds), { verdict: 'inconsistent', ...answer, by }),
  analyse: async () => ((now += milliseconds), { found: 'edge', ...answer, by }),
});

/** Who answers the questions that follow the server's conflict. */
async function answerers(page, count, pause = async () => {}) {
  const checker = withQuickCause(checkerOf('server'), page, pause);
  expect((await checker.check(network, SHRINK)).by).toBe('server');
  const answers = [];
  while (answers.length < count) answers.push((await checker.analyse(network, EDGE, {})).by);
  return answers;
}

test('the server answers until it has shrunk a conflict, and for a large network', async () => {
  const checker = withQuickCause(checkerOf('server'), checkerOf('page'), async () => {});
  const by = async (asked, options) => (await checker.check(asked, options)).by;
  expect([await by(network, { conflict: false }), await by(network, SHRINK), await by(network, SHRINK)]).toEqual([
    'server',
    'server',
    'page',
  ]);
  expect(await by({ timePoints: Array(5000) }, SHRINK)).toBe('server');
});

test('the page answers for a quarter of a second', async () => {
  expect(await answerers(checkerOf('page', 30), 11)).toEqual([...Array(9).fill('page'), 'server', 'server']);
});

test.each([
  ['comes after its timeout', checkerOf('page', 41)],
  ['is open', checkerOf('page', 1, { found: 'nothing' })],
])('an answer that %s is dropped, and the page is not asked again', async (_, page) => {
  expect(await answerers(page, 1)).toEqual(['server']);
  const timeOfOneTry = now;
  expect(await answerers(page, 3)).toEqual(['server', 'server', 'server']);
  expect(now).toBe(2 * timeOfOneTry);
});

test('a newer edit ends the search', async () => {
  await expect(answerers(checkerOf('page'), 1, () => Promise.reject(new Error('edited')))).rejects.toThrow('edited');
});
