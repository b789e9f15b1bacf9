/** What `explain` adds to the report of a BPMN file. */
import { DEFAULT_SECONDS } from '../explain/asker.js';
import type { CheckedModel } from '../explain/check-model.js';
import type { Sentence } from '../explain/findings.js';
import { findMargins } from '../explain/margins.js';
import { findRepairs } from '../explain/repairs.js';
import { findRules } from '../explain/rules/rules.js';
import { plainText } from '../explain/sentence.js';
import { Clock } from './clock.js';
import type { Explanation } from './report.js';
import { reportedCause } from './reported-cause.js';

function plain<T extends { text: Sentence }>(findings: T[]): (Omit<T, 'text'> & { text: string })[] {
  return findings.map((finding) => ({ ...finding, text: plainText(finding.text) }));
}

export async function explanationOf(checked: CheckedModel, timeout = DEFAULT_SECONDS): Promise<Explanation> {
  const clock = new Clock(timeout);
  const { repairs, furtherCauses, ...repairing } = await findRepairs(checked, clock.left());
  // Half the time is kept for the rules, lest a model with many limits get none.
  const { durations, slack, ...measuring } = await findMargins(checked, { timeout: timeout / 2 });
  const { rules, ...ruling } = await findRules(checked, clock.left());
  return {
    repairs: plain(repairs),
    furtherCauses: furtherCauses.map(reportedCause),
    durations: plain(durations),
    slack: plain(slack),
    rules: plain(rules),
    complete: repairing.complete && measuring.complete && ruling.complete,
  };
}
