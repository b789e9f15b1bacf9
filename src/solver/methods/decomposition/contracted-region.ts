/** A region that has been replaced by its duration, with all that a strategy or a conflict needs to know of it. */
import type { Cube, Edge, Problem, SourceId } from '../../problem/problem.js';
import type { SeseRegion } from './sese-region.js';

export const pointsOf = ({ entry, inner, exit }: SeseRegion): number[] =>
  exit === undefined ? [entry, ...inner] : [entry, ...inner, exit];

export class ContractedRegion {
  private made?: Problem;

  constructor(
    readonly members: SeseRegion,
    /** The runs in which it matters, in the letters of the whole. */
    readonly context: Cube,
    /** The labels by which the outside cuts it off. If there are any, `problem` has one more point for them. */
    readonly cuts: Cube[],
    /**
     * The least that the agent can guarantee, or 0 without an exit. `Infinity` if it is inconsistent: then its context
     * must not hold.
     */
    readonly duration: number,
    /** The edges that stand for it in the whole, and their source. */
    readonly summary: Edge[],
    readonly source: SourceId,
    private readonly makeProblem: () => Problem,
  ) {}

  /** The entry, the inner points, then the exit if there is one, as the whole numbers them. */
  get points(): number[] {
    return pointsOf(this.members);
  }

  get hasExit(): boolean {
    return this.members.exit !== undefined;
  }

  /** Over those points, with the context taken to hold. It is made on first use, since a verdict may not need it. */
  get problem(): Problem {
    return (this.made ??= this.makeProblem());
  }
}
