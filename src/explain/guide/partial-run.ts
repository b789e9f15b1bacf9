/**
 * A run of a network so far. Every point occurs in every run, those on branches that are not taken too. A point is
 * live if a token reaches it; the user is never told of the others.
 */
import type { Unit } from '../../bpmn/translation.js';
import type { Controller, Occurrence } from '../../network/execution.js';
import type { Constraint, ContingentLink } from '../../network/network.js';
import { follow } from '../../solver/strategy/follow.js';
import type { Strategy } from '../../solver/strategy/strategy.js';
import { History } from '../../verifier/history.js';
import type { IndexedNetwork } from '../../verifier/indexed-network.js';
import type { LabelEvaluator } from '../runs/label-evaluator.js';

/** What all runs of one unit share. */
export interface RunContext {
  unit: Unit;
  strategy: Strategy;
  indexed: IndexedNetwork;
  evaluator: LabelEvaluator;
  /** The constraints that order each point after another. */
  arrivals: Map<string, Constraint[]>;
}

/** A link that has started and not ended, with the times in ticks at which it may. */
export interface Running {
  link: ContingentLink;
  earliest: number;
  latest: number;
}

export class PartialRun {
  readonly log: Occurrence[] = [];
  readonly values = new Map<string, boolean>();
  readonly live = new Set<string>();
  private readonly controller: Controller;
  private readonly history: History;
  private started: Running[] = [];

  constructor(
    private readonly context: RunContext,
    log: readonly Occurrence[],
  ) {
    this.controller = follow(context.strategy);
    this.history = new History(context.indexed);
    for (const occurrence of log) this.occur(occurrence);
  }

  get running(): Running[] {
    const { numbers } = this.context.indexed;
    return (this.started = this.started.filter(({ link }) => this.history.isPending(numbers.get(link.to)!)));
  }

  nextStep(): ReturnType<Controller['next']> {
    return this.controller.next();
  }

  holds(label: string | undefined): boolean | undefined {
    return this.context.evaluator.given(this.values)(label);
  }

  /** Whether a token reaches this point, which is about to occur. */
  reaches(point: string): boolean {
    const { unit, arrivals } = this.context;
    return (
      unit.spans.some(({ start, label }) => start === point && this.holds(label)) ||
      this.started.some(({ link }) => link.to === point && this.live.has(link.from)) ||
      (arrivals.get(point) ?? []).some(({ from, label }) => this.live.has(from) && this.holds(label))
    );
  }

  occur(occurrence: Occurrence): void {
    const { indexed, unit } = this.context;
    const { timeline } = this.history;
    const [number, known] = [indexed.numbers.get(occurrence.point)!, timeline.length];
    this.history.occur(number, occurrence);
    this.controller.record({ ...occurrence });
    this.log.push(occurrence);
    for (const { point, value, calledOff } of timeline.slice(known)) {
      const { observes, decides = observes, marks } = indexed.points[indexed.numbers.get(point)!];
      if (decides !== undefined) this.values.set(decides, value === true);
      if (marks !== undefined) this.values.set(marks, !calledOff);
    }
    if (this.reaches(occurrence.point)) this.live.add(occurrence.point);
    const { time } = occurrence;
    const { clock } = this.history;
    for (const { index, min, max } of indexed.linksFrom[number]) {
      const link = unit.network.contingentLinks[index];
      const [earliest, latest] = [
        clock?.earliestEnd(link, time) ?? time + min,
        clock?.latestEnd(link, time) ?? time + max,
      ];
      this.started.push({ link, earliest, latest });
    }
  }
}
