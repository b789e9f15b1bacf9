/** How each limit of a model has changed its result, and how much slack it has won or lost. */
import { formatDuration } from '../../bpmn/time/duration.js';
import type { LimitResult, Slack } from '../../check/findings.js';
import type { MeasuredReport } from '../../pipeline/report/measured-report.js';

export type Direction = 'worse' | 'neither' | 'better';

export interface LimitChange {
  /** `"Door to needle" (60 min)`. It holds the user's text, while `before` and `now` are in our own words. */
  label: string;
  before: string;
  now: string;
  /** The slack that was won, in milliseconds. A miss counts as slack below 0. Absent unless both sides have a number. */
  won?: number;
  direction: Direction;
  isRemoved?: boolean;
}

interface LimitState {
  status: LimitResult['status'];
  miss?: number;
  slack: Omit<Slack, 'text'>[];
  name?: string;
  range?: string;
}

const WORST_FIRST: LimitResult['status'][] = ['missed', 'conflicting', 'unknown', 'avoided', 'open', 'met'];

const isJudged = ({ verdict }: MeasuredReport): boolean => verdict === 'consistent' || verdict === 'inconsistent';
const isFailing = ({ status }: LimitState): boolean => status === 'missed' || status === 'conflicting';

/** Whether the model has limits, but the report has no result for each. */
export function lacksLimitResults(report: MeasuredReport): boolean {
  return isJudged(report) && !!report.limits && !report.limitResults;
}

/** Whether the time ran out before each limit had its result and its slack. */
export function isPartlyMeasured(report: MeasuredReport): boolean {
  const states = [...statesOf(report).values()];
  return (
    states.some(({ status }) => status === 'unknown') ||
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
    if (was && is) return changesOf(label, was, is);
    const direction = is && isFailing(is) ? 'worse' : 'neither';
    const words = { before: was ? inWords(was) : absence(before), now: is ? inWords(is) : absence(now) };
    return [{ label, ...words, direction, isRemoved: !is }];
  });
}

function statesOf(report?: MeasuredReport): Map<string, LimitState> {
  const { limitResults = [], measures, explanation } = report ?? {};
  const slack = measures?.slack ?? explanation?.slack ?? [];
  return new Map(
    limitResults.map(({ limit, status, miss }) => {
      const { name, range } = measures?.limits.find((words) => words.limit === limit) ?? {};
      return [limit, { status, miss, slack: slack.filter((side) => side.limit === limit), name, range }];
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
  const [before, now] = [marginOf(was), marginOf(is)];
  const isSameSide = !was.slack[0] || !is.slack[0] || was.slack[0].side === is.slack[0].side;
  const won = before === undefined || now === undefined || before === now || !isSameSide ? 0 : now - before;
  const rise = WORST_FIRST.indexOf(is.status) - WORST_FIRST.indexOf(was.status);
  if (won === 0 && rise === 0 && !hasOtherRange(was, is)) return [];
  const direction = rise < 0 || won < 0 ? 'worse' : rise > 0 || won > 0 ? 'better' : 'neither';
  return [{ label, before: inWords(was), now: inWords(is), direction, ...(won !== 0 && isFinite(won) && { won }) }];
}

/** The slack, or the miss below 0. It is infinite where no number bounds it, and absent where it is not known. */
function marginOf({ status, miss, slack }: LimitState): number | undefined {
  if (status === 'missed') return -(miss ?? Infinity);
  if (status === 'conflicting') return miss === undefined ? undefined : -miss;
  if (slack.length !== 1 || status === 'unknown' || status === 'avoided') return undefined;
  const { milliseconds = Infinity } = slack[0];
  return milliseconds + Number(isJustUnder(milliseconds));
}

/** A slack that may not be used up in full is reported as one millisecond less. */
const isJustUnder = (milliseconds: number): boolean => milliseconds % 1000 === 999;

function inWords({ status, miss, slack }: LimitState): string {
  if (status === 'unknown') return 'not judged';
  if (status === 'missed' || status === 'conflicting') return miss ? `${status} by ${formatDuration(miss)}` : status;
  const spare = Math.min(...slack.map(({ milliseconds = Infinity }) => milliseconds));
  if (spare === Infinity || status === 'avoided') return status;
  const time = isJustUnder(spare) ? `just under ${formatDuration(spare + 1)}` : formatDuration(spare);
  return `${status === 'met' ? '' : `${status}, `}${spare > 0 ? time : 'no time'} to spare`;
}

/** `lost 20 min` */
export function wonInWords(won: number): string {
  return `${won < 0 ? 'lost' : 'won'} ${formatDuration(Math.abs(won))}`;
}
