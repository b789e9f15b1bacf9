/** The interface through which every kind of plan is run. */
import type { Occurrence, Step } from '../../network/execution.js';

/**
 * One run of a plan, under the protocol of `Controller`, on the point numbers and ticks of the plan's problem.
 * It proposes every point that the agent places, none before time 0 or before the last occurrence.
 */
export interface PlanRunner {
  record(occurrence: Occurrence<number>): void;
  next(): Step<number> | undefined;
}
