/** What counts as a failure, and the counts of a run by status. */
import type { FileReport } from '../pipeline/report/report.js';

/** A verdict, except that a model without limits, or with open ones, has not earned `consistent` in what people read. */
export type Status = FileReport['verdict'] | 'consistent so far' | 'no limits to check';

/** The worst first. */
export const STATUSES: Status[] = [
  'inconsistent',
  'invalid',
  'unknown',
  'consistent so far',
  'consistent',
  'no limits to check',
];

export function statusOf({ verdict, limits, openLimits }: FileReport): Status {
  if (verdict === 'consistent' && openLimits) return 'consistent so far';
  return verdict === 'consistent' && limits === 0 ? 'no limits to check' : verdict;
}

export function assumptionsOf(report: FileReport): number {
  return report.diagnostics.filter(({ assumption }) => assumption).length;
}

export function fails(report: FileReport, strict: boolean): boolean {
  return report.verdict !== 'consistent' || (strict && assumptionsOf(report) > 0);
}

/** The counts of a run. */
export class Tally {
  checked = 0;
  failed = 0;
  private failedOnAssumptions = 0;
  private readonly counts = new Map<Status, number>();

  constructor(
    readonly total: number,
    private readonly strict: boolean,
  ) {}

  /** How many files the run did not get to, because it was stopped. */
  get unchecked(): number {
    return this.total - this.checked;
  }

  add(report: FileReport): void {
    this.checked++;
    this.counts.set(statusOf(report), this.count(statusOf(report)) + 1);
    if (!fails(report, this.strict)) return;
    this.failed++;
    if (report.verdict === 'consistent') this.failedOnAssumptions++;
  }

  count(status: Status): number {
    return this.counts.get(status) ?? 0;
  }

  /** "3 files: 1 inconsistent, 2 consistent." */
  sentence(): string {
    const parts = STATUSES.filter((status) => this.count(status) > 0).map(
      (status) => `${this.count(status)} ${status === 'no limits to check' ? 'with ' : ''}${status}`,
    );
    if (this.unchecked > 0) parts.push(`${this.unchecked} not checked because the run was stopped`);
    const strict = this.failedOnAssumptions > 0 ? ` With --strict, assumptions fail ${this.failedOnAssumptions}.` : '';
    return `${this.total} ${this.total === 1 ? 'file' : 'files'}: ${parts.join(', ')}.${strict}`;
  }
}
