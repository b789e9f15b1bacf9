/**
 * Shrinks a conflict by leaving requirements out and checking again. Invariant: `sources` is inconsistent, so whenever
 * the budget ends, what is left is still a conflict.
 */
import { GaveUp, type Budget } from './budget.js';
import { solveByDefault } from './default-method.js';
import { parts } from './parts/method.js';
import { peel } from './parts/peel.js';
import type { Outcome, Problem, Source } from './problem.js';
import { withoutPureLetters } from './pure-letters.js';
import { restricted, sourcesOf } from './subproblem.js';

export interface Shrunken {
  sources: Source[];
  minimal: boolean;
}

type Refutation = Extract<Outcome, { consistent: false }>;

export function shrinkConflict(problem: Problem, refutation: Refutation, steps: number, budget: Budget): Shrunken {
  const shrinker = new Shrinker(budget, budget.spent + steps);
  return shrinker.shrink(problem, shrinker.narrowed(problem, refutation));
}

class Shrinker {
  private exhausted = false;

  constructor(
    private readonly budget: Budget,
    private readonly lastStep: number,
  ) {}

  narrowed(problem: Problem, { core, narrow }: Refutation): Source[] {
    return narrow?.((part, known = sourcesOf(part)) => this.shrink(part, known).sources) ?? core ?? sourcesOf(problem);
  }

  /** Leaves out one source at a time, and more at once for as long as that succeeds. */
  shrink(problem: Problem, core: Source[]): Shrunken {
    const needed = new Set<Source>();
    let open = core.toSorted((a, b) => a - b);
    for (let count = 1; open.length > 0;) {
      const rest = open.slice(count);
      const outcome = this.try(() => this.check(withoutPureLetters(restricted(problem, [...needed, ...rest])), needed));
      if (!outcome) break;
      if (!outcome.consistent) {
        const kept = new Set(outcome.core ?? rest);
        open = rest.filter((source) => kept.has(source));
        count = Math.min(2 * count, open.length);
      } else if (count > 1) count >>= 1;
      else needed.add(open.shift()!);
    }
    return { sources: [...needed, ...open], minimal: open.length === 0 };
  }

  private check(problem: Problem, needed: Set<Source>): Refutation | { consistent: true } {
    this.budget.spend(200 + 5 * (problem.edges.length + needed.size));
    if (parts.refuses(problem) === undefined) {
      // Most of a chain is settled here: with one step gone, a step that is known to be needed can no longer be felt.
      const felt = new Set(sourcesOf(peel(problem, this.budget).rest));
      if ([...needed].some((source) => !felt.has(source))) return { consistent: true };
    }
    return solveByDefault(problem, this.budget).outcome;
  }

  private try<T>(work: () => T): T | undefined {
    if (this.exhausted) return undefined;
    try {
      const result = this.budget.attempt(this.lastStep - this.budget.spent, work);
      this.exhausted = result === undefined;
      return result;
    } catch (error) {
      if (!(error instanceof GaveUp)) throw error;
      this.exhausted = true;
      return undefined;
    }
  }
}
