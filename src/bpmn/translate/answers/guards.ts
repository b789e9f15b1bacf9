/** What a `when` or the conditions on its flows leave open at one execution of a gateway. */
import type { BranchCase } from '../gateways/choice.js';
import type { Answer } from './answer.js';

export interface Guards {
  from: 'when' | 'conditions';
  /** By the position of the node's edges. Where several cases are possible, whoever controls the gateway picks one. */
  cases: BranchCase[];
  /** The earlier answers that they depend on. */
  causes: Answer[];
  /** Whether a flow that is named is not checked here. Then more is open than in truth, so the agent must not pick. */
  isIncomplete?: boolean;
}
