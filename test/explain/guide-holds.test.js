/** What the guide says about steps that are held back or cut off. */
import { startGuide } from '../../src/explain/index.js';
import { check, MINUTE } from '../support/minute-models.js';
import { limit, model, on, scope, sub, task, timer } from '../support/models.js';

describe('the guide', () => {
  /** Follows each advice at the given end of its window, or after 100 minutes if that is open. */
  async function followed(drawn, end) {
    const guide = await startGuide(await check(drawn));
    const done = [];
    for (let advice = guide.next(); advice && advice.action !== 'wait'; advice = guide.next()) {
      const time = Math.min(advice[end], advice.earliest + 100 * MINUTE);
      done.push(`${advice.action} ${advice.element} ${time / MINUTE}`);
      guide.act(time);
    }
    return done;
  }
  const inner = scope('Start1 > B > End1', { B: task(10, 10) });

  test('names a hold in front of a sub-process', async () => {
    const drawn = scope('Start > A > Sub > End; Late > R', {
      A: task(5, 5),
      Sub: sub(inner),
      Late: on('Sub', timer(30)),
      R: task(100, 100),
    });
    const limits = [limit('A', 'B', { min: 60 })];
    const done = await followed(model(drawn, { limits, within: { max: 90 } }), 'earliest');
    const timeOf = (step) => Number(done.find((line) => line.startsWith(`start ${step} `)).split(' ')[2]);
    expect(timeOf('B')).toBeGreaterThanOrEqual(65);
    expect(timeOf('B') + 10 - timeOf('Sub')).toBeLessThan(30);
  });

  test('counts on no hold that it does not name', async () => {
    const drawn = scope('Start > And > Prepare; And > Sub', {
      Prepare: task(5, 5),
      Sub: sub(inner, { range: { max: 15 } }),
    });
    const done = await followed(model(drawn), 'latest');
    expect(done).toContainEqual(expect.stringMatching(/^start B [0-5]$/));
  });

  test('does not ask to finish a task that its timer always cuts off', async () => {
    const drawn = scope('Start > A > End; Late > B', { A: task(3, 8), Late: on('A', timer(3)), B: task(4, 9) });
    expect(await followed(model(drawn, { within: { max: 20 } }), 'earliest')).toEqual(['start A 0', 'start B 3']);
  });
});
