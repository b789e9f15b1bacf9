/** A network while it is being written: sets of runs stand where labels will, and every wait points to an older point. */
import type { TimeRange } from '../../model.js';
import type { Role } from '../../translation.js';
import { MAX_TIME_POINTS, tooManyPoints } from '../refusal.js';
import { ALWAYS, Logic, type Runs } from './logic.js';

export interface Point {
  index: number;
  element: string;
  /** What tells it from the other points of its element, for those who read the network. */
  part?: string;
  /** The runs in which a token passes it. In the others it occurs all the same, and means nothing. */
  runs: Runs;
  /** The older points that it comes after. */
  waits: Wait[];
  cuts: Cut[];
  /** It is also called off once each of these tokens has come, or is known not to. Their points have marks. */
  unlessAll?: Token[];
  endsLink?: boolean;
  /** Where a race would call it off sooner than its waits allow: if it occurs, it does so by then. */
  endsBy?: { lastOf: Point[]; plus: number };
  /** For the end of a scope, the events that do not interrupt and that can come until then. */
  firings?: Token[];
  /** Whether a token passes it without anyone's doing, as it does a gateway or the entry of a sub-process. */
  isPassage?: boolean;
  /** Whether it ends a step or a wait that has no longest time, and is taken to fit. */
  isUntimed?: boolean;
  /** The variables that get their values here. */
  choice?: number;
  mark?: number;
}

/** A point, in some of its runs. */
export interface Token {
  point: Point;
  runs: Runs;
}

/** An older point, and the range of time that lies between it and the one that waits. */
export interface Wait extends Token, Origin {
  min: number;
  max?: number;
  /** Whether no token comes from that point: an inclusive join only waits to learn where one goes. */
  isIndirect?: boolean;
}

/** Calls a point off as soon as the run is known to be one of these. */
export interface Cut {
  runs: Runs;
}

/** A token, and how many cuts of its point its runs already allow for. */
export interface Moment extends Token {
  cutsKnown: number;
}

export interface Origin {
  element: string;
  role: Role;
}

export interface DraftConstraint extends TimeRange, Origin {
  from: Point;
  to: Point;
  runs: Runs;
  ordered?: boolean;
}

export interface DraftLink extends Origin {
  from: Point;
  to: Point;
  min: number;
  max?: number;
}

export interface Variable {
  kind: 'observes' | 'decides' | 'marks';
  point: Point;
  /** The runs that get as far as giving it a value. */
  runs: Runs;
}

export const momentOf = ({ point, runs }: Token): Moment => ({ point, runs, cutsKnown: point.cuts.length });

/** Whether the agent picks its length within a range that the model states. */
export const isRange = ({ min, max }: Wait): boolean => max !== undefined && min < max;

export class Draft {
  readonly logic = new Logic();
  readonly points: Point[] = [];
  readonly constraints: DraftConstraint[] = [];
  readonly links: DraftLink[] = [];
  readonly variables: Variable[] = [];
  /**
   * Whether the runs of a token may read a choice that does not lie behind it: one of another pool, or of a branch that
   * it does not wait for. A cut must then not wait for that choice either.
   */
  readsSideways = false;

  point(element: string, runs: Runs, part?: string): Point {
    if (this.points.length >= MAX_TIME_POINTS) throw tooManyPoints();
    const point: Point = { index: this.points.length, element, part, runs, waits: [], cuts: [] };
    this.points.push(point);
    return point;
  }

  /** The agent places `to` after the token, in the token's runs. */
  order({ point: from, runs }: Token, to: Point, origin: Origin, { min = 0, max }: TimeRange = {}): void {
    this.constraints.push({ from, to, min, max, runs, ordered: true, ...origin });
    to.waits.push({ point: from, runs, min, max, ...origin });
  }

  /** The environment places `to`. */
  link(from: Point, to: Point, origin: Origin, { min = 0, max }: TimeRange): void {
    this.links.push({ from, to, min, max, ...origin });
    to.waits.push({ point: from, runs: ALWAYS, min, max, ...origin });
    to.endsLink = true;
  }

  /** Puts a choice on a point that has none. Returns the runs in which it comes out true. */
  choice(point: Point, kind: 'observes' | 'decides'): Runs {
    return this.logic.where((point.choice = this.variables.push({ kind, point, runs: point.runs }) - 1));
  }

  /** The runs in which the point is not called off. */
  marked(point: Point): Runs {
    return this.logic.where((point.mark ??= this.variables.push({ kind: 'marks', point, runs: point.runs }) - 1));
  }

  /** The runs that hold the moment, given all that can cut it off by now. */
  occurring({ point, runs, cutsKnown }: Moment): Token {
    return { point, runs: point.cuts.length > cutsKnown ? this.logic.and(runs, this.marked(point)) : runs };
  }

  /** The latest that any of the points can come after `start` if the agent never waits, whatever the runs. */
  longestTime(start: Point, points: readonly Point[]): number {
    const isAmong = new Set(points);
    const steps = [
      ...this.constraints.filter(({ ordered }) => ordered).map(({ from, to, min = 0 }) => ({ from, to, time: min })),
      ...this.links.map(({ from, to, min, max = min }) => ({ from, to, time: max })),
    ].filter(({ to }) => isAmong.has(to));
    const times = new Map([[start, 0]]);
    for (const { from, to, time } of steps.sort((a, b) => a.to.index - b.to.index))
      times.set(to, Math.max(times.get(to) ?? 0, (times.get(from) ?? 0) + time));
    return [...times.values()].reduce((a, b) => Math.max(a, b));
  }

  /** The tokens in those of their runs that are among `runs`, if they have any. */
  among<T extends { runs: Runs }>(tokens: readonly T[], runs: Runs): T[] {
    return tokens.flatMap((token) => {
      const both = this.logic.and(token.runs, runs);
      return both ? [{ ...token, runs: both }] : [];
    });
  }
}
