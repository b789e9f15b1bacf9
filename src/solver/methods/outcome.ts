/** What a method answers: a way to make a plan, or what it knows of a conflict. */
import type { Problem, SourceId } from '../problem/problem.js';
import type { MethodName } from '../result.js';
import type { Plan } from '../strategy/plan.js';

export type MethodOutcome =
  /** The plan is made on request, since it costs more than the verdict. */
  | { consistent: true; plan: () => Plan }
  /**
   * `core` lists requirements that are inconsistent by themselves, if the method knows fewer than all. `outline` gives
   * the same conflict in layers, which are cheaper to shrink. With `isMinimal`, the core needs no shrinking.
   */
  | { consistent: false; core?: SourceId[]; isMinimal?: boolean; outline?: (shrink: Shrink) => ConflictOutline };

/** An outcome, with the name of the method that found it. */
export interface MethodAnswer {
  method: MethodName;
  outcome: MethodOutcome;
}

/** Given a problem that is known to be inconsistent, finds few of its requirements that still are. */
export type Shrink = (problem: Problem) => SourceId[];

/** A conflict in layers. Its problem has summary edges, each of which stands for the requirements of one region. */
export interface ConflictOutline {
  problem: Problem;
  /** The top layer. */
  sources: SourceId[];
  /** By summary edge: requirements that demand as much as it does. Some of them may be summaries in turn. */
  details: Map<SourceId, SourceId[]>;
}

/** The outline's requirements, with the details in place of each summary. */
export function inFull({ sources, details }: ConflictOutline): SourceId[] {
  const all = new Set(sources);
  for (const source of all) for (const detail of details.get(source) ?? []) all.add(detail);
  return [...all].filter((source) => !details.has(source));
}

/** The plan of a problem that another method has already found consistent. */
export function planOf(outcome: MethodOutcome | undefined): Plan {
  if (!outcome?.consistent) throw new Error('Two methods disagree on a network.');
  return outcome.plan();
}
