/** What `explain` adds to the report of a BPMN file. */
import { DEFAULT_SECONDS } from '../../check/solver-queries.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Sentence } from '../../check/findings.js';
import { findLimitResults } from '../../explain/limit-results/limit-results.js';
import { findMargins } from '../../explain/slack/margins.js';
import { findRepairs } from '../../explain/repair/repairs.js';
import { findRules } from '../../explain/rules/rules.js';
import { plainText } from '../../check/words/sentence.js';
import { Clock } from '../clock.js';
import { reportedCause } from '../report/reported-cause.js';
import type { FileFindings } from '../report/verdict-report.js';

function plain<T extends { text: Sentence }>(findings: T[]): (Omit<T, 'text'> & { text: string })[] {
  return findings.map((finding) => ({ ...finding, text: plainText(finding.text) }));
}

export async function explained(
  findings: FileFindings,
  checked: CheckedModel,
  timeout = DEFAULT_SECONDS,
): Promise<FileFindings> {
  const clock = new Clock(timeout);
  // No part gets all the time, lest a model with many limits get no repairs or no rules.
  const { results, summary, ...judging } = await findLimitResults(checked, { timeout: timeout / 3 });
  const { repairs, avoiding, furtherCauses, ...repairing } = await findRepairs(checked, clock.left());
  const { durations, slack, ...measuring } = await findMargins(checked, {
    timeout: (clock.left().timeout ?? Infinity) / 2,
  });
  const { rules, timings, ...ruling } = await findRules(checked, clock.left());
  return {
    ...findings,
    ...(checked.open.length > 0 && { summary: plainText(summary) }),
    limitResults: plain(results),
    explanation: {
      repairs: plain(repairs),
      avoiding: plain(avoiding).map((repair) => ({ ...repair, consequence: plainText(repair.consequence) })),
      furtherCauses: furtherCauses.map(reportedCause),
      durations: plain(durations),
      slack: plain(slack),
      rules: plain(rules),
      timings: plain(timings),
      complete: [judging, repairing, measuring, ruling].every(({ complete }) => complete),
    },
  };
}
