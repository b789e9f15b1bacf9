import type { Occurrence, Step } from '../../network/execution.js';
import type { PatientPlan } from './patient/run.js';
import type { ComposedPlan } from '../methods/decomposition/plan-pieces.js';
import type { Timetable } from './timetable/plan.js';

/** What a method knows about how to win, as self-contained data that survives JSON. */
export type Plan = ComposedPlan | PatientPlan | Timetable;

/**
 * One run of a plan, under the protocol of `Controller`, on the point numbers and ticks of the plan's problem.
 * It proposes every point that the agent places, none before time 0 or before the last occurrence.
 */
export interface Runner {
  record(occurrence: Occurrence<number>): void;
  next(): Step<number> | undefined;
}
