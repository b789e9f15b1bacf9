/** Stalling never helps: a cut-off that prompt play does not get to changes nothing. */
import { findCause, findMargins } from '../../src/explain/index.js';
import { answerIn, checked, deadlinesOf } from '../support/answers.js';
import { FAR_OFF } from '../support/generators/far-off.js';
import { limit, model, on, ownTask, scope, sub, task, timer } from '../support/models.js';
import { seeded } from '../support/random.js';
import { MIXES, randomProcess } from '../support/generators/random-processes.js';
import { HOUR, seedsUpTo, Tally } from '../support/seeds.js';

const SEEDS = seedsUpTo(3);
const UNHURRIED = { timeout: Infinity };

async function findingsOf(drawn) {
  const result = await checked(drawn);
  const answer = answerIn(result);
  if (result.verdict === 'inconsistent') {
    const { limit, miss } = await findCause(result, { ...UNHURRIED, thorough: true });
    return { answer, limit, miss };
  }
  // A limit that never applies may have no entry, or one without a number.
  const slack = (await findMargins(result, UNHURRIED)).slack.filter(({ milliseconds }) => milliseconds !== undefined);
  return { answer, slack: slack.map(({ limit, side, milliseconds }) => `${limit} ${side} ${milliseconds}`).sort() };
}

test(
  'a cut-off that is far off changes no verdict, cause or slack',
  async () => {
    const [tally, differences] = [new Tally(), []];
    const ways = Object.keys(FAR_OFF);
    for (const [place, mix] of Object.keys(MIXES).entries())
      for (const seed of SEEDS) {
        const drawn = randomProcess(seeded(place * 1000 + seed), mix, 2);
        const way = ways[(place + seed) % ways.length];
        const [shortest] = deadlinesOf(drawn);
        for (const deadline of [shortest + 1, shortest - 1].filter((max) => max >= 0)) {
          const [plain, cutOff] = FAR_OFF[way](drawn, deadline);
          const findings = [await findingsOf(plain), await findingsOf(cutOff)];
          tally.add(way, findings[0].answer);
          const [before, after] = findings.map((found) => JSON.stringify(found));
          if (before !== after) differences.push(`${mix} ${seed} within ${deadline}: ${before}, with ${way} ${after}`);
        }
      }
    const shares = { consistent: 3, inconsistent: 3, ...Object.fromEntries(ways.map((way) => [way, 3])) };
    expect({ differences, short: tally.shortOf(shares, SEEDS.length) }).toEqual({ differences: [], short: [] });
  },
  HOUR,
);

test.each([
  ['its own task', { Wait: ownTask(1, 20) }, {}],
  ['its own wait on a flow', { Wait: task(1, 1) }, { Wait_Treat: { delay: { min: 0, max: 20 }, control: 'agent' } }],
  ['an untimed step', { Wait: task(1) }, {}],
])('the agent cannot escape a limit by stretching %s until a timer fires', async (_, nodes, flows) => {
  const Work = sub(scope('Start1 > Wait > Treat > End1', { Treat: task(3, 4), ...nodes }, flows));
  const within = (max) =>
    model(scope('Start > Work > End; Late > End2', { Work, Late: on('Work', timer(10)) }), {
      limits: [limit('Start', 'Treat', { max }, { toPoint: 'end' })],
    });
  expect([answerIn(await checked(within(4))), answerIn(await checked(within(5)))]).toEqual([
    'inconsistent',
    'consistent',
  ]);
});
