import type { LogColumns } from './log.js';

/** A log that cannot be used. The message names the place and the cure. */
export class LogError extends Error {
  override readonly name = 'LogError';

  constructor(
    message: string,
    /** The option that would settle it. */
    readonly option?: 'columns' | 'dates' | 'timeZone' | 'encoding' | 'sheet' | 'match',
    /** The headings of the log, and the columns that were found among them, if reading got that far. */
    public table?: { headings: string[]; columns: LogColumns },
  ) {
    super(message);
  }
}
