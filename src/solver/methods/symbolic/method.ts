/**
 * Algorithm 2 around the fixed point (Cairo et al., TIME 2017, §6): SAT proposes the decisions, and those that a
 * refutation reads become a lemma. When no proposal is left, offline decisions have lost. Online ones may still win by
 * depending on more observations, which the game on the scenarios of the lemmas either rules out or points to.
 */
import { withShortcuts } from '../cycle-cut/shortcuts.js';
import type { Method } from '../method.js';
import { refuseObservationsBeyond, refuseUncertainDurations } from '../refusals.js';
import { Algebra } from '../../engines/evbdd/algebra.js';
import { Earliest } from './earliest-strategy.js';
import { Layout } from './layout.js';
import { lemmaOf } from './lemma.js';
import { Policy } from './policy.js';
import { Sample } from './sampled-game.js';
import { shallowCycle } from './shallow-cycle.js';
import { timetableOf } from './timetable.js';

/** The operations recurse once for each letter. */
const MAX_LETTERS = 1000;
/** Proposals share their diagrams and results, until there are this many nodes. */
const MAX_SHARED_NODES = 30_000;
/** A lemma with more is worth the search for a shorter one. */
const FEW_CHOICES = 3;

export const diagrams: Method = {
  refuses(problem) {
    if (problem.hyperEdges.length > 0) return 'takes no hyper-constraints';
    return refuseUncertainDurations(problem) ?? refuseObservationsBeyond(MAX_LETTERS, problem);
  },

  solve: withShortcuts((problem, budget) => {
    const layout = new Layout(problem);
    const policy = new Policy(layout.decisions, budget);
    for (let algebra = new Algebra(budget); ;) {
      if (algebra.store.count > MAX_SHARED_NODES) algebra = new Algebra(budget);
      const decisions = policy.propose(algebra.regions);
      if (!decisions) {
        const lemmas = policy.obstacle();
        const core = problem.offline
          ? [...new Set(lemmas.flatMap(({ sources }) => sources))]
          : new Sample(problem, layout, policy, lemmas, budget).refuteOrRefine();
        if (core) return { consistent: false, core };
        continue;
      }

      const earliest = new Earliest(problem, layout, algebra, decisions, budget);
      const refutation = earliest.settle();
      if (!earliest.isExact) return undefined;
      if (!refutation) return { consistent: true, plan: () => timetableOf(earliest) };
      let lemma = lemmaOf(problem, refutation, policy);
      if (lemma.choices.length > FEW_CHOICES) {
        const [{ scenario }] = lemma.choices;
        const cycle = shallowCycle(problem, layout, policy, scenario, budget);
        const uses = cycle?.map((edge) => ({ point: edge.tail, rule: { edge }, scenario }));
        if (uses) lemma = lemmaOf(problem, uses, policy);
      }
      if (lemma.choices.length === 0) return { consistent: false, core: lemma.sources };
      policy.learn(lemma);
    }
  }),
};
