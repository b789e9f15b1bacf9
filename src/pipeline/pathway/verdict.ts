/** The verdict in one sentence, and what it means for a reader who has not seen the checker. */
import { markup } from '../../common/markup.js';
import { HEADING_WORDS, headingIn, summaryIn, type Heading } from '../report/heading.js';
import type { Findings } from './findings.js';
import { all, hint, sentence, type Content } from './text.js';

const MEANINGS: Record<Heading, string> = {
  consistent:
    'A team that starts each step as soon as it can, and follows any rules given here, meets every limit in every case that the diagram allows.',
  estimated: 'A limit with a target is judged by simulated cases. That is an estimate, and no guarantee.',
  'below-target': 'A limit with a target is judged by simulated cases, and too few of them meet it.',
  avoided: 'The limit is kept only by leaving a step out of the cases that would be late.',
  open: 'Nothing can be promised until the steps that have no time yet are given one.',
  'must-wait': 'Starting every step as soon as it can would break a limit.',
  'no-limits': 'The pathway sets no deadline, so nothing was checked.',
  inconsistent: 'Some case that the diagram allows breaks a limit, however well the team acts.',
  unknown: 'The check has no answer. This says neither that the limits are met, nor that they are missed.',
  invalid: 'The pathway cannot be checked until this is corrected.',
};

const SCOPE =
  'The check covers the order of the steps and their times, as the diagram states them. It does not cover staff, rooms or equipment, nor a step that takes longer than its range.';

export function verdictSection(findings: Findings): Content {
  const { checked } = findings;
  const heading = headingIn(findings);
  const isAnswered = !['no-limits', 'unknown', 'invalid'].includes(heading);
  const hasAssumptions = isAnswered && checked.diagnostics.some(({ assumption }) => assumption);
  const proviso = hasAssumptions && markup` This rests on the <a href="#assumptions">assumptions</a>.`;
  return markup`<section id="verdict" aria-label="Verdict" data-heading="${heading}">
<strong class="status">${HEADING_WORDS[heading]}</strong>
<p class="sentence">${sentence(summaryIn(findings))}</p>
${all(hint(MEANINGS[heading], proviso))}
</section>
${all(isAnswered && hint(SCOPE))}\n`;
}
