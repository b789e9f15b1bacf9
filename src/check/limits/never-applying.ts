/** Limits whose two ends no run reaches. They count as met, but to tell a person so would mislead. */
import { elementsWith, type Diagnostic } from '../../bpmn/diagnostic.js';
import type { LimitResult } from '../findings.js';

/** The status of a limit as people are shown it. Programs get `met` and the diagnostic in place of `never-applies`. */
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
