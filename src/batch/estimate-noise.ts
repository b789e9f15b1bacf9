/** An estimate comes from random runs, so it moves a little whenever the model is edited. */
import type { ReportedLimitEstimate } from '../pipeline/report/report.js';

/** Whether two estimates of a share differ by no more than the width of the interval of one of them. */
export function isWithinNoise(difference: number, { interval }: Pick<ReportedLimitEstimate, 'interval'>): boolean {
  return Math.abs(difference) <= (interval ? interval.high - interval.low : 0);
}
