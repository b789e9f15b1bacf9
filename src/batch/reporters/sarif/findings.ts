/** What SARIF has to say about one file, before it is written as results. */
import { stopsCheck, type Diagnostic } from '../../../bpmn/diagnostic.js';
import { isIrrelevant, reasonOf } from '../../../pipeline/report/details.js';
import type { FileReport } from '../../../pipeline/report/report.js';
import {
  baselineDetails,
  INCONSISTENCIES,
  STATES,
  type BaselineResult,
  type FailureState,
} from '../../baseline/result.js';
import type { CheckedFile } from '../../run/check-all.js';
import { statusOf } from '../../tally.js';
import { detailsWithFlags } from '../flag-hints.js';

export interface Finding {
  code: string;
  /** `assumption` is an error only because of `--strict`. A failure that the baseline knows is a warning. */
  weight: 'error' | 'assumption' | 'warning' | 'note';
  message: string;
  uri: string;
  line: number;
  elements: string[];
  state?: FailureState;
}

export function findingsOf({ report, baseline }: CheckedFile, uri: string, strict: boolean): Finding[] {
  return [...verdictAsDiagnostics(report, baseline), ...report.diagnostics]
    .filter((found) => !isIrrelevant(found, report, strict))
    .map((found) => {
      const { code, message, line = 1, elements } = found;
      const weight = weightOf(found, report, strict);
      const state = baseline && (weight === 'error' || weight === 'assumption') ? stateOf(found, baseline) : undefined;
      const isKnown = state === 'known' || state === 'better';
      return { code, weight: isKnown ? 'warning' : weight, message, uri, line, elements, state };
    });
}

function weightOf(found: Diagnostic, report: FileReport, strict: boolean): Finding['weight'] {
  if (stopsCheck(found) || found === reasonOf(report)) return 'error';
  if (strict && found.assumption) return 'assumption';
  return found.severity === 'info' ? 'note' : 'warning';
}

/** The worst state of the failures that a diagnostic stands for. */
function stateOf({ code, elements }: Diagnostic, { failures }: BaselineResult): FailureState | undefined {
  const own = failures.filter((failure) =>
    code === 'inconsistent'
      ? INCONSISTENCIES.includes(failure.code)
      : failure.code === code && failure.element === elements[0],
  );
  return STATES.find((wanted) => wanted !== 'mended' && own.some(({ state }) => state === wanted));
}

/** `invalid` and `unknown` need no finding of their own: a diagnostic gives their reason. */
function verdictAsDiagnostics(report: FileReport, baseline?: BaselineResult): Diagnostic[] {
  const { summary, conflict, verdict } = report;
  if (statusOf(report) === 'no limits to check')
    return [{ code: 'no-limits', severity: 'info', message: summary, elements: [] }];
  if (report.openLimits)
    return [{ code: 'open-limit', severity: 'info', message: summary, elements: report.openLimits }];
  if (verdict !== 'inconsistent') return [];
  const details = [...(baseline ? baselineDetails(baseline) : []), ...detailsWithFlags(report)];
  const message = [summary, ...details.map(({ label, text }) => `${label}: ${text}`)].join('\n');
  return [{ code: verdict, severity: 'error', message, elements: conflict?.elements ?? [], line: conflict?.line }];
}
