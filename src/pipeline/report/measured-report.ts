/** A report with what `measure: 'slack'` adds. Only the comparison reads this, and it is never printed. */
import type { Slack } from '../../check/findings.js';
import type { FileReport } from './report.js';

export interface MeasuredReport extends FileReport {
  measures?: {
    /** Each limit in words: `"Door to needle"` and `60 min`. */
    limits: { limit: string; name: string; range: string }[];
    /** In an inconsistent model it is measured with the failing limits left out. */
    slack: Omit<Slack, 'text'>[];
    /** False if the time ran out first. */
    complete: boolean;
  };
}
