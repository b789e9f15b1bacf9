/**
 * A network while it is being written. A run is one way in which all choices and races can go, and sets of runs stand
 * where the labels will. Points are numbered as they are made, and each waits only for older ones.
 */
import type { Calendar } from '../../../calendar/calendar.js';
import { checkMemory } from '../../../common/memory-watch.js';
import type { TimeRange } from '../../model.js';
import { calendarsOf, hasCalendar, isFixedRange, longestOnWallClock } from '../../time/range.js';
import type { Role } from '../../translation.js';
import { MAX_TIME_POINTS, tooManyPoints } from '../refusal.js';
import { ALWAYS, Bdd, NEVER, type Runs } from './bdd.js';

/** It is a class so that all points have the same fields, which engines read faster than objects of many shapes. */
export class DraftPoint {
  /** The older points that it comes after. */
  readonly waits: Wait[] = [];
  /** It does not occur if one of these holds first. They become the `unless` of its time-point. */
  readonly cancellations: Cancellation[] = [];
  /** It is also called off once each of these tokens has come, or is known not to. Their points have marks. */
  unlessAll?: Token[];
  /** Whether it is the contingent end of a link. */
  endsLink?: boolean;
  /** In a race, it is called off unless it occurs within `plus` of the latest of these points. */
  endsBy?: { latestOf: DraftPoint[]; plus: number };
  /** For the end of a scope, the events that do not interrupt and that can come until then. */
  firings?: Token[];
  /** Whether a token passes it without anyone's doing, as it does a gateway or the entry of a sub-process. */
  isPassage?: boolean;
  /** Whether it ends a step or a wait that has no longest time, and is taken to fit. */
  isUntimed?: boolean;
  /** The variable that is observed or decided here. */
  choice?: number;
  /** The variable that is true if the point occurs, and false if it is called off. */
  mark?: number;

  constructor(
    readonly index: number,
    readonly element: string,
    /** The runs in which a token passes it. In the others it occurs all the same, and means nothing. */
    public runs: Runs,
    /** What tells it from the other points of its element, for those who read the network. */
    readonly part?: string,
  ) {}
}

/** A point, in some of its runs. */
export interface Token {
  point: DraftPoint;
  runs: Runs;
}

/** An older point, and the range of time that lies between it and the one that waits. */
export interface Wait extends Token, Origin, TimeRange {
  min: number;
  /** Whether no token comes from that point: an inclusive join only waits to learn where one goes. */
  isIndirect?: boolean;
  /** Whether another token passes that point: it sends a message, or gives an answer that a gateway waits for. */
  isForeign?: boolean;
}

/** Calls a point off as soon as the run is known to be one of these. */
export interface Cancellation {
  runs: Runs;
}

/** A token whose point may get more cancellations later. Its runs allow for the first `cancellationsKnown` of them. */
export interface Moment extends Token {
  cancellationsKnown: number;
}

/** What a constraint or a link stands for in the model. */
export interface Origin {
  element: string;
  role: Role;
}

export interface DraftConstraint extends TimeRange, Origin {
  from: DraftPoint;
  to: DraftPoint;
  runs: Runs;
  ordered?: boolean;
  /** Only in a draft with calendars: `to`, which is also `from`, occurs as soon as its waits are over. */
  prompt?: boolean;
}

export interface DraftLink extends TimeRange, Origin {
  from: DraftPoint;
  to: DraftPoint;
  min: number;
}

export interface Variable {
  kind: 'observes' | 'decides' | 'marks';
  point: DraftPoint;
  /** The runs that get as far as giving it a value. */
  runs: Runs;
}

export const momentOf = ({ point, runs }: Token): Moment => ({
  point,
  runs,
  cancellationsKnown: point.cancellations.length,
});

/** Whether the agent picks its length within a range that the model states. */
export const isRange = (wait: TimeRange): boolean => wait.max !== undefined && !isFixedRange(wait);

