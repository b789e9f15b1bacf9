import { Budget } from '../../../src/solver/budget.js';
import { fitsOneSchedule, refuteBySlowestRun } from '../../../src/solver/methods/extremes/one-schedule.js';
import { zones } from '../../../src/solver/methods/zones/method.js';
import { compile } from '../../../src/solver/problem/compile.js';
import { restricted } from '../../../src/solver/problem/subproblem.js';
import { racingNetwork } from '../../support/generators/racing-networks.js';
import { randomNetwork } from '../../support/generators/random-networks.js';
import { seeded } from '../../support/random.js';
import { HOUR, seedsUpTo, Tally } from '../../support/seeds.js';

const holds = (problem) => zones.solve(problem, new Budget()).consistent;

test(
  'what one schedule or the slowest run settles, the general game settles alike',
  () => {
    const [seeds, tally] = [seedsUpTo(800), new Tally()];
    for (const seed of seeds) {
      const random = seeded(seed);
      const kind = random.pick(['stnu', 'cstn', 'cstnu', 'cstnud', 'races', 'racing']);
      const network = kind === 'racing' ? racingNetwork(random) : randomNetwork(random, kind);
      const { problem } = compile(network, { reaction: 'instantaneous' });
      if (fitsOneSchedule(problem, new Budget())) {
        tally.add('fits');
        expect([seed, holds(problem)]).toEqual([seed, true]);
      }
      const { core, isMinimal } = refuteBySlowestRun(problem, new Budget()) ?? {};
      if (!core) continue;
      tally.add(isMinimal ? 'minimal' : 'refuted');
      expect([seed, holds(problem), holds(restricted(problem, core))]).toEqual([seed, false, false]);
      const needless = core.filter(
        (source) =>
          !holds(
            restricted(
              problem,
              core.filter((other) => other !== source),
            ),
          ),
      );
      if (isMinimal) expect([seed, needless]).toEqual([seed, []]);
    }
    expect(tally.shortOf({ fits: 0.1, minimal: 0.05, refuted: 0.02 }, seeds.length)).toEqual([]);
  },
  HOUR,
);
