/**
 * Definition 8 of Cairo et al. (TIME 2017), between two runs that differ in one observation: until the agent can know
 * its outcome, they must be the same. Two scenarios with the same history are joined by a chain of such pairs.
 */
import type { PlayedOccurrence } from './history.js';
import type { VerificationFailure, PlayedRun } from './play.js';
import type { IndexedNetwork } from './indexed-network.js';

/** A step that differs between the runs before the outcome of `observer` can be known, as a failure. */
export function foresightIn(
  indexed: IndexedNetwork,
  observer: string,
  one: PlayedRun,
  other: PlayedRun,
): VerificationFailure | undefined {
  return foresightOf(indexed, observer, one, other) ?? foresightOf(indexed, observer, other, one);
}

function foresightOf(
  { reaction, scale }: IndexedNetwork,
  observer: string,
  run: PlayedRun,
  other: PlayedRun,
): VerificationFailure | undefined {
  const observed = run.timeline.findIndex(({ point }) => point === observer);
  const time = run.timeline[observed]?.time ?? Infinity;
  const precedesKnowledge = (event: PlayedOccurrence, place: number): boolean => {
    if (reaction === 'instantaneous') return observed < 0 || place <= observed;
    return reaction === 'standard' ? event.time <= time : event.time < time + reaction;
  };
  const twins = new Map(other.timeline.map((event) => [event.point, event]));
  for (const [place, event] of run.timeline.entries()) {
    if (!precedesKnowledge(event, place)) break;
    const twin = reaction === 'instantaneous' ? other.timeline[place] : twins.get(event.point);
    const moved = twin?.point !== event.point || twin.time !== event.time;
    if (!moved && (event.point === observer || twin.value === event.value)) continue;
    const choice = `${moved ? 'The time of' : 'The decision at'} ${event.point} (${event.time / scale})`;
    return { kind: 'dynamicity', message: `${choice} depends on ${observer}, whose outcome is not yet known then.` };
  }
  return undefined;
}

/** Offline, a decision is the same in every run. `made` holds those of the runs so far. */
export function changedDecision(
  indexed: IndexedNetwork,
  run: PlayedRun,
  made: Map<string, boolean>,
): VerificationFailure | undefined {
  for (const { point, value } of run.timeline) {
    if (value === undefined || indexed.points[indexed.numbers.get(point)!].decides === undefined) continue;
    if (made.get(point) === !value)
      return { kind: 'dynamicity', message: `The decision at ${point} differs between runs, so it is not offline.` };
    made.set(point, value);
  }
  return undefined;
}
