/** Puts a file's report together, also where the check gave no verdict. */
import { diagnostic, type Code } from '../../bpmn/codes.js';
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import type { FileReport } from './report.js';

/** A report without the path of its file and the time that it took. */
export type FileFindings = Omit<FileReport, 'path' | 'milliseconds'>;

/** `milliseconds` is the time of the check itself, without the evidence and the explanation that were asked for. */
export interface TimedFindings {
  findings: FileFindings;
  milliseconds: number;
}

/** The time is rounded to a tenth of a millisecond. */
export function reportOf(path: string, { verdict, summary, ...rest }: FileFindings, milliseconds: number): FileReport {
  return { path, verdict, summary, milliseconds: Math.round(milliseconds * 10) / 10, ...rest };
}

/** The findings on a file whose check this diagnostic prevents. */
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
