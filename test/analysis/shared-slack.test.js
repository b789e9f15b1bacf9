/** The time that is left for untimed steps, against checks from scratch in which one step at a time takes that long. */
import { nestedLoops } from '../../bench/inputs/rounds.js';
import { sharedSlackOf } from '../../src/analysis/shared-slack.ts';
import { readModel } from '../../src/bpmn/read/read-model.ts';
import { translate } from '../../src/bpmn/translate/translate.ts';
import { checkNetwork } from '../../src/solver/check.ts';
import { randomProcess } from '../support/generators/random-processes.js';
import { withDeadline } from '../support/models.js';
import { seeded } from '../support/random.js';
import { HOUR, seedsUpTo } from '../support/seeds.js';

const isOpenWait = ({ ordered, max }) => ordered && max === undefined;

function verdictWithDelay(network, end, extra) {
  const wait = network.constraints.find((item) => item.to === end && item.ordered);
  const { from, min = 0 } = wait;
  const delayed = {
    ...network,
    constraints: network.constraints.filter((item) => item !== wait),
    contingentLinks: [...network.contingentLinks, { from, to: end, min, max: min + extra }],
  };
  return checkNetwork(delayed, { strategy: false, conflict: false }).verdict;
}

test(
  'any one wait may take the shared slack longer',
  () => {
    let [answers, exact] = [0, 0];
    const seeds = seedsUpTo(60);
    for (const seed of seeds) {
      const random = seeded(seed);
      const drawn = randomProcess(random, random.pick(['gateways', 'scopes']));
      const network = translate(withDeadline(drawn, random.int(10, 25))).units[0]?.network;
      const deciding = network?.timePoints.filter(({ decides }) => decides).map(({ id }) => id);
      const ends = network?.constraints
        .filter((item) => isOpenWait(item) && !deciding.includes(item.to))
        .map(({ to }) => to);
      const shared = network && sharedSlackOf(network, ends, 100);
      if (!shared) continue;
      for (const end of random.shuffle([...shared.ends]).slice(0, 5))
        expect([seed, end, verdictWithDelay(network, end, shared.slack)]).toEqual([seed, end, 'consistent']);
      answers++;
      if (verdictWithDelay(network, shared.tightest, shared.slack + 1) === 'inconsistent') exact++;
    }
    expect(answers).toBeGreaterThan(seeds.length / 5);
    expect(exact).toBeGreaterThan(answers / 4);
  },
  HOUR,
);

test('in nested loops, one untimed review may take the time of all nine', async () => {
  const xml = nestedLoops(3, true).replace('ontime:min="PT5M" ontime:max="PT20M"', '');
  const [{ network, dependences }] = translate((await readModel(xml)).model).units;
  const ends = dependences[0].untimed.map(({ end }) => end);
  expect(ends).toHaveLength(9);
  expect(sharedSlackOf(network, ends, Infinity)).toMatchObject({ slack: 9 * 20 * 60_000, ends: new Set(ends) });
});
