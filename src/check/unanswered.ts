/** The diagnostic for a check that ended without a verdict. */
import { diagnostic } from '../bpmn/codes.js';
import type { Diagnostic } from '../bpmn/diagnostic.js';
import type { CheckResult } from '../solver/result.js';

/** Why a check has no verdict. `timeout` is the budget as the user gave it, of which this check had what was left. */
export function unanswered(
  { cause, reason }: Extract<CheckResult, { verdict: 'unknown' }>,
  timeout: number | undefined,
  elements: string[] = [],
): Diagnostic {
  if (cause === 'time') {
    const spent = timeout === undefined ? reason : `The check needs more than ${timeout} s.`;
    return diagnostic('out-of-time', spent, elements);
  }
  const code = cause === 'memory' ? 'out-of-memory' : cause === 'cancelled' ? 'cancelled' : 'unsupported-check';
  return diagnostic(code, reason, elements);
}
