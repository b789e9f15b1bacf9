/** The result that each limit gets: missed, conflicting, open or met. */
import { findCause, findLimitResults, plainText } from '../../src/explain/index.js';
import { check, doses, GAP, MINUTE, named } from '../support/minute-models.js';
import { model, scope, task } from '../support/models.js';

describe('each limit', () => {
  const resultsOf = async (checked) =>
    (await findLimitResults(checked)).results.map(({ limit, status, miss, budget }) =>
      [limit, status, (miss ?? budget) / MINUTE || ''].join(' ').trim(),
    );

  test('that is missed is named in the verdict, and has a result', async () => {
    const drawn = scope('Start > A > B > C > D > End', { A: task(10, 30), B: task(10, 40), C: task(5, 5), D: task() });
    const limits = [
      named('First', 'Start', 'B', { max: 20 }),
      named('Second', 'Start', 'C', { max: 55 }),
      named('Third', 'B', 'D', { max: 10 }),
      named('Fourth', 'C', 'End', { max: 10 }),
    ];
    const checked = await check(model(drawn, { limits }));
    const { summary } = await findCause(checked);
    for (const words of ['"First" (20 min) can be missed by 10 min', '"Second" (55 min) can be missed by 15 min'])
      expect(plainText(summary)).toContain(words);
    expect(await resultsOf(checked)).toEqual(['First missed 10', 'Second missed 15', 'Third met', 'Fourth open 10']);
  });

  test('that can be met alone is conflicting', async () => {
    const limits = [GAP, named('Soon', 'Start1', 'Second', { max: 30 }), named('Quick', 'Start1', 'First', { max: 1 })];
    const results = await resultsOf(await check(model(doses(), { limits })));
    expect(results).toEqual(['Gap conflicting', 'Soon conflicting', 'Quick met']);
  });

  test('leaves an untimed step beside a slow one more than its slack', async () => {
    const drawn = scope('Start > And > Slow > AndJoin > End; And > Quick > Consent > AndJoin', {
      Slow: task(50, 50),
      Quick: task(5, 10),
    });
    expect(await resultsOf(await check(model(drawn, { within: { max: 60 } })))).toEqual(['Process open 50']);
  });
});
