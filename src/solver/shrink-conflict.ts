/**
 * Shrinks a conflict by leaving requirements out and checking again. What is kept stays inconsistent, so it is a
 * conflict whenever the budget ends.
 */
import { GaveUp, type Budget } from './budget.js';
import { solveAsItIs } from './method-selection/pick-method.js';
import { parts } from './methods/decomposition/method.js';
import { peel } from './methods/decomposition/prune.js';
import { STRUCTURE, type Outcome, type Outline, type Problem, type Source } from './problem/problem.js';
import { withoutPureLetters } from './preprocess/pure-letters.js';
import { compacted, inFull, renumbered, restricted, sourcesOf } from './problem/subproblem.js';

export interface Shrunken {
  sources: Source[];
  minimal: boolean;
}

type Refutation = Extract<Outcome, { consistent: false }>;

export function shrinkConflict(problem: Problem, refutation: Refutation, steps: number, budget: Budget): Shrunken {
  const shrinker = new Shrinker(budget, budget.spent + steps);
  const outline = refutation.outline?.((part) => shrinker.shrink(part, sourcesOf(part))) ?? {
    problem,
    sources: refutation.core ?? sourcesOf(problem),
    details: new Map(),
  };
  return { sources: inFull(shrinker.refine(outline)), minimal: !shrinker.exhausted };
}

/** A summary that has been replaced by its details. */
interface Opened {
  summary: Source;
  /** The details that are summaries themselves, and still to open. */
  below: Source[];
  /** Whether its details, at every depth, still demand as much as it does. */
  intact: boolean;
}

class Shrinker {
  exhausted = false;

  constructor(
    private readonly budget: Budget,
    private readonly lastStep: number,
  ) {}

  /** Opens one summary at a time, and closes it again if it lost nothing, so that each check stays small. */
  refine({ problem, sources, details }: Outline): Outline {
    const kept = new Map(details).set(STRUCTURE, sources);
    const present = new Set<Source>();
    const open = (summary: Source): Opened => {
      present.delete(summary);
      const before = kept.get(summary)!;
      const after = this.shrink(problem, before, present);
      kept.set(summary, after);
      for (const source of after) present.add(source);
      return { summary, below: after.filter((source) => details.has(source)), intact: after.length === before.length };
    };

    for (const path = [open(STRUCTURE)]; path.length > 0 && !this.exhausted;) {
      const { summary, below, intact } = path.at(-1)!;
      if (below.length > 0) {
        path.push(open(below.pop()!));
        continue;
      }
      path.pop();
      if (intact) {
        for (const source of kept.get(summary)!) present.delete(source);
        present.add(summary);
      } else if (path.length > 0) path.at(-1)!.intact = false;
    }
    return { problem, sources: kept.get(STRUCTURE)!, details: kept };
  }

  /** Leaves out one source at a time, and more at once for as long as that succeeds. All of `others` are needed. */
  shrink(problem: Problem, sources: Source[], others: Iterable<Source> = []): Source[] {
    const kept: Source[] = [];
    let open = sources.toSorted((a, b) => a - b);
    for (let count = 1; open.length > 0;) {
      const [needed, rest] = [[...others, ...kept], open.slice(count)];
      const less = (): Problem => withoutPureLetters(compacted(restricted(problem, [...needed, ...rest])));
      const outcome = this.try(() => this.check(less(), needed));
      if (!outcome) break;
      if (!outcome.consistent) {
        const core = new Set(outcome.core ?? rest);
        open = rest.filter((source) => core.has(source));
        count = Math.min(2 * count, open.length);
      } else if (count > 1) count >>= 1;
      else kept.push(open.shift()!);
    }
    return [...kept, ...open];
  }

  private check(problem: Problem, needed: Source[]): Refutation | { consistent: true } {
    this.budget.spend(200 + 5 * (problem.edges.length + needed.length));
    if (parts.refuses(problem) === undefined) {
      // Most of a chain is settled here: with one step gone, a step that is known to be needed can no longer be felt.
      const { rest, kept } = peel(problem, this.budget);
      const felt = new Set([...rest.edges, ...rest.links].map(({ source }) => source));
      if (felt.size === 0 || needed.some((source) => !felt.has(source))) return { consistent: true };
      return solveAsItIs(renumbered(rest, kept), this.budget).outcome;
    }
    return solveAsItIs(problem, this.budget).outcome;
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
