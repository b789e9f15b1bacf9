/** Rules for gateways that follow one another. */
import { findRules } from '../../src/explain/index.js';
import { check, texts } from '../support/minute-models.js';
import { gateway, model, scope, task } from '../support/models.js';

test('a rule allows no branch that always loses', async () => {
  const own = gateway('exclusive', 'agent');
  const drawn = scope('Start > Scan > Test > Bedside; Test > Which > Lab; Which > Culture', {
    Scan: task(10, 20),
    Test: own,
    Which: own,
    Bedside: task(1, 1),
    Lab: task(20, 20),
    Culture: task(600, 600),
  });
  const { rules } = await findRules(await check(model(drawn, { within: { max: 35 } })));
  expect(texts(rules).at(-1)).toBe('At "Which", take "Lab".');
});

test('a branch that is allowed only at the very threshold gives later gateways no freedom', async () => {
  const own = gateway('exclusive', 'agent');
  const paths = 'Start > First > A > Xor > Second > B > Third > End; First > Xor; Third > C; Second > End2';
  const nodes = { First: own, Second: own, Third: own, A: task(1, 1), B: task(0, 1), C: task(1, 1) };
  const { rules } = await findRules(await check(model(scope(paths, nodes), { within: { max: 1 } })));
  expect(texts(rules).slice(1)).toEqual(['At "Second", take "End2".', 'With these rules you never get to "Third".']);
});
