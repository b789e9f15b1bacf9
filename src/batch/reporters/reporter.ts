/** What each format of `ontime check` implements. formats.ts lists them. */
import type { CheckedFile } from '../run/check-all.js';
import type { Tally } from '../tally.js';

/** Writes a report piece by piece and keeps no more than a bounded amount, so that a run of any size takes the same memory. */
export interface Reporter {
  opening: string;
  file(checked: CheckedFile): string;
  closing(tally: Tally): string;
  /** What the user should know about the finished report, for standard error. */
  remark?(): string | undefined;
}

export interface ReporterOptions {
  strict: boolean;
  /** Whether the run has a baseline. */
  hasBaseline?: boolean;
  /** For text: only the files that fail. */
  quiet: boolean;
  /** For text: whether it goes to a terminal that shows colours. */
  colour: boolean;
}
