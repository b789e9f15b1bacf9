/** What counts as a failure, and the counts of a run by status. */
import type { FileReport } from '../pipeline/report/report.js';
import { failsBaseline, type BaselineResult, type BaselineSummary } from './baseline/result.js';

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

/** The words for each diagnostic that qualifies a consistent verdict. */
const PROVISOS = new Map([
  ['limit-avoided', 'a limit is avoided'],
  ['must-wait', 'only if you wait'],
  ['estimated', 'by estimate'],
  ['never-applies', 'a limit never applies'],
]);

export function provisosOf({ diagnostics }: FileReport): string[] {
  return [...PROVISOS].flatMap(([wanted, words]) => (diagnostics.some(({ code }) => code === wanted) ? words : []));
}

/** Whether the model is `consistent`, but a limit is avoided, estimated or never applies, or a step is held back. */
export function hasProviso(report: FileReport): boolean {
  return statusOf(report) === 'consistent' && provisosOf(report).length > 0;
}

export function assumptionsOf(report: FileReport): number {
  return report.diagnostics.filter(({ assumption }) => assumption).length;
}

export function fails(report: FileReport, strict: boolean, baseline?: BaselineResult): boolean {
  if (baseline) return failsBaseline(baseline);
  return report.verdict !== 'consistent' || (strict && assumptionsOf(report) > 0);
}

/** The counts of a run. */
export class Tally {
  checked = 0;
  failed = 0;
  /** How many of the consistent files have a proviso. */
  withProviso = 0;
  /** Set when a run with a baseline ends. */
  baseline?: BaselineSummary;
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

  add(report: FileReport, baseline?: BaselineResult): void {
    this.checked++;
    this.counts.set(statusOf(report), this.count(statusOf(report)) + 1);
    if (hasProviso(report)) this.withProviso++;
    if (!fails(report, this.strict, baseline)) return;
    this.failed++;
    if (report.verdict === 'consistent') this.failedOnAssumptions++;
  }

  count(status: Status): number {
    return this.counts.get(status) ?? 0;
  }

  /** "3 files: 1 inconsistent, 2 consistent." */
  sentence(): string {
    const parts = STATUSES.filter((status) => this.count(status) > 0).map((status) => this.countInWords(status));
    if (this.unchecked > 0) parts.push(`${this.unchecked} not checked because the run was stopped`);
    const strict = this.failedOnAssumptions > 0 ? ` With --strict, assumptions fail ${this.failedOnAssumptions}.` : '';
    const baseline = this.baseline ? ` ${this.baseline.sentence}` : '';
    return `${this.total} ${this.total === 1 ? 'file' : 'files'}: ${parts.join(', ')}.${strict}${baseline}`;
  }

  private countInWords(status: Status): string {
    const words = `${this.count(status)} ${status === 'no limits to check' ? 'with ' : ''}${status}`;
    if (status !== 'consistent' || this.withProviso === 0) return words;
    return `${words} (${this.withProviso} with a proviso)`;
  }
}
