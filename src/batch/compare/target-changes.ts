/** How the estimate for each limit with a target has changed. */
import { formatShare, percent } from '../../bpmn/time/share.js';
import type { MeasuredReport } from '../../pipeline/report/measured-report.js';
import type { ReportedLimitEstimate } from '../../pipeline/report/report.js';
import type { Direction, LimitChange } from './limit-changes.js';

const WORST_FIRST = ['missed', 'unknown', 'reached'];

const targetsOf = (report?: MeasuredReport): Map<string, ReportedLimitEstimate> =>
  new Map(report?.estimate?.limits.flatMap((found) => (found.target ? [[found.limit, found]] : [])));

/** Two estimates whose intervals overlap may differ by chance alone, so that is no change. */
export function targetChanges(before: MeasuredReport | undefined, now: MeasuredReport | undefined): LimitChange[] {
  const [earlier, later] = [targetsOf(before), targetsOf(now)];
  return [...new Set([...later.keys(), ...earlier.keys()])].flatMap((limit): LimitChange[] => {
    const [was, is] = [earlier.get(limit), later.get(limit)];
    const direction = was && is ? directionOf(was, is) : is?.status === 'missed' ? 'worse' : 'neither';
    if (was && is && direction === 'neither' && was.target === is.target) return [];
    const { name = limit, range } = (is ? now : before)!.measures?.limits.find((words) => words.limit === limit) ?? {};
    const label = range ? `${name} (${range})` : name;
    return [{ label, before: inWords(was), now: inWords(is), direction, isRemoved: !is }];
  });
}

function directionOf(was: ReportedLimitEstimate, is: ReportedLimitEstimate): Direction {
  const rise = WORST_FIRST.indexOf(is.status!) - WORST_FIRST.indexOf(was.status!);
  if (rise !== 0) return rise < 0 ? 'worse' : 'better';
  if (!was.interval || !is.interval) return 'neither';
  return is.interval.high < was.interval.low ? 'worse' : is.interval.low > was.interval.high ? 'better' : 'neither';
}

function inWords(estimate?: ReportedLimitEstimate): string {
  if (!estimate) return 'no target';
  const target = `target ${formatShare(estimate.target!)}`;
  return estimate.met === undefined ? target : `met in ${percent(estimate.met)} by estimate, ${target}`;
}
