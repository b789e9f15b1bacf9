/**
 * Shrinks a conflict by leaving requirements out and checking again. What is kept stays inconsistent, so it is a
 * conflict whenever the budget ends.
 */
import { GaveUp, type Budget } from './budget.js';
import { solveWithoutPreprocessing } from './method-selection/pick-method.js';
import { refuseDecomposition } from './methods/decomposition/method.js';
import { prune } from './methods/decomposition/prune.js';
import { inFull, type ConflictOutline, type MethodOutcome } from './methods/outcome.js';
import { withoutPureLetters } from './preprocess/pure-letters.js';
import { STRUCTURE, type Problem, type SourceId } from './problem/problem.js';
import { compacted, renumbered, restricted, sourcesOf } from './problem/subproblem.js';

export interface ShrunkenConflict {
  sources: SourceId[];
  minimal: boolean;
}

type Refutation = Extract<MethodOutcome, { consistent: false }>;

export function shrinkConflict(
  problem: Problem,
  refutation: Refutation,
  steps: number,
  budget: Budget,
): ShrunkenConflict {
  if (refutation.core && refutation.isMinimal) return { sources: refutation.core, minimal: true };
  const shrinker = new Shrinker(budget, budget.spent + steps);
  const outline = refutation.outline?.((region) => shrinker.shrink(region, sourcesOf(region))) ?? {
    problem,
    sources: refutation.core ?? sourcesOf(problem),
    details: new Map(),
  };
  return { sources: inFull(shrinker.refine(outline)), minimal: !shrinker.exhausted };
}

/** A summary that has been replaced by its details. */
interface Opened {
  summary: SourceId;
  /** The details that are summaries themselves, and still to open. */
  below: SourceId[];
  /** Whether its details, at every depth, still demand as much as it does. */
  intact: boolean;
}

class Shrinker {
  /** Whether the budget ended before the conflict was minimal. */
  exhausted = false;

  constructor(
    private readonly budget: Budget,
    private readonly lastStep: number,
  ) {}

  /**
   * Shrinks an outline from the top down. Each summary in turn is replaced by its details, and those are shrunk. If
   * none could be left out, the summary takes their place again, which keeps the later checks small.
   */
  refine({ problem: whole, sources, details }: ConflictOutline): ConflictOutline {
    const problem = compacted(whole);
    const kept = new Map(details).set(STRUCTURE, sources);
    const present = new Set<SourceId>();
    const open = (summary: SourceId): Opened => {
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

  /**
   * The `sources` that are needed, together with `others`, for an inconsistent problem. It leaves out one at a time,
   * and twice as many after each success. All of `others` must be known to be needed.
   */
  shrink(problem: Problem, sources: SourceId[], others: Iterable<SourceId> = []): SourceId[] {
    const kept: SourceId[] = [];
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

  private check(problem: Problem, needed: SourceId[]): Refutation | { consistent: true } {
    this.budget.spend(200 + 5 * (problem.edges.length + needed.length));
    if (refuseDecomposition(problem) === undefined) {
      // If pruning removes a requirement that every conflict needs, the rest is consistent. That settles most checks
      // of a chain: with one step left out, the steps before or after it no longer bear on the deadline.
      const { rest, kept } = prune(problem, this.budget);
      const relevant = new Set([...rest.edges, ...rest.links].map(({ source }) => source));
      if (relevant.size === 0 || needed.some((source) => !relevant.has(source))) return { consistent: true };
      return solveWithoutPreprocessing(renumbered(rest, kept), this.budget).outcome;
    }
    return solveWithoutPreprocessing(problem, this.budget).outcome;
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
