/**
 * Runs a strategy along with a real case. The log holds what is past; the advice comes from playing on from there, with
 * the moves that need no one, until the next that does.
 */
import type { Hold, Unit } from '../../bpmn/translation.js';
import { grouped } from '../../common/grouped.js';
import type { Occurrence } from '../../network/execution.js';
import type { Strategy } from '../../solver/strategy/strategy.js';
import { IndexedNetwork } from '../../verifier/indexed-network.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import { Branches } from '../runs/branches.js';
import type { CheckedModel } from '../../check/check-model.js';
import type { Advice, Guide, Sentence } from '../../check/findings.js';
import { withSpareHolds, withStructure } from '../../check/holds/prompt-game.js';
import { NoRunError, ScenarioError } from '../runs/scenario-error.js';
import { capitalized, duration, listed, plainText, say } from '../../check/words/sentence.js';
import { Course, type Running, type Track } from './course.js';
import { dutiesOf, dutyInWords, fixedLengthOf, type Duty } from './duties.js';

export interface FollowOptions extends BudgetOptions {
  /** In a file whose processes are not joined, the id of the one to run. Default: the first. */
  process?: string;
}

export async function startGuide(checked: CheckedModel, options: FollowOptions = {}): Promise<Guide> {
  if (checked.verdict !== 'consistent') throw new NoRunError(`There is no strategy. ${plainText(checked.summary)}`);
  const process = options.process ?? checked.model.processes.find(({ nodes }) => nodes.length > 0)?.id;
  const entry = checked.units.find(({ unit }) => unit.processes.includes(process!));
  if (!entry) throw new NoRunError(`The model has no process ${process === undefined ? '' : `"${process}" `}to run.`);
  // Nobody is told to enter a sub-process or to pass a gateway, so the strategy must not count on putting that off.
  const spare = withSpareHolds(checked, entry, 'passages');
  const unit = withStructure(
    spare,
    spare.holds.flatMap(({ isSpare, pins }) => (isSpare ? pins : [])),
  );
  const strategy = await unlessUnfinished(() => new SolverQueries(checked, options).strategyOf(unit.network));
  if (!strategy) throw new NoRunError('No strategy was found in the time allowed.');
  return new Pilot(checked, unit, entry.held, strategy);
}

/** An occurrence that may be put off until `latest`. */
type Move = Occurrence & { latest: number };

interface Outlook {
  /** The run up to the duty, or else as far as it can be told. */
  course: Course;
  /** `move` is absent if the duty belongs to a point that is past. */
  due?: { duty: Duty; move?: Move; branches: string[] };
}

function refuse(reason: Sentence): never {
  throw new ScenarioError(plainText(capitalized(reason)));
}

