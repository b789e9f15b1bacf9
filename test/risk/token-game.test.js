import { stopsCheck } from '../../src/bpmn/diagnostic.js';
import { estimatedModelOf } from '../../src/risk/model/estimated-model.js';
import { judgeOfStalling, judgesOf } from '../../src/risk/runs/judge.js';
import { PromptSimulator } from '../../src/risk/runs/prompt-simulator.js';
import { withDeadline } from '../support/models.js';
import { seeded } from '../support/random.js';
import { MIXES, randomProcess } from '../support/generators/random-processes.js';
import { HOUR, seedsUpTo, Tally } from '../support/seeds.js';
import { missedInTokenGame } from '../support/oracles/token-chance.js';
import { TooManyStates, withPairings } from '../support/oracles/token-game.js';

const SEEDS = seedsUpTo(6);
const [OWN_RUNS, ORACLE_RUNS] = [2_000, 600];
const NOT_IN_THE_GAME = ['endless-loop', 'limit-pairing'];
const UNIT = 1_000_000;

function changed(model, change) {
  return JSON.parse(JSON.stringify(model), (_, value) => (value?.id ? change(value) : value));
}

/** Leaves everything to chance: each task and each event gets a longest time, and nothing is the agent's. */
const leftToChance = (model) =>
  changed(model, (element) => {
    const { kind, range, delay, events, control } = element;
    if (delay) return control === 'environment' ? element : { ...element, delay: { min: delay.min } };
    if (element.limit) return { ...element, limit: {} };
    if (!kind) return element;
    if (events[0]?.kind === 'message') return { ...element, events: [{ kind: 'timer' }], range: { min: 0, max: 4 } };
    const bounded = element.contents ? {} : kind === 'task' ? { max: range.min + 1, ...range } : range;
    return { ...element, control: 'environment', range: bounded };
  });

/** Moves all times off the grid. Which of two things in one instant comes first is a matter of taste, and not tested. */
const withoutTies = (model, random) =>
  changed(model, (element) => {
    const moved = ({ min, max }, width) => {
      const shift = random.int(1, UNIT / 20);
      return { min: min * UNIT + shift, ...(max !== undefined && { max: max * UNIT + shift + width }) };
    };
    if (element.range?.min !== undefined)
      return { ...element, range: moved(element.range, element.kind === 'task' ? 999 : 0) };
    if (element.delay?.min !== undefined) return { ...element, delay: moved(element.delay, 0) };
    return element.pairing
      ? { ...element, min: element.min * UNIT || undefined, max: element.max * UNIT || undefined }
      : element;
  });

function play(model, runs) {
  const estimated = estimatedModelOf({ model }, 1);
  const { units, limits, diagnostics } = estimated.translation;
  if (diagnostics.some((found) => stopsCheck(found) || NOT_IN_THE_GAME.includes(found.code))) return undefined;
  const simulator = new PromptSimulator(units[0], estimated, 1);
  const [judges, stalling] = [judgesOf(simulator.network, limits), judgeOfStalling(simulator.network)];
  const result = { missed: {}, lengths: [], stalled: 0 };
  for (let number = 0; number < runs; number++) {
    const run = simulator.play(number);
    if (stalling.isMissedIn(run)) result.stalled++;
    for (const { limit, judge } of judges) {
      result.missed[limit] = (result.missed[limit] ?? 0) + judge.isMissedIn(run) / runs;
      if (limit === 'Process') result.lengths.push(judge.gap);
    }
  }
  return result;
}

function differ(own, oracle) {
  const pooled = (own * OWN_RUNS + oracle * ORACLE_RUNS) / (OWN_RUNS + ORACLE_RUNS);
  return (
    Math.abs(own - oracle) > 1e-6 + 4.5 * Math.sqrt(Math.abs(pooled * (1 - pooled)) * (1 / OWN_RUNS + 1 / ORACLE_RUNS))
  );
}

/** The last try of a retry is cut short by the translation and dropped by the token game. closed-forms.test.js has retries. */
const mixes = Object.keys(MIXES).filter((mix) => mix !== 'retries');

test(
  'random processes miss their limits as often as in the token game',
  () => {
    const [tally, differences] = [new Tally(), []];
    for (const mix of mixes)
      for (const seed of SEEDS) {
        const random = seeded(seed);
        let paired;
        try {
          paired = withPairings(leftToChance(randomProcess(random, mix, 4, { agentShare: 0 })), { mostStates: 2_000 });
        } catch (error) {
          if (error instanceof TooManyStates) continue;
          throw error;
        }
        const limits = paired.limits.filter(({ pairing }) => pairing !== 'other');
        const model = withoutTies({ ...paired, limits }, random);
        const lengths = play(withDeadline(model, 1), 101)?.lengths.sort((a, b) => a - b);
        if (!lengths) continue;
        const deadline = lengths[random.int(30, 70)];
        const own = play(withDeadline(model, deadline), OWN_RUNS);
        if (own.stalled > 0) differences.push({ mix, seed, stalled: own.stalled });
        for (const [limit, oracle] of Object.entries(missedInTokenGame(model, deadline, ORACLE_RUNS, random))) {
          if (differ(own.missed[limit] ?? 0, oracle))
            differences.push({ mix, seed, limit, own: own.missed[limit], oracle });
          if (oracle > 0.05 && oracle < 0.95) tally.add(limit === 'Process' ? mix : 'limit between steps');
        }
      }
    expect(differences).toEqual([]);
    const shares = { ...Object.fromEntries(mixes.map((mix) => [mix, 1 / 2])), 'limit between steps': 1 / 2 };
    expect(tally.shortOf(shares, SEEDS.length)).toEqual([]);
  },
  HOUR,
);
