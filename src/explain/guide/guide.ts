/**
 * Guides a real case by a strategy. The log holds what is past. To give advice, the run is played on from there through
 * the moves that need no user, up to the next that does.
 */
import type { Hold, Unit } from '../../bpmn/translation.js';
import { clockOf } from '../../calendar/clock.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Advice, Guide, Sentence } from '../../check/findings.js';
import { withSpareHolds, withStructure } from '../../check/holds/prompt-game.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import { clockTime, momentInWords } from '../../check/words/moments.js';
import { capitalized, duration, durationOn, listed, plainText, say } from '../../check/words/sentence.js';
import { grouped } from '../../common/grouped.js';
import { hasOpenStart, withStart } from '../../network/case-start.js';
import type { Occurrence } from '../../network/execution.js';
import { hasCalendars } from '../../network/network.js';
import type { Strategy } from '../../solver/strategy/strategy.js';
import { IndexedNetwork } from '../../verifier/indexed-network.js';
import { Branches } from '../runs/branches.js';
import { NoRunError, ScenarioError } from '../runs/scenario-error.js';
import { momentOfStart } from '../runs/scenario.js';
import { PartialRun, type Running, type RunContext } from './partial-run.js';
import { workItemsOf, workItemInWords, fixedLengthOf, type WorkItem } from './work-items.js';

export interface FollowOptions extends BudgetOptions {
  /** In a file whose processes are not joined, the id of the one to run. Default: the first. */
  process?: string;
  /** When the case starts, like `2027-03-26T14:00`. A model with calendars needs it, here or in its check. */
  start?: string;
}

export async function startGuide(checked: CheckedModel, options: FollowOptions = {}): Promise<Guide> {
  if (checked.verdict !== 'consistent') throw new NoRunError(`There is no strategy. ${plainText(checked.summary)}`);
  const process = options.process ?? checked.model.processes.find(({ nodes }) => nodes.length > 0)?.id;
  const entry = checked.units.find(({ unit }) => unit.processes.includes(process!));
  if (!entry) throw new NoRunError(`The model has no process ${process === undefined ? '' : `"${process}" `}to run.`);
  // Nobody is told to enter a sub-process or to pass a gateway, so the strategy must not count on putting that off.
  const spare = withSpareHolds(checked, entry, 'passages');
  const startText = options.start ?? checked.options.start;
  const start = momentOfStart(startText);
  const unit = withStructure(
    { ...spare, network: withStart(spare.network, startText) },
    spare.holds.flatMap(({ isSpare, pins }) => (isSpare ? pins : [])),
  );
  if (hasOpenStart(unit.network))
    throw new ScenarioError('The model has calendars. Say when the case starts, with the option "start".');
  const queries = new SolverQueries(checked, options);
  if (hasCalendars(unit.network) && (await unlessUnfinished(() => queries.holds(unit.network))) === false)
    throw new NoRunError(`There is no strategy for a case that starts ${momentInWords(start!)}.`);
  const strategy = await unlessUnfinished(() => queries.strategyOf(unit.network));
  if (!strategy) throw new NoRunError('No strategy was found in the time allowed.');
  return new StrategyGuide(checked, unit, entry.held, strategy, start);
}

/** An occurrence that may be put off until `latest`. */
type Move = Occurrence & { latest: number };

interface Outlook {
  /** The run up to the work item, or else as far as it can be told. */
  run: PartialRun;
  /** `move` is absent if the work item belongs to a point that is past. */
  due?: { workItem: WorkItem; move?: Move; branches: string[] };
}

function refuse(reason: Sentence): never {
  throw new ScenarioError(plainText(capitalized(reason)));
}

class StrategyGuide implements Guide {
  private readonly context: RunContext;
  private readonly branches: Branches;
  private readonly workItems: Map<string, WorkItem[]>;
  private readonly done = new Set<WorkItem>();
  private readonly outcomes = new Map<string, boolean>();
  /** The ends of links, as they were reported. */
  private readonly reported = new Map<string, number>();
  private log: Occurrence[] = [];
  /** In ticks, like `now`: when the first process starts, which is time 0. */
  private readonly origin: number;
  private now = 0;

