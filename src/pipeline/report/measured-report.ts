/** A report with what `measure: 'slack'` adds. Only the comparison reads this, and it is never printed. */
import type { Calendar } from '../../calendar/calendar.js';
import type { Slack } from '../../check/findings.js';
import type { FileReport } from './report.js';

/** A limit in words: `"Door to needle"` and `60 min`. */
export interface LimitInWords {
  limit: string;
  name: string;
  range: string;
  /** The calendar on which its slack is counted, if there is one. */
  calendar?: Calendar;
}

export interface MeasuredReport extends FileReport {
  measures?: {
    limits: LimitInWords[];
    /** In an inconsistent model it is measured with the failing limits left out. */
    slack: Omit<Slack, 'text'>[];
    /** False if the time ran out first. */
    complete: boolean;
  };
}
