/** What a `when` or the conditions on its flows leave open at one execution of a gateway. */
import type { Runs } from '../draft/bdd.js';
import type { Answer } from './answer.js';

/** One way in which things may stand at a choice, in some runs. Both lists go by the position of the options. */
export interface BranchCase {
  runs: Runs;
  /** The runs in which each option can be picked. */
  may: Runs[];
  /** Where several can be picked, whether each has to be. */
  must?: boolean[];
}

export interface Guards {
  from: 'when' | 'conditions';
  /** By the position of the node's edges. Where several cases are possible, whoever controls the gateway picks one. */
  cases: BranchCase[];
  /** The earlier answers that they depend on. */
  causes: Answer[];
  /** Whether a flow that is named is not checked here. Then more is open than in truth, so the agent must not pick. */
  isIncomplete?: boolean;
}
