/**
 * How far a real case has come, in the strategy's ticks. The log holds what is past. To see what is due, the run is played
 * on from there through the moves that need no user, up to the next that does.
 */
import type { Choice, Hold, Unit } from '../../bpmn/translation.js';
import type { CheckedModel } from '../../check/checked-model.js';
import { grouped } from '../../common/grouped.js';
import type { Occurrence } from '../../network/execution.js';
import { hasCalendars } from '../../network/network.js';
import type { Strategy } from '../../solver/strategy/strategy.js';
import { IndexedNetwork } from '../../verifier/indexed-network.js';
import { Branches } from '../runs/branches.js';
import { PartialRun, type Running, type RunContext } from './partial-run.js';
import { workItemsOf, type WorkItem } from './work-items.js';

/** An occurrence that may be put off until `latest`. */
type Move = Occurrence & { latest: number };

interface Due {
  workItem: WorkItem;
  /** Absent if the work item belongs to a point that is past. */
  move?: Move;
  branches: string[];
}

interface Outlook {
  /** The run up to the work item, or else as far as it can be told. */
  run: PartialRun;
  due?: Due;
}

export class CaseProgress {
  readonly context: RunContext;
  log: Occurrence[] = [];
  now = 0;
  /** When the first process starts, which the user knows as time 0. */
  readonly origin: number;
  private readonly branches: Branches;
  private readonly workItems: Map<string, WorkItem[]>;
  private readonly done = new Set<WorkItem>();
  private readonly outcomes = new Map<string, boolean>();
  /** The ends of links, as they were reported. */
  private readonly reported = new Map<string, number>();

  constructor(
    private readonly checked: CheckedModel,
    unit: Unit,
    held: Hold[],
    strategy: Strategy,
  ) {
    const { network } = unit;
    const orders = network.constraints.filter(({ ordered }) => ordered);
    const arrivals = grouped(orders, ({ to }) => to);
    this.branches = new Branches(unit);
    const indexed = new IndexedNetwork(network, strategy.scale, checked.options.reaction);
    this.context = { unit, strategy, indexed, arrivals, evaluator: this.branches.evaluator };
    this.workItems = workItemsOf(unit, held, checked.catalog);
    const { run, due } = this.lookAhead(({ live }) => live.size > 0);
    this.now = this.origin = hasCalendars(network) ? 0 : ((due?.move ?? run.log.at(-1))?.time ?? 0);
  }

  /** Notes which flows a gateway has taken. Returns false, and notes nothing, if it cannot take just those. */
  observe(choice: Choice, taken: string[], run: PartialRun): boolean {
    const values = this.branches.valuesFor(choice, [...new Set(taken)], run.values);
    values?.forEach((value, letter) => this.outcomes.set(letter, value));
    return values !== undefined;
  }

  /** `run` is the one that `lookAhead` gave with `due`. */
  carryOut({ workItem, move }: Due, run: PartialRun, tick: number): void {
    this.done.add(workItem);
    this.log = move ? [...run.log, this.occurrenceOf(move, tick)] : run.log;
    this.now = tick;
  }

  reportEnd({ link }: Running, run: PartialRun, tick: number): void {
    this.reported.set(link.to, tick);
    [this.log, this.now] = [run.log, tick];
  }

  /** Plays on until a work item falls due, a report is needed, or `stop` says so of the next move. */
  lookAhead(stop: (run: PartialRun, move: Move) => boolean = () => false): Outlook {
    const run = new PartialRun(this.context, this.log);
    for (const { point } of this.log.filter(({ time }) => time === this.now)) {
      const due = this.workItemAfter(point, run);
      if (due) return { run, due };
    }
    for (let move = this.nextMove(run); move && !stop(run, move); move = this.nextMove(run)) {
      const workItem = this.workItems
        .get(move.point)
        ?.find((workItem) => workItem.action === 'observe' && !this.done.has(workItem));
      const branches = workItem && run.reaches(move.point) ? this.openBranches(workItem, run) : [];
      if (workItem && branches.length > 0) return { run, due: { workItem, move, branches } };
      const before = run.log.length;
      run.occur(this.occurrenceOf(move, move.time));
      const due = this.workItemAfter(move.point, run);
      if (due) return { run: new PartialRun(this.context, run.log.slice(0, before)), due: { ...due, move } };
    }
    return { run };
  }

  /** The next end of a link or step of the strategy. Nothing if the user has to report the end of a link first. */
  private nextMove(run: PartialRun): Move | undefined {
    const awaited = this.awaited(run);
    const deadline = Math.min(...awaited.map(({ latest }) => latest));
    const order = [...this.reported.keys()].reverse();
    const [end] = run.running
      .filter((running) => !awaited.includes(running))
      .map(({ link: { to }, earliest }) => ({ point: to, time: this.reported.get(to) ?? earliest }))
      .sort((a, b) => a.time - b.time || order.indexOf(b.point) - order.indexOf(a.point));
    const step = run.nextStep();
    const time = step ? Math.max(step.at, this.now) : Infinity;
    if (end && end.time <= time) return end.time <= deadline ? { ...end, latest: end.time } : undefined;
    if (!step || time > deadline) return undefined;
    return {
      point: step.point,
      time,
      value: step.decision,
      latest: Math.min(step.latest, deadline, end?.time ?? Infinity),
    };
  }

  /** The running links whose ends the user has to report: not those of a fixed length, nor those that no token is in. */
  awaited({ running, live }: PartialRun): Running[] {
    return running.filter(
      (item) => live.has(item.link.from) && item.earliest < item.latest && !this.reported.has(item.link.to),
    );
  }

  private openBranches(workItem: WorkItem, run: PartialRun): string[] {
    const open = 'choice' in workItem ? workItem.choice.branches.filter(({ label }) => run.holds(label) !== false) : [];
    return this.checked.catalog.inFileOrder(
      workItem.element,
      open.map(({ element }) => element),
    );
  }

  /** What is still to be done at a point that has occurred. */
  private workItemAfter(point: string, run: PartialRun): Due | undefined {
    if (!run.live.has(point)) return undefined;
    for (const workItem of this.workItems.get(point) ?? []) {
      if (this.done.has(workItem) || workItem.action === 'observe') continue;
      const branches = 'choice' in workItem ? this.decided(workItem, run) : [];
      if ('choice' in workItem ? branches.length > 0 : run.holds(workItem.visit.label)) return { workItem, branches };
    }
    return undefined;
  }

  /** The branches of a choice, if the steps that follow at once settle them. */
  private decided(workItem: Extract<WorkItem, { choice: unknown }>, run: PartialRun): string[] {
    const { choice } = workItem;
    const ahead = choice.timePoints.length > 1 ? new PartialRun(this.context, run.log) : run;
    for (let step = ahead.nextStep(); step && choice.timePoints.includes(step.point); step = ahead.nextStep())
      ahead.occur({ point: step.point, time: step.at, value: step.decision });
    return choice.branches.some(({ label }) => ahead.holds(label) === undefined)
      ? []
      : this.openBranches(workItem, ahead);
  }

  private occurrenceOf({ point, value }: Move, time: number): Occurrence {
    const { points, numbers } = this.context.indexed;
    const { observes } = points[numbers.get(point)!];
    return { point, time, value: observes === undefined ? value : (this.outcomes.get(observes) ?? false) };
  }
}
