/** What `explain` adds to the report of a BPMN file. */
import { DEFAULT_SECONDS } from '../../check/solver-queries.js';
import type { CheckedModel } from '../../check/checked-model.js';
import { findLimitResults } from '../../explain/limit-results/limit-results.js';
import { findMargins } from '../../explain/slack/margins.js';
import { findRepairs } from '../../explain/repair/repairs.js';
import { findRules } from '../../explain/rules/rules.js';
import { plainText } from '../../check/words/sentence.js';
import { Deadline } from '../../common/deadline.js';
import { plainFinding } from '../report/plain-finding.js';
import { reportedCause } from '../report/reported-cause.js';
import type { FileFindings } from '../report/verdict-report.js';

/** No step may use all the time that is left, or a model with many limits would get no repairs and no rules. */
const SHARE_FOR_LIMIT_RESULTS = 1 / 3;
const SHARE_FOR_MARGINS = 2 / 3;

export async function withExplanation(
  findings: FileFindings,
  checked: CheckedModel,
  timeout = DEFAULT_SECONDS,
): Promise<FileFindings> {
  const deadline = new Deadline(timeout);
  const limitResults = await findLimitResults(checked, { timeout: timeout * SHARE_FOR_LIMIT_RESULTS });
  const repairs = await findRepairs(checked, deadline.asTimeout());
  const margins = await findMargins(checked, { timeout: deadline.secondsLeft * SHARE_FOR_MARGINS });
  const rules = await findRules(checked, deadline.asTimeout());
  return {
    ...findings,
    ...(checked.open.length > 0 && { summary: plainText(limitResults.summary) }),
    limitResults: limitResults.results.map(plainFinding),
    explanation: {
      repairs: repairs.repairs.map(plainFinding),
      avoiding: repairs.avoiding
        .map(plainFinding)
        .map((repair) => ({ ...repair, consequence: plainText(repair.consequence) })),
      furtherCauses: repairs.furtherCauses.map(reportedCause),
      durations: margins.durations.map(plainFinding),
      slack: margins.slack.map(plainFinding),
      rules: rules.rules.map(plainFinding),
      timings: rules.timings.map(plainFinding),
      complete: [limitResults, repairs, margins, rules].every(({ complete }) => complete),
    },
  };
}