export class Draft {
  readonly bdd = new Bdd();
  readonly points: DraftPoint[] = [];
  readonly constraints: DraftConstraint[] = [];
  readonly links: DraftLink[] = [];
  readonly variables: Variable[] = [];
  /**
   * Whether the runs of a token may read a choice that does not lie behind it: one of another pool, or of a branch that
   * it does not wait for. A cancellation must then not wait for that choice either.
   */
  readsParallelChoices = false;
  /** Whether any time counts on a calendar, so that it matters when a case starts. */
  hasCalendars = false;
  /** In these runs, a case starts only while that calendar is open. */
  readonly starts: { runs: Runs; calendar: Calendar }[] = [];

  point(element: string, runs: Runs, part?: string): DraftPoint {
    checkMemory();
    if (this.points.length >= MAX_TIME_POINTS) throw tooManyPoints();
    const point = new DraftPoint(this.points.length, element, runs, part);
    this.points.push(point);
    return point;
  }

  /** The agent places `to` after the token, in the token's runs. */
  order({ point: from, runs }: Token, to: DraftPoint, { element, role }: Origin, range: TimeRange = {}): void {
    const { min = 0, max } = range;
    const calendars = this.useCalendars(range);
    this.constraints.push({ from, to, min, max, runs, ordered: true, element, role, ...calendars });
    to.waits.push({ point: from, runs, min, max, element, role, ...calendars });
  }

  /** The environment places `to`. */
  link(from: DraftPoint, to: DraftPoint, { element, role }: Origin, range: TimeRange): void {
    const { min = 0, max } = range;
    const calendars = this.useCalendars(range);
    this.links.push({ from, to, min, max, element, role, ...calendars });
    to.waits.push({ point: from, runs: ALWAYS, min, max, element, role, ...calendars });
    to.endsLink = true;
  }

  /** The time from one point to the other has to lie in the range, in these runs. */
  limit(from: DraftPoint, to: DraftPoint, runs: Runs, element: string, range: TimeRange): void {
    const { min, max } = range;
    this.constraints.push({ from, to, min, max, runs, element, role: 'limit', ...this.useCalendars(range) });
  }

  private useCalendars(range: TimeRange): TimeRange | undefined {
    if (!hasCalendar(range)) return undefined;
    this.hasCalendars = true;
    return calendarsOf(range);
  }

  /** Puts a choice on a point that has none. Returns the runs in which it comes out true. */
  choice(point: DraftPoint, kind: 'observes' | 'decides'): Runs {
    return this.bdd.where((point.choice = this.variables.push({ kind, point, runs: point.runs }) - 1));
  }

  /** The runs in which the point is not called off. */
  marked(point: DraftPoint): Runs {
    return this.bdd.where((point.mark ??= this.variables.push({ kind: 'marks', point, runs: point.runs }) - 1));
  }

  /** The moment's token, without the runs in which a cancellation that was added since calls it off. */
  occurring({ point, runs, cancellationsKnown }: Moment): Token {
    return {
      point,
      runs: point.cancellations.length > cancellationsKnown ? this.bdd.and(runs, this.marked(point)) : runs,
    };
  }

  /** The latest that any of the points can come after `start` if the agent never waits, whatever the runs. */
  longestTime(start: DraftPoint, points: readonly DraftPoint[]): number {
    const isAmong = new Set(points);
    const steps = [
      ...this.constraints.filter(({ ordered }) => ordered).map((step) => ({ step, side: 'min' as const })),
      ...this.links.map((step) => ({ step, side: step.max === undefined ? ('min' as const) : ('max' as const) })),
    ]
      .filter(({ step }) => isAmong.has(step.to))
      .map(({ step, side }) => ({ from: step.from, to: step.to, time: longestOnWallClock(step, side) }));
    const times = new Map([[start, 0]]);
    for (const { from, to, time } of steps.sort((a, b) => a.to.index - b.to.index))
      times.set(to, Math.max(times.get(to) ?? 0, (times.get(from) ?? 0) + time));
    return [...times.values()].reduce((a, b) => Math.max(a, b));
  }

  /** The tokens restricted to `runs`. Those that have none of the runs are left out. */
  among<T extends { runs: Runs }>(tokens: readonly T[], runs: Runs): T[] {
    const restricted: T[] = [];
    for (const token of tokens) {
      const both = this.bdd.and(token.runs, runs);
      if (both !== NEVER) restricted.push({ ...token, runs: both });
    }
    return restricted;
  }
}
