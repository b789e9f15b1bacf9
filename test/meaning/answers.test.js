/** Gateways that depend on each other, as judged by the token game: verdicts, rules, the guide and simulated runs. */
import { findRules, simulate, startGuide } from '../../src/explain/index.js';
import { uncertaintiesOf } from '../../src/explain/runs/scenario.ts';
import { answerIn, checked, deadlinesOf, says } from '../support/answers.js';
import { withDeadline } from '../support/models.js';
import { seeded } from '../support/random.js';
import { randomProcessWithConditions, randomProcessWithWhen } from '../support/generators/random-answers.js';
import { ANSWER_MIXES, named } from '../support/generators/random-processes.js';
import { HOUR, seedsUpTo, Tally } from '../support/seeds.js';
import { scaled, TooManyStates, withPairings } from '../support/oracles/token-game.js';
import { AmbiguousRun, failureOfGuide } from '../support/oracles/token-guide.js';
import { failureOfRules } from '../support/oracles/token-rules.js';
import { objectionTo } from '../support/oracles/token-verdicts.js';

const SEEDS = seedsUpTo(8);
const MINUTE = 60_000;
const MAX_STATES = 2_000;
const UNHURRIED = { timeout: Infinity };

/** Judges each process. `judge` adds to the tally, and returns what is wrong. */
async function objectionsTo(draw, judge, shares) {
  const [tally, objections] = [new Tally(), []];
  for (const mix of Object.keys(ANSWER_MIXES))
    for (const seed of SEEDS)
      try {
        const objection = await judge(draw(seeded(seed), mix, seed), tally, mix, seed);
        if (objection) objections.push(`${mix} ${seed}: ${objection}`);
      } catch (error) {
        if (!(error instanceof TooManyStates || error instanceof AmbiguousRun)) throw error;
      }
  return { objections, short: tally.shortOf(shares, SEEDS.length) };
}

const NONE = { objections: [], short: [] };

/** `mayBeCautious` allows a verdict that is stricter than the game's. */
async function objectionToVerdicts(drawn, tally, mayBeCautious = false) {
  for (const deadline of deadlinesOf(drawn)) {
    const model = withDeadline(drawn, deadline);
    const result = await checked(model);
    const answer = answerIn(result);
    if (says(result, 'limit-pairing') || says(result, 'answer-comes-later')) continue;
    if (mayBeCautious && answer !== 'consistent') continue;
    const { objection } = objectionTo(answer, model, { mostStates: MAX_STATES });
    if (objection) return `${answer} within ${deadline}, but ${objection}`;
    tally.add(answer);
  }
}

test(
  'random processes with ontime:when get the verdicts of the token game',
  async () => {
    const draw = (random, mix) => randomProcessWithWhen(random, mix);
    const judge = (drawn, tally) => objectionToVerdicts(drawn, tally);
    expect(await objectionsTo(draw, judge, { consistent: 1.5, inconsistent: 1.5, invalid: 1 / 8 })).toEqual(NONE);
  },
  HOUR,
);

test(
  'random processes with conditions are consistent only if the token game with variables is won',
  async () => {
    const draw = (random, mix, seed) => randomProcessWithConditions(random, mix, { writerShare: (seed % 2) * 0.3 });
    // Outside loops and without writers, the checker has to tie all that the game does.
    const judge = (drawn, tally, mix, seed) =>
      objectionToVerdicts(drawn, tally, mix !== 'questions' && (mix !== 'questions side by side' || seed % 2 === 1));
    expect(await objectionsTo(draw, judge, { consistent: 1.5, inconsistent: 1 / 2 })).toEqual(NONE);
  },
  HOUR,
);

/** Judges the process under its shortest deadline, if it is consistent there. `result` counts in minutes. */
const ifConsistent = (judge) => async (drawn, tally, mix, seed) => {
  const model = withDeadline(named(drawn), deadlinesOf(drawn)[0]);
  const result = await checked(scaled(model, MINUTE));
  if (answerIn(result) !== 'consistent' || says(result, 'limit-pairing')) return undefined;
  return judge(model, result, tally, seeded(seed));
};
const drawWithWhen = (agentShare) => (random, mix) => randomProcessWithWhen(random, mix, { agentShare });

test(
  'whoever follows the rules meets every limit',
  async () => {
    const judge = ifConsistent(async (model, result, tally) => {
      const found = await findRules(result, UNHURRIED);
      if (found.rules.some(({ kind }) => kind === 'complex')) return undefined;
      const failure = failureOfRules(model, found, { unit: MINUTE, mostStates: MAX_STATES });
      tally.add(found.rules.length > 0 && 'with rules');
      return failure;
    });
    expect(await objectionsTo(drawWithWhen(0.5), judge, { 'with rules': 1 / 2 })).toEqual(NONE);
  },
  HOUR,
);

test.each([
  ['ontime:when', drawWithWhen(0.3)],
  ['conditions', (random, mix) => randomProcessWithConditions(random, mix, { writerShare: 0.1 })],
])(
  'whoever acts within the windows of the guide meets every limit, with ties by %s',
  async (_, draw) => {
    const judge = ifConsistent(async (model, result, tally, random) => {
      // The guide asks at a fork for what the conditions behind it test, and the token game cannot answer before them.
      const { nodes, flows } = model.processes[0];
      if (nodes.some(({ kind }) => kind === 'parallel') && flows.some(({ condition }) => condition)) return undefined;
      const inMilliseconds = scaled(withPairings(model, { mostStates: MAX_STATES }), MINUTE);
      const failure = failureOfGuide(inMilliseconds, await startGuide(result, UNHURRIED), random, MINUTE / 2);
      tally.add('guided');
      return failure;
    });
    expect(await objectionsTo(draw, judge, { guided: 1 })).toEqual(NONE);
  },
  HOUR,
);

test(
  'a simulated run takes the branch that is asked for, or says that it cannot',
  async () => {
    const judge = ifConsistent(async (model, result, tally, { pick }) => {
      const { outcomes } = uncertaintiesOf(result);
      const gateway = outcomes.findLast(({ several }) => !several);
      if (!gateway) return undefined;
      const wanted = pick(gateway.branches).element;
      const run = await simulate(result, { outcomes: { [gateway.element]: wanted } }, UNHURRIED);
      const [first] = run.choices.filter(({ element }) => element === gateway.element);
      const isOverruled = run.summary.some(({ text }) => text?.includes('rule out'));
      tally.add(first?.taken.includes(wanted) && 'followed');
      if (!run.met) return 'the run misses a limit';
      return first && !first.taken.includes(wanted) && !isOverruled && `${gateway.element} does not take ${wanted}`;
    });
    expect(await objectionsTo(drawWithWhen(0.2), judge, { followed: 1 / 2 })).toEqual(NONE);
  },
  HOUR,
);
