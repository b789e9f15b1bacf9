/** Runs a strategy: picks the runner for its kind of plan, and translates between ids and point numbers. */
import type { Controller } from '../../network/execution.js';
import { CalendarRun } from './calendar/run.js';
import { ComposedRun } from './composed/run.js';
import { PatientRun } from './patient/run.js';
import type { Plan } from './plan.js';
import type { PlanRunner } from './runner.js';
import type { Strategy } from './strategy.js';
import { TimetableRun } from './timetable/run.js';

function runnerFor(plan: Plan, start?: number): PlanRunner {
  switch (plan.kind) {
    case 'calendar':
      return new CalendarRun(plan, start);
    case 'composed':
      return new ComposedRun(plan, runnerFor);
    case 'patient':
      return new PatientRun(plan, runnerFor(plan.plan));
    case 'timetable':
      return new TimetableRun(plan);
  }
}

/**
 * Starts one run of a strategy. With calendars, time 0 is `start`, in milliseconds on the wall clock since 1970. By
 * default that is the first start that was checked, which is the only one if the network names its start.
 */
export function follow(strategy: Strategy, start?: number): Controller {
  const runner = runnerFor(strategy.plan as Plan, start);
  const numbers = new Map(strategy.timePoints.map((id, point) => [id, point]));
  return {
    scale: strategy.scale,
    record(occurrence) {
      const point = numbers.get(occurrence.point);
      if (point === undefined) throw new RangeError(`The network has no time-point "${occurrence.point}".`);
      runner.record({ ...occurrence, point });
    },
    next() {
      const step = runner.next();
      return step && { ...step, point: strategy.timePoints[step.point] };
    },
  };
}
