/**
 * One run of an automaton. Its hidden points are never proposed or recorded: they are played ahead on a copy to find
 * the next visible step, and for good once an occurrence shows that their time has come.
 */
import type { Occurrence, Step } from '../../../network/execution.js';
import { isStrict, ticksOf, type Guard } from '../../engines/dbm/zone.js';
import type { PlanRunner } from '../runner.js';
import type { Automaton, AutomatonLocation } from './automaton.js';

/** How far a step stays from a strict bound, in ticks, if there is room. A power of two keeps sums exact. */
const OPEN_BOUND_MARGIN = 2 ** -10;

interface Cursor {
  location: AutomatonLocation;
  /** The present, then the time of each of the location's clocks. */
  times: number[];
  /** Points that no longer matter and may still have to be placed. */
  dropped: number[];
  hiddenTimes: Map<number, number>;
}

export class AutomatonRun implements PlanRunner {
  private cursor: Cursor;
  private ahead?: { cursor: Cursor; step?: Step<number> };
  private readonly values = new Map<number, boolean | undefined>();
  private readonly echoes: Map<number, number>;
  private readonly expected = new Map<number, number>();

  /** Points from `visible` on are hidden. `isToPlace` says whether the agent has yet to place a visible one. */
  constructor(
    private readonly automaton: Automaton,
    private readonly visible: number,
    private readonly isToPlace: (point: number) => boolean,
    now: number,
  ) {
    this.echoes = new Map(automaton.echoes);
    this.cursor = { location: automaton.states[0], times: [now], dropped: automaton.dropped, hiddenTimes: new Map() };
  }

  record(occurrence: Occurrence<number>): void {
    const { cursor } = this.playHidden(occurrence.time);
    this.values.set(occurrence.point, occurrence.value);
    this.cursor = cursor.location.exits.some(({ point }) => point === occurrence.point)
      ? this.after(cursor, occurrence)
      : { ...cursor, times: cursor.times.with(0, occurrence.time) };
    this.ahead = undefined;
  }

  /** Says when the hidden end of a link will come, as things stand. */
  expect(point: number, time: number | undefined): void {
    if (time === undefined) this.expected.delete(point);
    else this.expected.set(point, time);
    this.ahead = undefined;
  }

  next(): Step<number> | undefined {
    if (this.ahead?.step && !this.isToPlace(this.ahead.step.point)) this.ahead = undefined;
    return (this.ahead ??= this.playHidden(Infinity)).step;
  }

  /** When a hidden point occurs, if that is before the next visible step. */
  timeOf(point: number): number | undefined {
    this.next();
    return this.ahead!.cursor.hiddenTimes.get(point);
  }

  /** The value that a decision was given beforehand, if decisions are offline. */
  decisionAt(point: number): boolean | undefined {
    this.next();
    return this.echoAt(point);
  }

  private echoAt(point: number): boolean | undefined {
    const original = this.echoes.get(point);
    return original === undefined ? undefined : this.values.get(original);
  }

  private playHidden(until: number): { cursor: Cursor; step?: Step<number> } {
    for (let { cursor } = this; ;) {
      const [now] = cursor.times;
      const idle = cursor.dropped.findLast((point) => point < this.visible && this.isToPlace(point));
      const step = idle === undefined ? earliestStep(cursor) : { point: idle, at: now, latest: now };
      const echoed = step && this.echoAt(step.point);
      let hidden: Occurrence<number> | undefined;
      if (step && step.point >= this.visible)
        hidden = { point: step.point, time: step.at, value: step.decision ?? echoed };
      for (const [point, time] of idle === undefined ? this.expected : []) {
        const soonest = hidden?.time ?? step?.at ?? Infinity;
        if (time <= soonest && cursor.location.exits.some((exit) => exit.point === point))
          hidden = { point, time: Math.max(time, now) };
      }
      if (!hidden) return { cursor, step: step && { ...step, decision: step.decision ?? echoed } };
      if (hidden.time > until) return { cursor };
      this.values.set(hidden.point, hidden.value);
      cursor = this.after(cursor, hidden);
      cursor.hiddenTimes = new Map(cursor.hiddenTimes).set(hidden.point, hidden.time);
    }
  }

  private after({ location, times, dropped, hiddenTimes }: Cursor, { point, time, value }: Occurrence<number>): Cursor {
    const present = times.with(0, time);
    const exit = location.exits.find(
      (exit) =>
        exit.point === point &&
        (exit.value === undefined || exit.value === value) &&
        exit.guards.every((guard) => holds(guard, present)),
    );
    if (!exit) throw new RangeError('The run has left the strategy: this occurrence has no place in it.');
    const next = this.automaton.states[exit.next];
    return {
      location: next,
      times: [time, ...next.clocks.map((clock) => present[location.clocks.indexOf(clock) + 1])],
      dropped: [...exit.dropped, ...dropped].filter((other) => other < this.visible && this.isToPlace(other)),
      hiddenTimes,
    };
  }
}

function holds([i, j, bound]: Guard, times: number[]): boolean {
  return isStrict(bound) ? times[i] - times[j] < ticksOf(bound) : times[i] - times[j] <= ticksOf(bound);
}

/** From a winning state, nothing can go wrong before the earliest moment at which some step wins. */
function earliestStep({ location, times }: Cursor): Step<number> | undefined {
  let best: Step<number> | undefined;
  for (const { point, decision, guards } of location.steps) {
    let [low, high] = [times[0], Infinity];
    for (const [i, j, bound] of guards) {
      if (j === 0) low = Math.max(low, times[i] - ticksOf(bound));
      else if (i === 0) high = Math.min(high, times[j] + ticksOf(bound));
    }
    const margin = Math.min(OPEN_BOUND_MARGIN, (high - low) / 2);
    const fits = (time: number): boolean => {
      const then = times.with(0, time);
      return time >= low && guards.every((guard) => holds(guard, then));
    };
    const at = [low, low + margin].find(fits);
    if (at === undefined) continue;
    const latest = high === Infinity || fits(high) ? high : high - margin;
    if (!best || at < best.at || (at === best.at && latest > best.latest)) best = { point, at, latest, decision };
  }
  return best;
}
