/** An estimate as a report holds it: with its sentences as plain text. */
import type { Risk } from '../../risk/findings.js';
import { plainFinding } from './plain-finding.js';
import type { ReportedEstimate } from './report.js';

export function reportedEstimate({ limits, play, rules, seed, complete, diagnostics }: Risk): ReportedEstimate {
  return {
    limits: limits.map((limit) => ({ ...plainFinding(limit), factors: limit.factors.map(plainFinding) })),
    play,
    rules: rules.map(plainFinding),
    seed,
    complete,
    diagnostics,
  };
}
