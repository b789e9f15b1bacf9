/**
 * The protocol by which a strategy is run. Times count ticks from 0: the network's numbers times `Controller.scale`,
 * which makes them whole. Where only an open interval will do, a time is a binary fraction of a tick, and still exact.
 */

/** A time-point has occurred. */
export interface Occurrence<Point = string> {
  point: Point;
  time: number;
  /** The value of the letter that it observes or decides. */
  value?: boolean;
}

/** Execute `point` at time `at`, unless a contingent link ends by then: record that and ask again. */
export interface Step<Point = string> {
  point: Point;
  at: number;
  /** The strategy also wins if this step is put off to any time up to `latest`, which may be `Infinity`. */
  latest: number;
  /** For a decision time-point, the value to pick. */
  decision?: boolean;
}

/** One run of a strategy. */
export interface Controller {
  /** Ticks for each unit of the network's time. */
  readonly scale: number;
  /** Tells it of every occurrence, the agent's own too, in order. Points that are called off are not recorded. */
  record(occurrence: Occurrence): void;
  /** The agent's next step. None when it has nothing to do until a contingent link ends, or nothing left at all. */
  next(): Step | undefined;
}
