/** A finding as a report holds it: with its sentence as plain text. */
import type { Sentence } from '../../check/findings.js';
import { plainText } from '../../check/words/sentence.js';
import type { InPlainText } from './report.js';

export function plainFinding<Finding extends { text: Sentence }>(finding: Finding): InPlainText<Finding, 'text'> {
  return { ...finding, text: plainText(finding.text) };
}
