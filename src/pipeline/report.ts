import type { Diagnostic } from '../bpmn/diagnostic.js';

export const REPORT_FORMAT = 'ontime-report/1';

export type Verdict = 'consistent' | 'inconsistent' | 'unknown' | 'invalid';

export interface FileReport {
  path: string;
  verdict: Verdict;
  /** The verdict in one sentence. */
  summary: string;
  /** Reading, translating and checking. */
  milliseconds: number;
  /** How many limits there were to check. */
  limits?: number;
  /** The method that answered. */
  method?: string;
  conflict?: {
    /** Model elements, or for a network without them its time-points. */
    elements: string[];
    minimal: boolean;
    /** The line of the element that is most to blame. */
    line?: number;
  };
  diagnostics: Diagnostic[];
}

export interface Report {
  format: typeof REPORT_FORMAT;
  files: FileReport[];
}
