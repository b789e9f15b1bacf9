/** How often each limit is met in simulated cases. */
import { folded } from '../../check/words/folding.js';
import { count, roughly } from '../../logs/words.js';
import { thinned } from '../../logs/spread.js';
import type { LimitEstimate } from '../../risk/findings.js';
import type { Pathway } from './findings.js';
import { figures, hint, histogramPlace, list, message, paragraph, section, sentence, subsection } from './text.js';
import type { Content } from './text.js';

const MAX_FACTORS = 2;

export function estimatesSection({ judgement }: Pathway): Content {
  const limits = judgement?.estimate.limits.filter(({ met }) => met !== undefined) ?? [];
  if (!judgement || limits.length === 0) return undefined;
  const { catalog, gaps, rules, play, complete, diagnostics } = judgement.estimate;
  const runs = Math.max(...limits.map((limit) => limit.runs));
  const card = (estimate: LimitEstimate): Content => {
    const { limit, text, factors } = estimate;
    const details = [spreadInWords(estimate), ...factors.slice(0, MAX_FACTORS).map((factor) => sentence(factor.text))];
    return figures(
      [paragraph(sentence(text)), details.map((detail) => hint(detail))],
      histogramPlace(catalog.rangeOf(limit), 'estimate', thinned(gaps.get(limit) ?? [])),
    );
  };
  const premises = [
    ...(judgement.replacesRules ? [] : rules.map(({ text }) => sentence(text))),
    play === 'strategy' && 'The team makes each of its choices as the checker would, which no short rule describes.',
    ...folded(diagnostics.filter(({ assumption }) => assumption)).map((found) => message(found.message)),
  ];
  return section(
    'estimates',
    'How often each limit is met',
    hint(
      `Estimated from ${count(runs)} simulated cases, with 99% confidence intervals. This is no guarantee.`,
      !complete && ' The time ran out before all cases were played.',
    ),
    limits.sort((a, b) => a.met! - b.met!).map(card),
    subsection('What the estimate takes for granted', list(premises)),
  );
}

function spreadInWords({ gap, countsOpenTime }: LimitEstimate): Content {
  const clock = countsOpenTime ? ', counting only open time' : '';
  return gap && `Half take at most ${roughly(gap.median)}, and nine in ten at most ${roughly(gap.p90)}${clock}.`;
}