class Pilot implements Guide {
  private readonly track: Track;
  private readonly branches: Branches;
  private readonly duties: Map<string, Duty[]>;
  private readonly done = new Set<Duty>();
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
  ) {
    const { network } = unit;
    const orders = network.constraints.filter(({ ordered }) => ordered);
    const arrivals = grouped(orders, ({ to }) => to);
    this.branches = new Branches(unit);
    const rules = new IndexedNetwork(network, strategy.scale, checked.options.reaction);
    this.track = { unit, strategy, rules, arrivals, truth: this.branches.truth };
    this.duties = dutiesOf(unit, held, checked.catalog);
    const { course, due } = this.look(({ live }) => live.size > 0);
    this.now = this.origin = (due?.move ?? course.log.at(-1))?.time ?? 0;
  }

  next(): Advice | undefined {
    const { catalog } = this.checked;
    const { course, due } = this.look();
    if (!due) {
      const elements = [...new Set(this.awaited(course).flatMap(({ link }) => link.element ?? []))];
      const names = elements.map((element) => catalog.mention(element));
      return elements.length > 0
        ? { action: 'wait', elements, text: say`Wait for ${listed(names, 'or')}.` }
        : undefined;
    }
    const { duty, move, branches } = due;
    const [earliest, latest] = [this.timeOf(move?.time ?? this.now), this.timeOf(move?.latest ?? this.now)];
    const until = latest < Infinity ? say`between ${duration(earliest)} and ${duration(latest)}` : undefined;
    const when = earliest === latest ? say`at ${duration(latest)}` : (until ?? say`at ${duration(earliest)} or later`);
    const text = capitalized(say`${dutyInWords(duty, branches, catalog)} ${when}.`);
    return {
      action: duty.action,
      element: duty.element,
      earliest,
      latest,
      ...('choice' in duty && { branches }),
      text,
    };
  }

  act(time: number, taken: string[] = []): void {
    const { course, due } = this.look();
    const tick = this.tickOf(time);
    if (!due) refuse(say`There is nothing to do. ${this.next()?.text ?? 'The run is over.'}`);
    const { duty, move } = due;
    if (tick < (move?.time ?? this.now) || tick > (move?.latest ?? this.now))
      refuse(say`${duration(time)} is outside the window. ${this.next()!.text}`);
    if (duty.action === 'observe') {
      const values = this.branches.valuesFor(duty.choice, [...new Set(taken)], course.values);
      const flows = due.branches.join(', ');
      if (!values) refuse(say`${this.checked.catalog.mention(duty.element)} cannot go that way. Choose from ${flows}.`);
      values.forEach((value, letter) => this.outcomes.set(letter, value));
    }
    this.done.add(duty);
    this.log = move ? [...course.log, this.occurrenceOf(move, tick)] : course.log;
    this.now = tick;
  }

  ended(element: string, time: number): void {
    const { catalog } = this.checked;
    const tick = this.tickOf(time);
    const length = fixedLengthOf(element, catalog);
    if (length !== undefined) {
      const starts = this.track.unit.visits.flatMap((visit) => (visit.element === element ? [visit.start] : []));
      if (this.log.some((past) => starts.includes(past.point) && this.timeOf(past.time) + length === time)) return;
      refuse(say`by the model, ${catalog.mention(element)} ends ${duration(length)} after it starts.`);
    }
    const matching = (course: Course): Running[] => this.awaited(course).filter(({ link }) => link.element === element);
    const fitting = (course: Course): Running | undefined =>
      matching(course).find(({ earliest, latest }) => earliest <= tick && tick <= latest);
    const { course, due } = this.look((course, move) => move.time > tick || (move.time === tick && !!fitting(course)));
    if (due && tick > (due.move?.latest ?? this.now)) {
      const earlier = this.awaited(course).find(({ latest }) => latest < tick);
      if (!earlier) refuse(say`Something else was due before ${duration(time)}. ${this.next()!.text}`);
    }
    const found = fitting(course);
    const late = this.awaited(course).find(({ latest }) => latest < tick) ?? (found ? undefined : matching(course)[0]);
    if (late) {
      const [earliest, latest] = [duration(this.timeOf(late.earliest)), this.timeOf(late.latest)];
      const range = latest < Infinity ? say`between ${earliest} and ${duration(latest)}` : say`at ${earliest} or later`;
      refuse(say`by the model, ${catalog.mention(late.link.element!)} ends ${range}.`);
    }
    if (!found) refuse(say`${catalog.mention(element)} is not awaited at ${duration(time)}.`);
    this.reported.set(found.link.to, tick);
    [this.log, this.now] = [course.log, tick];
  }

  /** Plays on until a duty falls due, a report is needed, or `stop` says so of the next move. */
  private look(stop: (course: Course, move: Move) => boolean = () => false): Outlook {
    const course = new Course(this.track, this.log);
    for (const { point } of this.log.filter(({ time }) => time === this.now)) {
      const due = this.dutyAfter(point, course);
      if (due) return { course, due };
    }
    for (let move = this.nextMove(course); move && !stop(course, move); move = this.nextMove(course)) {
      const duty = this.duties.get(move.point)?.find((duty) => duty.action === 'observe' && !this.done.has(duty));
      const branches = duty && course.reaches(move.point) ? this.openBranches(duty, course) : [];
      if (duty && branches.length > 0) return { course, due: { duty, move, branches } };
      const before = course.log.length;
      course.occur(this.occurrenceOf(move, move.time));
      const due = this.dutyAfter(move.point, course);
      if (due) return { course: new Course(this.track, course.log.slice(0, before)), due: { ...due, move } };
    }
    return { course };
  }

  /** Nothing if a link must end first of which only the user can tell. */
  private nextMove(course: Course): Move | undefined {
    const awaited = this.awaited(course);
    const deadline = Math.min(...awaited.map(({ latest }) => latest));
    const order = [...this.reported.keys()].reverse();
    const [end] = course.running
      .filter((running) => !awaited.includes(running))
      .map(({ link: { to }, earliest }) => ({ point: to, time: this.reported.get(to) ?? earliest }))
      .sort((a, b) => a.time - b.time || order.indexOf(b.point) - order.indexOf(a.point));
    const step = course.nextStep();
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
  private awaited({ running, live }: Course): Running[] {
    return running.filter(
      (item) => live.has(item.link.from) && item.earliest < item.latest && !this.reported.has(item.link.to),
    );
  }

  private openBranches(duty: Duty, course: Course): string[] {
    const open = 'choice' in duty ? duty.choice.branches.filter(({ label }) => course.holds(label) !== false) : [];
    return this.checked.catalog.inFileOrder(
      duty.element,
      open.map(({ element }) => element),
    );
  }

  /** What is still to be done at a point that has occurred. */
  private dutyAfter(point: string, course: Course): Outlook['due'] {
    if (!course.live.has(point)) return undefined;
    for (const duty of this.duties.get(point) ?? []) {
      if (this.done.has(duty) || duty.action === 'observe') continue;
      const branches = 'choice' in duty ? this.decided(duty, course) : [];
      if ('choice' in duty ? branches.length > 0 : course.holds(duty.visit.label)) return { duty, branches };
    }
    return undefined;
  }

  /** The branches of a choice, if the steps that follow at once settle them. */
  private decided(duty: Extract<Duty, { choice: unknown }>, course: Course): string[] {
    const { choice } = duty;
    const ahead = choice.timePoints.length > 1 ? new Course(this.track, course.log) : course;
    for (let step = ahead.nextStep(); step && choice.timePoints.includes(step.point); step = ahead.nextStep())
      ahead.occur({ point: step.point, time: step.at, value: step.decision });
    return choice.branches.some(({ label }) => ahead.holds(label) === undefined) ? [] : this.openBranches(duty, ahead);
  }

  private occurrenceOf({ point, value }: Move, time: number): Occurrence {
    const { points, numbers } = this.track.rules;
    const { observes } = points[numbers.get(point)!];
    return { point, time, value: observes === undefined ? value : (this.outcomes.get(observes) ?? false) };
  }

  private timeOf(tick: number): number {
    return (tick - this.origin) / this.track.strategy.scale;
  }

  private tickOf(time: number): number {
    if (!Number.isFinite(time)) refuse(say`Give the time as milliseconds since the start of the run.`);
    const tick = this.origin + time * this.track.strategy.scale;
    if (tick < this.now) refuse(say`It is ${duration(this.timeOf(this.now))} already. Report things in their order.`);
    return tick;
  }
}
