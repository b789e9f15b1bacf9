/** Divides the time of a logged step into the wait before it and its own duration. */
import type { TimeRange } from '../../bpmn/model.js';
import { isEvent } from '../../bpmn/translate/graph/graph.js';
import type { CaseClock } from '../clock.js';
import type { ReplayedStep } from './tokens.js';

/** The instants between which something lasted. */
export type TimeSpan = [from: number, to: number];

export interface StepTimes {
  /** Each is absent where the log cannot tell. */
  wait?: TimeSpan;
  duration?: TimeSpan;
  /** Whether they may have been longer, because the log does not show just when the step became ready. */
  mayBeLonger: boolean;
}

/**
 * `wait` and `duration` are what the model states for the flow and the node. They matter where the log has only the
 * end of a step: the step then takes as much of the time since it became ready as its range allows, and the flow the
 * rest. A catching event without a range takes all of it.
 */
export function stepTimesOf(
  step: ReplayedStep,
  stated: { wait: TimeRange; duration: TimeRange },
  clock: CaseClock,
): StepTimes {
  const { node, instance, ready, repeatsFrom } = step;
  const { start, end, hasOneTime } = instance;
  // The model has no place for a wait between two rounds, so it counts to the later round.
  if (repeatsFrom !== undefined)
    return { duration: end === undefined ? undefined : [Math.min(repeatsFrom, start), end], mayBeLonger: false };
  const isKnown = ready.latest < Infinity && step.flow !== undefined;
  const mayBeLonger = ready.isInitial || ready.latest > ready.earliest;
  if (end === undefined || !(hasOneTime || isEvent(node))) {
    const wait: TimeSpan | undefined = isKnown ? [Math.min(ready.latest, start), start] : undefined;
    const duration: TimeSpan | undefined = end === undefined ? undefined : [start, end];
    return { wait, duration, mayBeLonger };
  }
  if (!isKnown) return { mayBeLonger: true };
  const from = Math.min(ready.latest, end);
  if (node.kind === 'end' || node.kind === 'throw') return { wait: [from, end], mayBeLonger };
  const { duration } = stated;
  const side = duration.max === undefined ? 'min' : 'max';
  const earliestStart = Math.min(end, clock.after(from, stated.wait, 'min'));
  const takesAll = node.kind === 'catch' && duration.max === undefined;
  const started = takesAll ? earliestStart : clock.lastStretch(earliestStart, end, duration, side);
  return { wait: [from, started], duration: [started, end], mayBeLonger };
}