  constructor(
    private readonly checked: CheckedModel,
    unit: Unit,
    held: Hold[],
    strategy: Strategy,
    /** The moment at which the case starts. If it is known, times are told by the clock. */
    private readonly start?: number,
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

  next(): Advice | undefined {
    const { catalog } = this.checked;
    const { run, due } = this.lookAhead();
    if (!due) {
      const elements = [...new Set(this.awaited(run).flatMap(({ link }) => link.element ?? []))];
      const names = elements.map((element) => catalog.mention(element));
      return elements.length > 0
        ? { action: 'wait', elements, text: say`Wait for ${listed(names, 'or')}.` }
        : undefined;
    }
    const { workItem, move, branches } = due;
    const [earliest, latest] = [this.timeOf(move?.time ?? this.now), this.timeOf(move?.latest ?? this.now)];
    const until = latest < Infinity ? say`between ${this.told(earliest)} and ${this.told(latest)}` : undefined;
    const when =
      earliest === latest ? say`at ${this.told(latest)}` : (until ?? say`at ${this.told(earliest)} or later`);
    const text = capitalized(say`${workItemInWords(workItem, branches, catalog)} ${when}.`);
    return {
      action: workItem.action,
      element: workItem.element,
      earliest,
      latest,
      ...('choice' in workItem && { branches }),
      text,
    };
  }

  act(time: number, taken: string[] = []): void {
    const { run, due } = this.lookAhead();
    const tick = this.tickOf(time);
    if (!due) refuse(say`There is nothing to do. ${this.next()?.text ?? 'The run is over.'}`);
    const { workItem, move } = due;
    if (tick < (move?.time ?? this.now) || tick > (move?.latest ?? this.now))
      refuse(say`${this.told(time)} is outside the window. ${this.next()!.text}`);
    if (workItem.action === 'observe') {
      const values = this.branches.valuesFor(workItem.choice, [...new Set(taken)], run.values);
      const flows = due.branches.join(', ');
      if (!values)
        refuse(say`${this.checked.catalog.mention(workItem.element)} cannot go that way. Choose from ${flows}.`);
      values.forEach((value, letter) => this.outcomes.set(letter, value));
    }
    this.done.add(workItem);
    this.log = move ? [...run.log, this.occurrenceOf(move, tick)] : run.log;
    this.now = tick;
  }

  ended(element: string, time: number): void {
    const { catalog } = this.checked;
    const tick = this.tickOf(time);
    const length = fixedLengthOf(element, catalog);
    if (length !== undefined) return this.checkFixedEnd(element, length, time);
    const matching = (run: PartialRun): Running[] => this.awaited(run).filter(({ link }) => link.element === element);
    const fitting = (run: PartialRun): Running | undefined =>
      matching(run).find(({ earliest, latest }) => earliest <= tick && tick <= latest);
    const { run, due } = this.lookAhead((run, move) => move.time > tick || (move.time === tick && !!fitting(run)));
    if (due && tick > (due.move?.latest ?? this.now)) {
      const earlier = this.awaited(run).find(({ latest }) => latest < tick);
      if (!earlier) refuse(say`Something else was due before ${this.told(time)}. ${this.next()!.text}`);
    }
    const found = fitting(run);
    const late = this.awaited(run).find(({ latest }) => latest < tick) ?? (found ? undefined : matching(run)[0]);
    if (late) {
      const [earliest, latest] = [this.told(this.timeOf(late.earliest)), this.timeOf(late.latest)];
      const range =
        latest < Infinity ? say`between ${earliest} and ${this.told(latest)}` : say`at ${earliest} or later`;
      refuse(say`by the model, ${catalog.mention(late.link.element!)} ends ${range}.`);
    }
    if (!found) refuse(say`${catalog.mention(element)} is not awaited at ${this.told(time)}.`);
    this.reported.set(found.link.to, tick);
    [this.log, this.now] = [run.log, tick];
  }

  /** A step of a fixed length ends by itself. A report of its end changes nothing, and is refused if it does not fit. */
  private checkFixedEnd(element: string, length: number, time: number): void {
    const starts = this.context.unit.visits.flatMap((visit) => (visit.element === element ? [visit.start] : []));
    const { catalog } = this.checked;
    const [calendar, zero] = [catalog.rangeOf(element).minCalendar, this.start ?? 0];
    const endOf = (past: Occurrence): number => clockOf(calendar).after(zero + this.timeOf(past.time), length) - zero;
    if (this.log.some((past) => starts.includes(past.point) && endOf(past) === time)) return;
    refuse(say`by the model, ${catalog.mention(element)} ends ${durationOn(length, calendar)} after it starts.`);
  }

  /** Plays on until a work item falls due, a report is needed, or `stop` says so of the next move. */
  private lookAhead(stop: (run: PartialRun, move: Move) => boolean = () => false): Outlook {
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
  private awaited({ running, live }: PartialRun): Running[] {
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
  private workItemAfter(point: string, run: PartialRun): Outlook['due'] {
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

  /** A time of the run, by the clock if the start is known. */
  private told(time: number): Sentence {
    return this.start === undefined ? [duration(time)] : say`${clockTime(this.start, time)}`;
  }

  private timeOf(tick: number): number {
    return (tick - this.origin) / this.context.strategy.scale;
  }

  private tickOf(time: number): number {
    if (!Number.isFinite(time)) refuse(say`Give the time as milliseconds since the start of the run.`);
    if (this.context.unit.network.calendars && !Number.isInteger(time))
      refuse(say`Give the time in whole milliseconds.`);
    const tick = this.origin + time * this.context.strategy.scale;
    if (tick < this.now) refuse(say`It is ${this.told(this.timeOf(this.now))} already. Report things in their order.`);
    return tick;
  }
}
