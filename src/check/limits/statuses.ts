/** The statuses that the result of a limit can have. */
import { elementsWith, type Diagnostic } from '../../bpmn/diagnostic.js';
import type { LimitResult } from '../findings.js';

export const STATUSES_WORST_FIRST: LimitResult['status'][] = [
  'missed',
  'conflicting',
  'unknown',
  'avoided',
  'open',
  'met',
];

/**
 * The status as people are shown it. A limit whose two ends no run reaches is `met` for programs, with a diagnostic
 * beside it, but that word would mislead a person.
 */
export type ShownStatus = LimitResult['status'] | 'never-applies';

export const neverApplyingIn = (diagnostics: Diagnostic[]): string[] => elementsWith('never-applies', diagnostics);

export function withShownStatus<Result extends Pick<LimitResult, 'limit' | 'status'>>(
  results: Result[],
  diagnostics: Diagnostic[],
): (Omit<Result, 'status'> & { status: ShownStatus })[] {
  const neverApplying = new Set(neverApplyingIn(diagnostics));
  return results.map((result) =>
    result.status === 'met' && neverApplying.has(result.limit) ? { ...result, status: 'never-applies' } : result,
  );
}
