/** The cause of an inconsistency as a report holds it, with its sentences as plain text. */
import type { Cause } from '../../check/findings.js';
import { plainText } from '../../check/words/sentence.js';
import type { ReportedCause } from './report.js';

export function reportedCause(cause: Cause): ReportedCause {
  const { kind, summary, detail, limit, miss, alsoMissed, blame, path, scenario } = cause;
  const missed = limit === undefined ? {} : { limit, miss };
  return { kind, summary: plainText(summary), detail: plainText(detail), ...missed, alsoMissed, blame, path, scenario };
}
