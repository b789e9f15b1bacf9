import { testDeadlines } from '../../../support/deadlines.js';
import { limit, model, scope, sub, task } from '../../../support/models.js';
import { notesOf } from '../../../support/verdicts.js';

const TIMES = { A: task(5, 10), B: task(1, 1) };

describe('markers', () => {
  const marked = (kind, count, node = TIMES.A) =>
    scope('Start > A > End', { A: { ...node, repetition: { kind, count } } });
  const pair = sub(scope('Start1 > C > D', { C: task(5, 10), D: task(1, 1) }));
  testDeadlines([
    ['a loop', 30, marked('loop', 3)],
    ['a loop without a maximum', 20, marked('loop')],
    ['instances in turn', 30, marked('sequential', 3)],
    ['instances side by side', 10, marked('parallel', 3)],
    ['no instance', 0, marked('parallel', 0)],
    ['a sub-process in turn', 33, marked('sequential', 3, pair)],
    ['a sub-process side by side', 11, marked('parallel', 3, pair)],
    [
      'a limit inside binds in each instance',
      45,
      marked('sequential', 3, pair),
      { limits: [limit('C', 'D', { min: 4 })] },
    ],
    ['and so does the limit of the sub-process', 33, marked('sequential', 3, { ...pair, range: { max: 11 } })],
  ]);

  test('without a count are an assumption', () => {
    expect(notesOf(model(marked('parallel')))).toEqual(['loop-bound A']);
    expect(notesOf(model(marked('parallel', 3)))).toEqual([]);
  });
});
