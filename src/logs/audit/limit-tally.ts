/** Counts, case by case, how often one limit is met and missed. */
import { isBetweenRounds } from '../../bpmn/between-rounds.js';
import type { FlowNode, Limit } from '../../bpmn/model.js';
import { formatRange } from '../../bpmn/time/duration.js';
import { countsWorkingDays } from '../../bpmn/time/range.js';
import type { Catalog } from '../../check/words/catalog.js';
import { entryOf } from '../../common/entry-of.js';
import type { CaseClock } from '../clock.js';
import type { Replay, ReplayedCase } from '../replay/replay.js';
import { spreadOf } from '../spread.js';
import { LimitEnd } from './limit-ends.js';
import { CasePairing, type PairOfEnds } from './pairing.js';
import type { LimitAudit, LostTime } from './report.js';

/** The time that each part of each step took, summed over some cases. */
class TimeSums {
  cases = 0;
  readonly byNode = new Map<FlowNode, { wait: number; duration: number }>();

  /** Adds the part of the critical path to `to` that lies between the ends. */
  add([from, to]: PairOfEnds, limit: Limit, clock: CaseClock): void {
    if (!to.cause) return;
    this.cases++;
    for (
      let stretch: typeof to.cause | undefined = to.cause;
      stretch && stretch.end > from.time;
      stretch = stretch.previous
    ) {
      const sums = entryOf(this.byNode, stretch.node, () => ({ wait: 0, duration: 0 }));
      sums[stretch.part] += clock.between(Math.max(stretch.start, from.time), stretch.end, limit);
    }
  }

  mean(node: FlowNode, part: 'wait' | 'duration'): number {
    return this.cases === 0 ? 0 : Math.round((this.byNode.get(node)?.[part] ?? 0) / this.cases);
  }
}

function boundsInWords(limit: Limit): string {
  const hours = [limit.maxCalendar, limit.minCalendar].find((calendar) => calendar && !calendar.countsDays);
  return `${formatRange(limit)}${hours ? ` while ${hours.name ?? hours.id} is open` : ''}`;
}

export class LimitTally {
  /** For each case in which it applies, the time between its ends. */
  readonly gaps: number[] = [];
  private readonly missedCases: string[] = [];
  private readonly counts = { onlyFrom: 0, overdue: 0, undecided: 0 };
  private readonly late = new TimeSums();
  private readonly inTime = new TimeSums();
  private readonly from: LimitEnd;
  private readonly to: LimitEnd;
  private readonly pairing: CasePairing;
  private readonly problem?: string;

  /** The limit on a whole process or sub-process has the id of that scope, which is also both of its ends. */
  constructor(
    readonly limit: Limit,
    replay: Replay,
    private readonly catalog: Catalog,
  ) {
    const eachRound = isBetweenRounds(limit) || limit.id === limit.from;
    this.from = new LimitEnd(limit.from, limit.fromPoint, eachRound, replay, catalog);
    this.to = new LimitEnd(limit.to, limit.toPoint, eachRound, replay, catalog);
    this.pairing = new CasePairing(limit, replay.net);
    const isHidden = [...replay.hiddenPlaces].some(({ arc }) => limit.when.some(({ flow }) => flow === arc?.flow?.id));
    this.problem = this.from.problem ?? this.to.problem;
    if (isHidden) this.problem ??= 'The log does not show which cases take the flows on which it depends.';
  }

  /** The ids of the elements whose happenings it needs. */
  get watched(): string[] {
    return [this.from.element, this.to.element, ...this.limit.when.map(({ flow }) => flow)];
  }

  add(replayed: ReplayedCase): void {
    if (this.problem) return;
    const { limit, counts } = this;
    const { timeline, clock, fit } = replayed;
    const [froms, tos] = [this.from.in(replayed), this.to.in(replayed)];
    if (froms?.length === 0) return;
    if (!froms || !tos) return void counts.undecided++;
    if (tos.length === 0) {
      counts.onlyFrom++;
      const isRunning = fit === 'unfinished' && this.catalog.get(limit.id)?.type === 'process';
      if (isRunning && clock.between(froms[0].time, replayed.end, limit) > (limit.max ?? Infinity)) counts.overdue++;
      return;
    }
    const paired =
      fit === 'deviates' ? this.pairing.pairsByOrder(froms, tos) : this.pairing.pairs(froms, tos, timeline);
    const verdicts = paired.map((pair) => this.meetsWhen(pair, replayed));
    const pairs = paired.filter((_, i) => verdicts[i]);
    if (pairs.length === 0) return void (verdicts.includes(undefined) && counts.undecided++);

    const worst = pairs.reduce((a, b) => (this.excess(b, clock) > this.excess(a, clock) ? b : a));
    const gap = clock.between(worst[0].time, worst[1].time, limit, limit.max === undefined ? 'min' : 'max');
    this.gaps.push(gap);
    if (this.excess(worst, clock) > 0) this.missedCases.push(replayed.id);
    if (limit.max !== undefined) (gap > limit.max ? this.late : this.inTime).add(worst, limit, clock);
  }

  result(nameCases: boolean): LimitAudit {
    const { limit, counts, gaps, missedCases } = this;
    const { target } = limit;
    const [applies, missed] = [gaps.length, missedCases.length];
    const note = this.problem ?? this.from.assumption ?? this.to.assumption;
    const meetsTarget = target !== undefined && applies - missed >= target * (applies + counts.overdue) - 1e-9;
    return {
      limit: limit.id,
      name: this.catalog.label(limit.id),
      bounds: boundsInWords(limit),
      ...(target !== undefined && { target }),
      applies,
      missed,
      ...counts,
      passed: meetsTarget || missed + counts.overdue === 0,
      ...(note && { note }),
      ...(applies > 0 && { gap: spreadOf(gaps) }),
      ...(countsWorkingDays(limit) && { inWorkingDays: true }),
      lost: this.lostTimes(),
      ...(nameCases && { missedCases }),
    };
  }

  /** How far the pair lies beyond the limit. It is negative if there is time to spare. */
  private excess([from, to]: PairOfEnds, clock: CaseClock): number {
    const { min = -Infinity, max = Infinity } = this.limit;
    const gapFor = (side: 'min' | 'max'): number => clock.between(from.time, to.time, this.limit, side);
    return Math.max(gapFor('max') - max, min - gapFor('min'));
  }

  /** Nothing if the log cannot tell. An unfinished case may still take a flow that it has not taken yet. */
  private meetsWhen(pair: PairOfEnds, { timeline, fit }: ReplayedCase): boolean | undefined {
    if (this.limit.when.length > 0 && fit === 'deviates') return undefined;
    const answers = this.limit.when.map(({ flow, taken }) => {
      const passings = this.pairing.passings(flow, pair, timeline);
      if (passings.some(({ isGuess, isPending }) => !isGuess && !isPending)) return taken;
      const mayStillCome = fit === 'unfinished' && this.pairing.canFollow(flow);
      return passings.length > 0 || mayStillCome || timeline.mayLackHappenings ? undefined : !taken;
    });
    return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
  }

  private lostTimes(): LostTime[] {
    const { late, inTime } = this;
    return [...late.byNode.keys()]
      .flatMap((node) =>
        (['wait', 'duration'] as const).map((part) => ({
          element: node.id,
          name: this.catalog.label(node.id),
          part,
          late: late.mean(node, part),
          inTime: inTime.mean(node, part),
        })),
      )
      .filter((lost) => lost.late > lost.inTime)
      .sort((a, b) => b.late - b.inTime - (a.late - a.inTime) || (a.element + a.part < b.element + b.part ? -1 : 1));
  }
}
