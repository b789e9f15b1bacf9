import { testDeadlines } from '../../../support/deadlines.js';
import { limit, model, scope, sub, task } from '../../../support/models.js';
import { notesOf } from '../../../support/verdicts.js';

const TIMES = { A: task(5, 10), B: task(10, 20) };
const around = (Inner) => scope('Start > Inner > Last > End', { Inner, Last: task(5, 5) });

describe('ad-hoc sub-processes', () => {
  const adHoc = (paths, more) => around(sub(scope(paths, TIMES), { kind: 'adHoc', ...more }));
  const aFirst = { limits: [limit('A', 'B', { min: 0 })] };
  testDeadlines([
    ['side by side', 25, adHoc('A; B')],
    ['one after another', 35, adHoc('A; B', { sequential: true })],
    ['along their flows', 35, adHoc('A > B')],
    ['of which the agent picks none', 5, adHoc('A; B', { control: 'agent' })],
    ['side by side leave the order to the agent', 35, adHoc('A; B'), aFirst],
    ['one after another, to the environment', 'inconsistent', adHoc('A; B', { sequential: true }), aFirst],
  ]);

  test('of more than four activities in turn name their order as an assumption', () => {
    expect(notesOf(model(adHoc('A; B; C; D', { sequential: true })))).toEqual([]);
    expect(notesOf(model(adHoc('A; B; C; D; E', { sequential: true })))).toEqual(['ad-hoc-order Inner']);
  });
});
