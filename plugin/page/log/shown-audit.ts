/** The counts of the log that the page shows, for the report. They are kept here so that asking for them loads no more code. */
import type { Audit } from '../../../src/logs/audit/audit.js';

/** `counted` is absent while no log is shown, and gives nothing if the log could not be counted. */
export const shownAudit: { counted?: Promise<Pick<Audit, 'report' | 'gaps'> | undefined> } = {};
