/**
 * The severities of a configuration. They are put on the diagnostics only after the check, so that they can make a model
 * fail and can never make one pass.
 */
import type { SeverityLevel } from '../bpmn/configured/model-configuration.js';
import { stopsCheck, type Diagnostic } from '../bpmn/diagnostic.js';
import type { CheckedModel } from './checked-model.js';

export type Severities = Record<string, SeverityLevel>;

/** Whether a verdict would say too much without it. */
export const qualifiesVerdict = ({ code, assumption }: Pick<Diagnostic, 'code' | 'assumption'>): boolean =>
  assumption === true || code === 'limit-avoided' || code === 'never-applies';

export function withSeverities(diagnostics: Diagnostic[], severities: Severities = {}): Diagnostic[] {
  return diagnostics.flatMap((found) => {
    const severity = severities[found.code];
    if (severity === undefined || severity === found.severity || stopsCheck(found)) return found;
    if (severity === 'off') return qualifiesVerdict(found) ? found : [];
    const remark = severity === 'error' ? ' The configuration makes this an error.' : '';
    return { ...found, severity, message: found.message + remark };
  });
}

/** The diagnostic that makes an otherwise consistent model invalid, if there is one. */
export function raisedErrorIn(diagnostics: Diagnostic[], verdict: string): Diagnostic | undefined {
  return verdict === 'consistent' ? diagnostics.find(({ severity }) => severity === 'error') : undefined;
}

/** A model's findings with these severities. If one makes the model invalid, nothing else is left of them. */
export function findingsWithSeverities<Findings extends { checked: CheckedModel; judgement?: { verdict: string } }>(
  findings: Findings,
  severities: Severities | undefined,
): Findings | { checked: CheckedModel } {
  if (!severities) return findings;
  const checked = { ...findings.checked, diagnostics: withSeverities(findings.checked.diagnostics, severities) };
  const raised = raisedErrorIn(checked.diagnostics, (findings.judgement ?? checked).verdict);
  if (!raised) return { ...findings, checked };
  return {
    checked: {
      ...checked,
      verdict: 'invalid',
      summary: [{ kind: 'text', text: raised.message }],
      open: [],
      avoided: [],
    },
  };
}
