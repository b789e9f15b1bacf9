/** An estimate as a report holds it: with its sentences as plain text. */
import type { Sentence } from '../../check/findings.js';
import { plainText } from '../../check/words/sentence.js';
import type { Risk } from '../../risk/findings.js';
import type { ReportedEstimate } from './report.js';

const plain = <T extends { text: Sentence }>(finding: T): Omit<T, 'text'> & { text: string } => ({
  ...finding,
  text: plainText(finding.text),
});

export function reportedEstimate({ limits, play, rules, seed, complete, diagnostics }: Risk): ReportedEstimate {
  return {
    limits: limits.map((limit) => ({ ...plain(limit), factors: limit.factors.map(plain) })),
    ...{ play, rules: rules.map(plain), seed, complete, diagnostics },
  };
}
