/** The public form of a plan. */

/** A winning strategy as data that survives JSON. `follow` runs it; the shape of `plan` is not for programs to read. */
export interface Strategy {
  /** Ticks for each unit of the network's time. */
  scale: number;
  /** The ids of the time-points, by the numbers that the plan uses. */
  timePoints: string[];
  plan: object;
}
