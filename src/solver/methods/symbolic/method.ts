/**
 * The method `diagrams`: Algorithm 2 of Cairo et al. (TIME 2017, §6) around a symbolic fixed point. SAT proposes the
 * decisions. If the fixed point refutes them, the decisions that the refutation reads become a lemma.
 *
 * When no proposal is left, a network with offline decisions is inconsistent. Online decisions may still win by
 * depending on more observations. A game on the scenarios of the lemmas either rules that out or shows which ones.
 */
import type { Budget } from '../../budget.js';
import { EvbddAlgebra } from '../../engines/evbdd/algebra.js';
import type { Problem } from '../../problem/problem.js';
import { withShortcuts } from '../cycle-cut/shortcuts.js';
import type { Method } from '../method.js';
import type { MethodOutcome } from '../outcome.js';
import { refuseObservationsBeyond, refuseUncertainDurations } from '../refusals.js';
import { EarliestStrategy } from './earliest-strategy.js';
import { Layout } from './layout.js';
import { lemmaOf, type DecisionLemma } from './lemma.js';
import { Policy } from './policy.js';
import type { Inference } from './reasons.js';
import { SampledGame } from './sampled-game.js';
import { shallowCycle } from './shallow-cycle.js';
import { timetableOfFixedPoint } from './timetable.js';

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

  solve: withShortcuts(proposeAndRefute),
};

function proposeAndRefute(problem: Problem, budget: Budget): MethodOutcome | undefined {
  const layout = new Layout(problem);
  const policy = new Policy(layout.decisions, budget);
  for (let algebra = new EvbddAlgebra(budget); ;) {
    if (algebra.table.count > MAX_SHARED_NODES) algebra = new EvbddAlgebra(budget);
    const decisions = policy.propose(algebra.bdds);
    if (!decisions) {
      const lemmas = policy.unsatisfiableLemmas();
      const core = problem.offline
        ? [...new Set(lemmas.flatMap(({ sources }) => sources))]
        : new SampledGame(problem, layout, policy, lemmas, budget).refuteOrRefine();
      if (core) return { consistent: false, core };
      continue;
    }

    const earliest = new EarliestStrategy(problem, layout, algebra, decisions, budget);
    const refutation = earliest.settle();
    if (!earliest.isExact) return undefined;
    if (!refutation) return { consistent: true, plan: () => timetableOfFixedPoint(earliest) };
    const lemma = shortLemmaOf(earliest, refutation, policy, budget);
    if (lemma.choices.length === 0) return { consistent: false, core: lemma.sources };
    policy.learn(lemma);
  }
}

/** The lemma of the refutation or, if that reads many decisions, that of a cycle within one of its scenarios. */
function shortLemmaOf(
  { problem, layout }: EarliestStrategy,
  refutation: Inference[],
  policy: Policy,
  budget: Budget,
): DecisionLemma {
  const lemma = lemmaOf(problem, refutation, policy);
  if (lemma.choices.length <= FEW_CHOICES) return lemma;
  const [{ scenario }] = lemma.choices;
  const cycle = shallowCycle(problem, layout, policy, scenario, budget);
  const uses = cycle?.map((edge) => ({ point: edge.tail, rule: { edge }, scenario }));
  return uses ? lemmaOf(problem, uses, policy) : lemma;
}
