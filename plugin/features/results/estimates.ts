/** The section that says how often each limit is met in simulated cases. */
import type { Judgement, LimitEstimate } from '../../../src/risk/index.js';
import { html, type Child } from '../../ui/dom.js';
import { histogram } from '../../ui/histogram.js';
import { icon } from '../../ui/icons.js';
import { hint, list, type SectionContext } from './section.js';

const MAX_FACTORS = 2;

/** Limits with a target come first, and then the others from the least often met. */
export function howOftenSection({ estimate, targets }: Judgement, { t, navigation }: SectionContext): Child {
  const others = estimate.limits.filter(({ target, met }) => target === undefined && met !== undefined);
  const limits = [...targets, ...others.sort((a, b) => a.met! - b.met!)];
  const card = ({ limit, text, factors }: LimitEstimate): Child =>
    html(
      'div',
      { 'data-estimate': limit },
      html('p', {}, navigation.sentence(text)),
      histogram(estimate.catalog.rangeOf(limit), [{ kind: 'estimate', gaps: estimate.gaps.get(limit) ?? [] }], t),
      factors
        .slice(0, MAX_FACTORS)
        .map((factor) => html('p', { class: 'ontime-hint' }, navigation.sentence(factor.text))),
    );
  const assumed = estimate.diagnostics.filter(({ assumption }) => assumption);
  return (
    limits.length > 0 &&
    html(
      'section',
      { class: 'ontime-section ontime-how-often' },
      html('h3', {}, icon('estimate'), t('How often (an estimate)')),
      list(limits.map(card)),
      estimate.rules.length > 0 &&
        html(
          'p',
          {},
          t('If you follow these rules:'),
          estimate.rules.map(({ text }) => [' ', navigation.sentence(text)]),
        ),
      assumed.map(({ message }) => hint(message)),
    )
  );
}
