/** What the replayed cases show of each element: its times, how often it is taken, and how often it repeats. */
import { hasContents } from '../../bpmn/change-model.js';
import type { FlowNode, SequenceFlow, TimeRange } from '../../bpmn/model.js';
import { MILLISECONDS } from '../../bpmn/time/quantity.js';
import { hasBound } from '../../bpmn/time/range.js';
import { entryOf } from '../../common/entry-of.js';
import type { Replay, ReplayedCase } from '../replay/replay.js';
import { stepTimesOf } from '../replay/step-times.js';
import type { Learnable } from './provenance.js';

class Sample {
  readonly values: number[] = [];
  /** In how many cases they were seen. */
  cases = 0;
  private lastCase?: ReplayedCase;

  add(value: number, replayed: ReplayedCase): void {
    this.values.push(value);
    if (this.lastCase !== replayed) this.cases++;
    this.lastCase = replayed;
  }
}

const newSample = (): Sample => new Sample();

/**
 * Times and repeats come from every step that could be replayed, also in a case that deviates elsewhere, since leaving
 * those out would hide slow cases. Choices come from the cases that fit, since only they show every branch taken.
 */
export class Observations {
  readonly times = new Map<Learnable, Sample>();
  readonly repeats = new Map<SequenceFlow, Sample>();
  /** By id, each time that a choice was made, and how often each flow was taken. */
  readonly choices = new Map<string, Sample>();
  readonly taken = new Map<string, number>();
  /** The events that race, and the flows to them. A log shows only those that won, which are the quick ones. */
  private readonly racing = new Set<Learnable>();
  private readonly scopes: Set<FlowNode>;
  /** For each way into a merging gateway, the waits of all the ways to the same step. */
  private readonly pooled = new Map<Learnable, Sample>();

  /** `rangeOf` gives the range that the element will keep, or else just the calendar on which it is to be measured. */
  constructor(
    replay: Replay,
    private readonly rangeOf: (element: Learnable) => TimeRange,
  ) {
    const { net, model } = replay;
    for (const { arc } of net.places)
      if (arc?.flow && arc.source.kind === 'eventBased') this.racing.add(arc.flow).add(arc.target);
    this.scopes = new Set([...net.logged].filter((node) => hasContents(node, { model })));
    const watched = [...net.choices].flatMap(([node, out]) => [
      node.id,
      ...out.flatMap(({ arc }) => arc!.flow?.id ?? []),
    ]);
    for (const ways of replay.merges.waysTo.values()) {
      const sample = new Sample();
      for (const way of ways) this.pooled.set(way, sample);
    }
    for (const replayed of replay.cases(new Set(watched))) {
      this.addTimes(replayed);
      for (const [flow, count] of replayed.timeline.repeats)
        entryOf(this.repeats, flow, newSample).add(count, replayed);
      if (replayed.fit === 'fits') this.addChoices(replayed);
    }
    for (const [flow, ways] of replay.merges.waysTo) this.completeMerge(flow, ways);
  }

  /** A way that shows no wait of its own takes those of the others, and a wait behind the gateway must not count twice. */
  private completeMerge(flow: SequenceFlow, ways: SequenceFlow[]): void {
    const sample = this.pooled.get(ways[0])!;
    if (sample.cases === 0) return;
    for (const way of ways) if (!this.times.has(way)) this.times.set(way, sample);
    if (hasBound(flow.delay)) this.times.set(flow, Object.assign(new Sample(), { values: [0], cases: sample.cases }));
  }

  private addTimes(replayed: ReplayedCase): void {
    const { timeline, clock } = replayed;
    const add = (element: Learnable, time: number): void => {
      if (!this.racing.has(element) && !this.scopes.has(element as FlowNode))
        entryOf(this.times, element, newSample).add(time, replayed);
      this.pooled.get(element)?.add(time, replayed);
    };
    for (const step of timeline.steps) {
      const { node, flow } = step;
      const stated = {
        wait: flow ? this.rangeOf(flow) : {},
        duration: this.scopes.has(node) ? {} : this.rangeOf(node),
      };
      const { wait, duration } = stepTimesOf(step, stated, clock);
      // In a case that deviates, the first event may be a stray one, and no wait counts from that.
      if (wait && !(step.ready.isInitial && replayed.fit === 'deviates'))
        add(flow!, clock.between(...wait, stated.wait));
      if (duration && !timeline.cutOff.some(({ step: other }) => other === step))
        add(node, clock.between(...duration, stated.duration));
    }
    // All that is known of work that a timer cut off is that it would have taken longer than the timer.
    for (const { node, after } of timeline.cutOff) add(node, after + MILLISECONDS.second);
  }

  private addChoices(replayed: ReplayedCase): void {
    for (const { element, point } of replayed.timeline.happenings) {
      if (point === 'passed') this.taken.set(element, (this.taken.get(element) ?? 0) + 1);
      else if (point === 'end') entryOf(this.choices, element, newSample).add(1, replayed);
    }
  }
}
