import { diagnostic, type Code } from '../../bpmn/codes.js';
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import type { FileReport } from './report.js';

/** A report without what only `checkFile` knows. */
export type FileFindings = Omit<FileReport, 'path' | 'milliseconds'>;

export function reportOf(path: string, { verdict, summary, ...rest }: FileFindings, milliseconds: number): FileReport {
  return { path, verdict, summary, milliseconds, ...rest };
}

export function stoppedBy(found: Diagnostic): FileFindings {
  return { verdict: found.severity === 'error' ? 'invalid' : 'unknown', summary: found.message, diagnostics: [found] };
}

/** `invalid` if the code is that of an error, and otherwise `unknown`. */
export function stoppedReport(path: string, code: Code, message: string): FileReport {
  return reportOf(path, stoppedBy(diagnostic(code, message)), 0);
}

/** For a fault of the checker's own. */
export function failedWith(error: unknown): FileFindings {
  const reason = error instanceof Error ? error.message : String(error);
  return stoppedBy(diagnostic('internal-error', `The checker failed on this file: ${reason}`));
}
