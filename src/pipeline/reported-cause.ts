import type { Cause } from '../explain/findings.js';
import { plainText } from '../explain/sentence.js';
import type { ReportedCause } from './report.js';

export function reportedCause(cause: Cause): ReportedCause {
  const { kind, summary, detail, limit, miss, alsoMissed, blame, path, scenario } = cause;
  const missed = limit === undefined ? {} : { limit, miss };
  return { kind, summary: plainText(summary), detail: plainText(detail), ...missed, alsoMissed, blame, path, scenario };
}
