/** Finds which observations each point may know and which it surely knows, from the constraints that have no label. */
import type { Budget } from '../../budget.js';
import { exceeds, gainOf, NO_GAIN, reactionGain, type Gain } from '../../engines/hytn/gain.js';
import { lists } from '../../problem/lists.js';
import type { Problem, SourceId } from '../../problem/problem.js';
import type { Mask } from './scenarios.js';

/** `tail ≥ head + gain`. */
interface Arc {
  tail: number;
  head: number;
  gain: Gain;
  source: SourceId;
}

/** By point: the greatest gain of a path to or from one point, and the arc by which that path leaves it. */
type Paths = ((Gain & { arc?: Arc }) | undefined)[];

export class Observability {
  /** By point: the letters that may be observed in time for it, and those that surely are. */
  readonly possible: Mask[];
  readonly sure: Mask[];
  private readonly pathsTo: Paths[] = [];

  constructor(
    private readonly problem: Problem,
    observers: readonly number[],
    private readonly budget: Budget,
  ) {
    this.possible = new Array<Mask>(problem.size).fill(0);
    this.sure = new Array<Mask>(problem.size).fill(0);
    if (observers.length === 0) return;
    const [byTail, byHead] = [lists<Arc>(problem.size), lists<Arc>(problem.size)];
    for (const { tail, head, weight, ordered, label, source } of problem.edges) {
      if (label.length > 0) continue;
      const arc = { tail, head, gain: gainOf(problem, weight, ordered), source };
      byTail[tail].push(arc);
      byHead[head].push(arc);
    }
    const reaction = reactionGain(problem);
    observers.forEach((observer, bit) => {
      const before = this.longestPaths(observer, byTail, 'head');
      const after = this.longestPaths(observer, byHead, 'tail');
      this.pathsTo.push(before);
      for (let point = 0; point < problem.size; point++) {
        const [lead, lag] = [before[point], after[point]];
        const comesTooEarly = lead && exceeds(lead.time + reaction.time, lead.rank + reaction.rank, 0, 0);
        if (!comesTooEarly) this.possible[point] |= 1 << bit;
        if (lag && !exceeds(reaction.time, reaction.rank, lag.time, lag.rank)) this.sure[point] |= 1 << bit;
      }
    });
  }

  /** The requirements that force the point to come too early for the observations that it cannot know. */
  sourcesThatHideFrom(point: number): SourceId[] {
    const sources: SourceId[] = [];
    this.pathsTo.forEach((paths, bit) => {
      if ((this.possible[point] >> bit) & 1) return;
      for (let arc = paths[point]!.arc; arc; arc = paths[arc.tail]!.arc) sources.push(arc.source);
    });
    return sources;
  }

  /** By Bellman and Ford. If a cycle gains time, it returns no paths, and the SAT search later finds that cycle. */
  private longestPaths(start: number, arcsAt: Arc[][], onward: 'head' | 'tail'): Paths {
    const { size } = this.problem;
    const nothing = (): Paths => Array.from({ length: size }, (_, point) => (point === start ? NO_GAIN : undefined));
    const paths = nothing();
    for (let round = 0, wave = new Set([start]); wave.size > 0; round++) {
      if (round > size) return nothing();
      const next = new Set<number>();
      for (const point of wave) {
        this.budget.spend(10 + 3 * arcsAt[point].length);
        for (const arc of arcsAt[point]) {
          const [time, rank] = [paths[point]!.time + arc.gain.time, paths[point]!.rank + arc.gain.rank];
          const known = paths[arc[onward]];
          if (known && !exceeds(time, rank, known.time, known.rank)) continue;
          paths[arc[onward]] = { time, rank, arc };
          next.add(arc[onward]);
        }
      }
      wave = next;
    }
    return paths;
  }
}
