import type { Cause } from '../explain/findings.js';
import { plainText } from '../explain/sentence.js';
import type { ReportedCause } from './report.js';

export function reportedCause({ kind, summary, detail, limit, miss, blame, path, scenario }: Cause): ReportedCause {
  const missed = limit === undefined ? {} : { limit, miss };
  return { kind, summary: plainText(summary), detail: plainText(detail), ...missed, blame, path, scenario };
}
