/** How each limit of a model has changed its result, and how much slack it has won or lost. */
import { formatShare, percent } from '../../bpmn/time/share.js';
import type { LimitResult, Slack } from '../../check/findings.js';
import { STATUSES_WORST_FIRST } from '../../check/limits/statuses.js';
import { durationOn } from '../../check/words/sentence.js';
import type { LimitInWords, MeasuredReport } from '../../pipeline/report/measured-report.js';
import type { ReportedLimitEstimate } from '../../pipeline/report/report.js';
import { isWithinNoise } from '../estimate-noise.js';

export type Direction = 'worse' | 'neither' | 'better';

export interface LimitChange {
  /** `"Door to needle" (60 min)`. It holds the user's text, while `before` and `now` are in our own words. */
  label: string;
  before: string;
  now: string;
  /** The slack that was won, in milliseconds. A miss counts as slack below 0. Absent unless both sides have a number. */
  won?: number;
  /** The same in words: `lost 20 min`. */
  slack?: string;
  direction: Direction;
  isRemoved?: boolean;
}

interface LimitState extends Partial<LimitInWords> {
  status: LimitResult['status'];
  miss?: number;
  slack: Omit<Slack, 'text'>[];
  /** For a limit with a target, which has this in place of a miss and a slack. */
  estimate?: ReportedLimitEstimate;
}

const isJudged = ({ verdict }: MeasuredReport): boolean => verdict === 'consistent' || verdict === 'inconsistent';
const isFailing = ({ status }: LimitState): boolean => status === 'missed' || status === 'conflicting';

/** Whether the model has limits, but the report has no result for each. */
export function lacksLimitResults(report: MeasuredReport): boolean {
  return isJudged(report) && (report.limits ?? 0) > targetsOf(report).length && !report.limitResults;
}

/** Whether the time ran out before each limit had its result and its slack. */
export function isPartlyMeasured(report: MeasuredReport): boolean {
  const states = [...statesOf(report).values()];
  return (
    states.some(({ status, estimate }) => status === 'unknown' && !estimate) ||
    report.measures?.complete === false ||
    report.explanation?.complete === false
  );
}

export function limitChanges(before: MeasuredReport | undefined, now: MeasuredReport | undefined): LimitChange[] {
  if ([before, now].some((report) => report && lacksLimitResults(report))) return [];
  const [earlier, later] = [statesOf(before), statesOf(now)];
  const absence = (report?: MeasuredReport): string => (report && !isJudged(report) ? 'not checked' : 'no such limit');
  return [...new Set([...later.keys(), ...earlier.keys()])].flatMap((limit): LimitChange[] => {
    const [was, is] = [earlier.get(limit), later.get(limit)];
    const label = labelOf(limit, was, is);
    // An earlier report does not say on which calendar a limit counts.
    if (was && is) return changesOf(label, was.range ? was : { ...was, calendar: is.calendar }, is);
    const direction = is && isFailing(is) ? 'worse' : 'neither';
    const words = { before: was ? inWords(was) : absence(before), now: is ? inWords(is) : absence(now) };
    return [{ label, ...words, direction, isRemoved: !is }];
  });
}

function targetsOf(report?: MeasuredReport): ReportedLimitEstimate[] {
  return report?.estimate?.limits.filter(({ target }) => target) ?? [];
}

function statesOf(report?: MeasuredReport): Map<string, LimitState> {
  const { limitResults = [], measures, explanation } = report ?? {};
  const slack = measures?.slack ?? explanation?.slack ?? [];
  const estimated = targetsOf(report).map((estimate) => {
    const { limit, status = 'unknown' } = estimate;
    return { limit, status: status === 'reached' ? ('met' as const) : status, estimate };
  });
  return new Map(
    [...limitResults, ...estimated].map((result) => {
      const isOwn = ({ limit }: { limit: string }): boolean => limit === result.limit;
      return [result.limit, { ...result, ...measures?.limits.find(isOwn), slack: slack.filter(isOwn) }];
    }),
  );
}

const hasOtherRange = (was?: LimitState, is?: LimitState): boolean => !!was?.range && !!is && was.range !== is.range;

