import { answerIn, checked, deadlinesOf, says } from '../../support/answers.js';
import { withDeadline } from '../../support/models.js';
import { seeded } from '../../support/random.js';
import { MIXES, randomProcess, reordered } from '../../support/generators/random-processes.js';
import { REDRAWINGS } from '../../support/generators/redrawn.js';
import { HOUR, seedsUpTo, Tally } from '../../support/seeds.js';
import { TooManyStates } from '../../support/oracles/token-game.js';
import { objectionTo } from '../../support/oracles/token-verdicts.js';
import { notesOf } from '../../support/verdicts.js';

const SEEDS = seedsUpTo(12);
const MAX_STATES = 3_000;

/** How many cases of each kind must be compared with the token game, for each seed. */
const SHARES = {
  ...Object.fromEntries(Object.keys(MIXES).map((mix) => [mix, 3 / 4])),
  'consistent without cut-offs': 2,
  'inconsistent without cut-offs': 2,
  'must-wait without cut-offs': 1 / 2,
  'consistent with cut-offs': 1 / 3,
  'inconsistent with cut-offs': 1 / 2,
  'inconsistent with cut-offs out of reach': 1 / 4,
  'paired leading': 1 / 2,
  'uncertain wait': 1,
};

const hasUncertainWait = ({ processes }) =>
  processes[0].flows.some(({ control, delay }) => control === 'environment' && delay.min < delay.max);

/** Where two drawings of a process get different answers, on either side of its shortest deadline. */
async function differencesOf(model, other) {
  const differences = [];
  for (const deadline of deadlinesOf(model)) {
    const answerFor = async (drawn) => answerIn(await checked(withDeadline(drawn, deadline)));
    const answers = [await answerFor(model), await answerFor(other)];
    if (answers[0] !== answers[1]) differences.push({ deadline, answers });
  }
  return differences;
}

test(
  'random processes get the verdicts of the token game, and must wait only where prompt play misses',
  async () => {
    const [tally, objections] = [new Tally(), []];
    for (const mix of Object.keys(MIXES))
      for (const seed of SEEDS) {
        const drawn = randomProcess(seeded(seed), mix);
        for (const deadline of deadlinesOf(drawn)) {
          const model = withDeadline(drawn, deadline);
          const result = await checked(model);
          if (says(result, 'limit-pairing')) {
            tally.add('pairing assumed');
            continue;
          }
          try {
            const { kinds, objection } = objectionTo(answerIn(result), model, { mostStates: MAX_STATES });
            if (objection) objections.push(`${mix} ${seed} within ${deadline}: ${answerIn(result)}, but ${objection}`);
            tally.add('all', mix, ...kinds, hasUncertainWait(model) && 'uncertain wait');
          } catch (error) {
            if (!(error instanceof TooManyStates)) throw error;
            tally.add('too large');
          }
        }
      }
    const short = tally.shortOf(SHARES, SEEDS.length);
    expect({ objections, short }).toEqual({ objections: [], short: [] });
  },
  HOUR,
);

test.each(Object.keys(MIXES))(
  'random processes of %s keep their answers in another order and with other ids',
  async (mix) => {
    for (const seed of SEEDS) {
      const random = seeded(seed);
      const model = randomProcess(random, mix, 4);
      expect([seed, await differencesOf(model, reordered(random, model, seed % 2 === 0))]).toEqual([seed, []]);
    }
  },
  HOUR,
);

test.each([
  ['withLinks', 'loops'],
  ['withLinks', 'cycles'],
  ['withConditionalFlows', 'gateways'],
  ['withCalls', 'scopes'],
  ['withCalls', 'retries'],
  ['withPool', 'loops'],
  ['withPool', 'scopes'],
  ['withPool', 'tokens'],
])(
  'redrawn %s, random processes of %s keep their answers',
  async (way, mix) => {
    const [tally, differences] = [new Tally(), []];
    for (const seed of SEEDS) {
      const random = seeded(seed);
      const [model, redrawn] = REDRAWINGS[way](random, randomProcess(random, mix, 4));
      const isSame = JSON.stringify(model) === JSON.stringify(redrawn) || redrawn.elsewhere?.length === 0;
      if (isSame || notesOf(redrawn).some((note) => note.startsWith('messages-unpaired'))) continue;
      tally.add(way);
      differences.push(...(await differencesOf(model, redrawn)).map((difference) => ({ seed, ...difference })));
    }
    const short = tally.shortOf({ [way]: way === 'withPool' ? 1 / 2 : 1 / 6 }, SEEDS.length);
    expect({ differences, short }).toEqual({ differences: [], short: [] });
  },
  HOUR,
);
