/** What a baseline says about a file and about a run. The reporters need no more of the baseline than this. */
import type { LimitResult } from '../../check/findings.js';
import type { Detail } from '../../pipeline/report/details.js';

/** One reason for which a file fails. `code` and `element` identify it, and `text` is only for people. */
export interface FileFailure {
  /** The code of a diagnostic, one of `LIMIT_CODES`, `MISSED_TARGET`, or `inconsistent`. */
  code: string;
  element?: string;
  /** How far the limit would have to be relaxed, in milliseconds. Absent if no number would do. */
  miss?: number;
  /** For a limit with a target, the share of cases by which the estimate falls short of it. */
  shortfall?: number;
  text: string;
}

/** The code of a failure for each result of a limit that is one. */
export const LIMIT_CODES: Partial<Record<LimitResult['status'], string>> = {
  missed: 'missed-limit',
  conflicting: 'conflicting-limit',
  unknown: 'unjudged-limit',
};

export const MISSED_TARGET = 'missed-target';

/** The codes of all failures that make a file inconsistent. */
export const INCONSISTENCIES = ['inconsistent', MISSED_TARGET, ...Object.values(LIMIT_CODES)];

/** The worst first. */
export const STATES = ['new', 'worse', 'known', 'better', 'mended'] as const;
export type FailureState = (typeof STATES)[number];

export interface JudgedFailure extends FileFailure {
  state: FailureState;
  /** If it is worse or better, the miss that the baseline has. */
  knownMiss?: number;
}

export interface BaselineResult {
  /** `new` and `worse` fail the run. `known`: the file fails only as listed. `mended`: it no longer fails. */
  status: 'new' | 'worse' | 'known' | 'mended';
  /** The path under which the baseline lists the file, if that is not its own. */
  renamedFrom?: string;
  failures: JudgedFailure[];
}

export interface BaselineSummary {
  /** The files that the baseline lists and that are no longer there, by their paths in it. */
  gone: string[];
  /** The counts of the run, in words. */
  sentence: string;
}

export const failsBaseline = ({ status }: BaselineResult): boolean => status === 'new' || status === 'worse';

/** Whether the baseline could be tightened for this file, or has to follow its new name. */
export function isOutdated({ failures, renamedFrom }: BaselineResult): boolean {
  return renamedFrom !== undefined || failures.some(({ state }) => state === 'better' || state === 'mended');
}

/** How a file differs from the baseline. If all its failures are new, the report has already named each of them. */
export function baselineDetails({ failures, renamedFrom }: BaselineResult): Detail[] {
  if (failures.every(({ state }) => state === 'new'))
    return [{ label: 'new', text: 'The baseline lists none of the failures of this file.' }];
  const changes = failures.filter(({ state }) => state !== 'known').map(({ state, text }) => ({ label: state, text }));
  if (renamedFrom === undefined) return changes;
  return [...changes, { label: 'renamed', text: `The baseline lists this file as ${renamedFrom}.` }];
}
