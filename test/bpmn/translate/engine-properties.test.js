import { answerIn, checked, deadlinesOf, says } from '../../support/answers.js';
import { withDeadline } from '../../support/models.js';
import { seeded } from '../../support/random.js';
import { ENGINE_MIXES, randomProcess } from '../../support/generators/random-processes.js';
import { HOUR, seedsUpTo, Tally } from '../../support/seeds.js';
import { TooManyStates, winsTokenGame } from '../../support/oracles/token-game.js';
import { objectionTo } from '../../support/oracles/token-verdicts.js';

const SEEDS = seedsUpTo(8);
const MAX_STATES = 3_000;

/**
 * An agent that holds back can make a catcher miss its signal and wait for ever, so signals are compared in prompt
 * play alone. An event in a race that may start too late is left to the environment, which can only fail more often.
 */
function objectionWithSignals(answer, model) {
  const wins = winsTokenGame(model, { play: 'prompt', mostStates: MAX_STATES });
  if (answer === 'consistent') return !wins && 'prompt play misses a limit';
  const { nodes, flows } = model.processes[0];
  const kindOf = (id) => nodes.find((node) => node.id === id).kind;
  const startsAtOnce = ({ id, attachedTo = id }) => {
    const { source, delay } = flows.find(({ target }) => target === attachedTo);
    return kindOf(source) === 'eventBased'
      ? startsAtOnce({ id: source })
      : kindOf(source) === 'parallel' && !('min' in delay);
  };
  const catchers = nodes.filter(({ kind, events }) => kind !== 'throw' && events[0]?.kind === 'signal');
  return (
    catchers.every(startsAtOnce) &&
    winsTokenGame(model, { play: 'earliest', mostStates: MAX_STATES }) &&
    'prompt play wins'
  );
}

test.each(Object.keys(ENGINE_MIXES))(
  'random processes with %s get the verdicts of the token game',
  async (mix) => {
    const [tally, objections] = [new Tally(), []];
    for (const seed of SEEDS) {
      const drawn = randomProcess(seeded(seed), mix, mix === 'signals' ? 2 : 3);
      for (const deadline of deadlinesOf(drawn)) {
        const model = withDeadline(drawn, deadline);
        const result = await checked(model);
        if (says(result, 'limit-pairing') || says(result, 'signal-order')) continue;
        const answer = answerIn(result);
        try {
          const objection =
            mix === 'signals'
              ? objectionWithSignals(answer, model)
              : objectionTo(answer, model, { mostStates: MAX_STATES }).objection;
          if (objection) objections.push(`${seed} within ${deadline}: ${answer}, but ${objection}`);
          tally.add(answer);
        } catch (error) {
          if (!(error instanceof TooManyStates)) throw error;
        }
      }
    }
    const short = tally.shortOf({ consistent: 1 / 4, inconsistent: 1 / 4 }, SEEDS.length);
    expect({ objections, short }).toEqual({ objections: [], short: [] });
  },
  HOUR,
);
