/** Whoever follows the rules or the guide meets every limit, as judged by the token game. */
import { findRules, startGuide } from '../../src/explain/index.js';
import { answerIn, checked, deadlinesOf, says } from '../support/answers.js';
import { withDeadline } from '../support/models.js';
import { seeded } from '../support/random.js';
import { MIXES, named, randomProcess } from '../support/generators/random-processes.js';
import { HOUR, seedsUpTo, Tally } from '../support/seeds.js';
import { scaled, TooManyStates, withPairings } from '../support/oracles/token-game.js';
import { AmbiguousRun, failureOfGuide } from '../support/oracles/token-guide.js';
import { failureOfRules } from '../support/oracles/token-rules.js';

const SEEDS = seedsUpTo(10);
const MINUTE = 60_000;
const MAX_STATES = 8_000;
const RUNS = 4;
const UNHURRIED = { timeout: Infinity };

/** Consistent random processes with a deadline that is tight, or nearly so. `result` counts in minutes. */
async function* consistentCases(options) {
  for (const mix of Object.keys(MIXES))
    for (const seed of SEEDS) {
      const drawn = named(randomProcess(seeded(seed), mix, 3, options));
      const model = withDeadline(drawn, deadlinesOf(drawn)[0] + (seed % 3));
      const result = await checked(scaled(model, MINUTE));
      if (result.verdict === 'consistent' && !says(result, 'limit-pairing')) yield { mix, seed, model, result };
    }
}

test(
  'whoever follows the rules promptly meets every limit',
  async () => {
    const [tally, failures] = [new Tally(), []];
    for await (const { mix, seed, model, result } of consistentCases({ agentShare: 0.6 })) {
      if (answerIn(result) === 'must-wait') continue;
      const found = await findRules(result, UNHURRIED);
      const kinds = new Set(found.rules.map(({ kind }) => kind));
      if (kinds.has('complex')) continue;
      try {
        const failure = failureOfRules(model, found, { unit: MINUTE, mostStates: MAX_STATES });
        if (failure) failures.push(`${mix} ${seed}: ${failure}`);
        tally.add('all', ...kinds, found.timings?.length > 0 && 'timings');
      } catch (error) {
        if (!(error instanceof TooManyStates)) throw error;
      }
    }
    const short = tally.shortOf(
      { all: 3, any: 1 / 3, fixed: 1 / 2, conditional: 1 / 5, timings: 1 / 10 },
      SEEDS.length,
    );
    expect({ failures, short }).toEqual({ failures: [], short: [] });
  },
  HOUR,
);

test(
  'whoever acts within the windows of the guide meets every limit',
  async () => {
    const [tally, failures] = [new Tally(), []];
    for await (const { mix, seed, model, result } of consistentCases()) {
      const random = seeded(seed);
      const inMilliseconds = scaled(withPairings(model), MINUTE);
      for (let run = 0; run < RUNS; run++)
        try {
          const failure = failureOfGuide(inMilliseconds, await startGuide(result, UNHURRIED), random, MINUTE / 2);
          tally.add(mix, answerIn(result));
          if (!failure) continue;
          failures.push(`${mix} ${seed}: ${failure}`);
          break;
        } catch (error) {
          if (!(error instanceof AmbiguousRun)) throw error;
          tally.add('ambiguous');
        }
    }
    const short = tally.shortOf({ consistent: 15, 'must-wait': 2 }, SEEDS.length);
    expect({ failures, short }).toEqual({ failures: [], short: [] });
  },
  HOUR,
);