function labelOf(limit: string, was?: LimitState, is?: LimitState): string {
  const { name, range } = is ?? was!;
  return name === undefined ? limit : `${name} (${range}${hasOtherRange(was, is) ? `, was ${was!.range}` : ''})`;
}

/** A limit with a minimum and a maximum has a slack at each end, and so may have two changes. */
function changesOf(label: string, was: LimitState, is: LimitState): LimitChange[] {
  if (was.slack.length < 2 || is.slack.length < 2) return changeOf(label, was, is);
  return is.slack.flatMap(({ side }) => {
    const atSide = (state: LimitState): LimitState => ({
      ...state,
      slack: state.slack.filter((end) => end.side === side),
    });
    return changeOf(`${label}, ${side === 'max' ? 'upper' : 'lower'} end`, atSide(was), atSide(is));
  });
}

function changeOf(label: string, was: LimitState, is: LimitState): LimitChange[] {
  const won = slackWon(was, is);
  const gain = won || shareWon(was, is);
  const rise = STATUSES_WORST_FIRST.indexOf(is.status) - STATUSES_WORST_FIRST.indexOf(was.status);
  const isRestated = hasOtherRange(was, is) || was.estimate?.target !== is.estimate?.target;
  if (gain === 0 && rise === 0 && !isRestated) return [];
  const direction = rise < 0 || gain < 0 ? 'worse' : rise > 0 || gain > 0 ? 'better' : 'neither';
  const change: LimitChange = { label, before: inWords(was), now: inWords(is), direction };
  if (won === 0 || !isFinite(won)) return [change];
  return [{ ...change, won, slack: `${won < 0 ? 'lost' : 'won'} ${durationOn(Math.abs(won), is.calendar).text}` }];
}

/** 0 if either is not known, or if the two are not of the same end or not counted in the same kind of time. */
function slackWon(was: LimitState, is: LimitState): number {
  const [before, now] = [marginOf(was), marginOf(is)];
  const isSameSide = !was.slack[0] || !is.slack[0] || was.slack[0].side === is.slack[0].side;
  const isSameTime = was.calendar?.countsDays === is.calendar?.countsDays && !was.calendar === !is.calendar;
  return before === undefined || now === undefined || before === now || !isSameSide || !isSameTime ? 0 : now - before;
}

function shareWon({ estimate: was }: LimitState, { estimate: is }: LimitState): number {
  if (was?.met === undefined || is?.met === undefined) return 0;
  return isWithinNoise(is.met - was.met, is) ? 0 : is.met - was.met;
}

/** The slack, or the miss below 0. It is infinite where no number bounds it, and absent where it is not known. */
function marginOf({ status, miss, slack, estimate }: LimitState): number | undefined {
  if (estimate) return undefined;
  if (status === 'missed') return -(miss ?? Infinity);
  if (status === 'conflicting') return miss === undefined ? undefined : -miss;
  if (slack.length !== 1 || status === 'unknown' || status === 'avoided') return undefined;
  const { milliseconds = Infinity } = slack[0];
  return milliseconds + Number(isJustUnder(milliseconds));
}

/** A slack that may not be used up in full is reported as one millisecond less. */
const isJustUnder = (milliseconds: number): boolean => milliseconds % 1000 === 999;

function inWords({ status, miss, slack, calendar, estimate }: LimitState): string {
  const time = (milliseconds: number): string => durationOn(milliseconds, calendar).text;
  if (estimate?.met !== undefined)
    return `met in about ${percent(estimate.met)} of cases, target ${formatShare(estimate.target!)}`;
  if (status === 'unknown') return 'not judged';
  if (status === 'missed' || status === 'conflicting') return miss ? `${status} by ${time(miss)}` : status;
  const spare = Math.min(...slack.map(({ milliseconds = Infinity }) => milliseconds));
  if (spare === Infinity || status === 'avoided') return status;
  const room = isJustUnder(spare) ? `just under ${time(spare + 1)}` : time(spare);
  return `${status === 'met' ? '' : `${status}, `}${spare > 0 ? room : 'no time'} to spare`;
}
