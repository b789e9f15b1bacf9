/** Every method, under the name by which the option `method` asks for it. */
import { cycleCut } from '../methods/cycle-cut/method.js';
import { refuseDecomposition, solveByDecomposition } from '../methods/decomposition/method.js';
import { expansion } from '../methods/expansion/method.js';
import { extremes } from '../methods/extremes/method.js';
import type { Method } from '../methods/method.js';
import { game } from '../methods/reference-game/method.js';
import { stndCc } from '../methods/stnd-cc/method.js';
import { diagrams } from '../methods/symbolic/method.js';
import { zones } from '../methods/zones/method.js';
import type { MethodName } from '../result.js';
import { solveByPortfolio } from './portfolio.js';

export const methods: Record<MethodName, Method> = {
  zones,
  parts: {
    refuses: refuseDecomposition,
    solve: (problem, budget) => solveByDecomposition(problem, solveByPortfolio, budget),
  },
  extremes,
  'cycle-cut': cycleCut,
  'stnd-cc': stndCc,
  expansion,
  diagrams,
  game,
  // A network with calendars goes to its method before it becomes a problem.
  calendars: { refuses: () => 'takes only networks with calendars', solve: () => undefined },
};
