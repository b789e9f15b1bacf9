/** Gives advice on a real case in the user's times and words, and refuses reports that the model does not allow. */
import { clockOf } from '../../calendar/clock.js';
import type { Sentence } from '../../check/findings.js';
import type { Catalog } from '../../check/words/catalog.js';
import { clockTime } from '../../check/words/moments.js';
import { capitalized, duration, durationOn, listed, plainText, say } from '../../check/words/sentence.js';
import type { Occurrence } from '../../network/execution.js';
import { ScenarioError } from '../runs/scenario-error.js';
import type { Advice, Guide } from './advice.js';
import type { CaseProgress } from './case-progress.js';
import type { PartialRun, Running } from './partial-run.js';
import { workItemInWords, fixedLengthOf } from './work-items.js';

function refuse(reason: Sentence): never {
  throw new ScenarioError(plainText(capitalized(reason)));
}

export class StrategyGuide implements Guide {
  constructor(
    private readonly progress: CaseProgress,
    private readonly catalog: Catalog,
    /** The moment at which the case starts. If it is known, times are told by the clock. */
    private readonly start?: number,
  ) {}

  next(): Advice | undefined {
    const { catalog, progress } = this;
    const { run, due } = progress.lookAhead();
    if (!due) return this.adviceToWait(progress.awaited(run));
    const { workItem, move, branches } = due;
    const [earliest, latest] = [this.timeOf(move?.time ?? progress.now), this.timeOf(move?.latest ?? progress.now)];
    const when = this.windowInWords(earliest, latest);
    const text = capitalized(say`${workItemInWords(workItem, branches, catalog)} ${when}.`);
    const { action, element } = workItem;
    return { action, element, earliest, latest, ...('choice' in workItem && { branches }), text };
  }

  act(time: number, taken: string[] = []): void {
    const { catalog, progress } = this;
    const { run, due } = progress.lookAhead();
    const tick = this.tickOf(time);
    if (!due) refuse(say`There is nothing to do. ${this.next()?.text ?? 'The run is over.'}`);
    const { workItem, move, branches } = due;
    if (tick < (move?.time ?? progress.now) || tick > (move?.latest ?? progress.now))
      refuse(say`${this.told(time)} is outside the window. ${this.next()!.text}`);
    if (workItem.action === 'observe' && !progress.observe(workItem.choice, taken, run))
      refuse(say`${catalog.mention(workItem.element)} cannot go that way. Choose from ${branches.join(', ')}.`);
    progress.carryOut(due, run, tick);
  }

  ended(element: string, time: number): void {
    const { catalog, progress } = this;
    const tick = this.tickOf(time);
    const length = fixedLengthOf(element, catalog);
    if (length !== undefined) return this.checkFixedEnd(element, length, time);
    const matching = (run: PartialRun): Running[] =>
      progress.awaited(run).filter(({ link }) => link.element === element);
    const fitting = (run: PartialRun): Running | undefined =>
      matching(run).find(({ earliest, latest }) => earliest <= tick && tick <= latest);
    const { run, due } = progress.lookAhead((run, move) => move.time > tick || (move.time === tick && !!fitting(run)));
    const overdue = progress.awaited(run).find(({ latest }) => latest < tick);
    if (due && !overdue && tick > (due.move?.latest ?? progress.now))
      refuse(say`Something else was due before ${this.told(time)}. ${this.next()!.text}`);
    const found = fitting(run);
    const outOfRange = overdue ?? (found ? undefined : matching(run)[0]);
    if (outOfRange) {
      const window = this.windowInWords(this.timeOf(outOfRange.earliest), this.timeOf(outOfRange.latest));
      refuse(say`by the model, ${catalog.mention(outOfRange.link.element!)} ends ${window}.`);
    }
    if (!found) refuse(say`${catalog.mention(element)} is not awaited at ${this.told(time)}.`);
    progress.reportEnd(found, run, tick);
  }

  private adviceToWait(awaited: Running[]): Advice | undefined {
    const elements = [...new Set(awaited.flatMap(({ link }) => link.element ?? []))];
    if (elements.length === 0) return undefined;
    const names = elements.map((element) => this.catalog.mention(element));
    return { action: 'wait', elements, text: say`Wait for ${listed(names, 'or')}.` };
  }

  /** A step of a fixed length ends by itself. A report of its end changes nothing, and is refused if it does not fit. */
  private checkFixedEnd(element: string, length: number, time: number): void {
    const starts = this.progress.context.unit.visits.flatMap((visit) =>
      visit.element === element ? [visit.start] : [],
    );
    const { catalog } = this;
    const [calendar, zero] = [catalog.rangeOf(element).minCalendar, this.start ?? 0];
    const endOf = (past: Occurrence): number => clockOf(calendar).after(zero + this.timeOf(past.time), length) - zero;
    if (this.progress.log.some((past) => starts.includes(past.point) && endOf(past) === time)) return;
    refuse(say`by the model, ${catalog.mention(element)} ends ${durationOn(length, calendar)} after it starts.`);
  }

  private windowInWords(earliest: number, latest: number): Sentence {
    if (earliest === latest) return say`at ${this.told(latest)}`;
    if (latest === Infinity) return say`at ${this.told(earliest)} or later`;
    return say`between ${this.told(earliest)} and ${this.told(latest)}`;
  }

  /** A time of the run, by the clock if the start is known. */
  private told(time: number): Sentence {
    return this.start === undefined ? [duration(time)] : say`${clockTime(this.start, time)}`;
  }

  private timeOf(tick: number): number {
    return (tick - this.progress.origin) / this.progress.context.strategy.scale;
  }

  private tickOf(time: number): number {
    if (!Number.isFinite(time)) refuse(say`Give the time as milliseconds since the start of the run.`);
    if (this.progress.context.unit.network.calendars && !Number.isInteger(time))
      refuse(say`Give the time in whole milliseconds.`);
    const tick = this.progress.origin + time * this.progress.context.strategy.scale;
    if (tick < this.progress.now)
      refuse(say`It is ${this.told(this.timeOf(this.progress.now))} already. Report things in their order.`);
    return tick;
  }
}
