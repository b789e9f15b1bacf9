/** The icon, word and sentence that sum up the state of a check. */
import { percent } from '../../../src/bpmn/time/share.js';
import type { Sentence } from '../../../src/check/findings.js';
import { HEADING_WORDS, headingIn, summaryIn } from '../../../src/pipeline/report/heading.js';
import type { Translate } from '../../bpmn-js.js';
import type { IconName } from '../../ui/icons.js';
import type { CheckState, DoneState } from '../check/check.js';

/** The icon and the words for each state, so that colour is never the only sign of it. */
export const HEADING_LOOKS = {
  closed: ['info', 'No diagram'],
  checking: ['busy', 'Checking'],
  offline: ['offline', 'Not checked'],
  consistent: ['met', HEADING_WORDS.consistent],
  estimated: ['estimate', HEADING_WORDS.estimated],
  'below-target': ['estimate', HEADING_WORDS['below-target']],
  avoided: ['avoided', HEADING_WORDS.avoided],
  open: ['open', HEADING_WORDS.open],
  'must-wait': ['hold', HEADING_WORDS['must-wait']],
  'no-limits': ['info', HEADING_WORDS['no-limits']],
  inconsistent: ['missed', HEADING_WORDS.inconsistent],
  unknown: ['unknown', HEADING_WORDS.unknown],
  invalid: ['error', HEADING_WORDS.invalid],
} as const satisfies Record<string, [IconName, string]>;

export interface Headline {
  name: keyof typeof HEADING_LOOKS;
  icon: IconName;
  word: string;
  sentence: Sentence;
  /** How often a limit at risk is missed, by estimate. */
  howOften?: string;
}

/** Whether a better sentence is on its way. */
export function isProvisional(state: CheckState): boolean {
  if (state.status !== 'done') return state.status === 'checking';
  const { checked, searching, cause, limitResults } = state;
  return searching && (checked.verdict === 'inconsistent' ? !cause : checked.open.length > 0 && !limitResults);
}

export function headlineOf(state: CheckState, t: Translate): Headline {
  const verdict = (name: Headline['name'], said: Sentence | string): Headline => ({
    name,
    icon: HEADING_LOOKS[name][0],
    word: t(HEADING_LOOKS[name][1]),
    sentence: typeof said === 'string' ? [{ kind: 'text', text: said }] : said,
  });
  switch (state.status) {
    case 'closed':
      return verdict('closed', '');
    case 'checking':
      return verdict('checking', t('Can every limit be met?'));
    case 'offline':
      return verdict('offline', t('The checker is not running. Start it with "ontime serve"; you can go on editing.'));
    case 'failed':
      return verdict('unknown', t('The check failed: {reason}', { reason: state.reason }));
    case 'done': {
      const name = headingIn(state);
      const howOften = name === 'inconsistent' && howOftenMissed(state, t);
      return { ...verdict(name, summaryIn(state)), ...(howOften && { howOften }) };
    }
  }
}

/** It speaks of the limit that the sentence names first. */
function howOftenMissed({ cause, judgement }: DoneState, t: Translate): string | undefined {
  const { met } = judgement?.estimate.limits.find(({ limit }) => limit === cause?.limit) ?? {};
  if (met === undefined) return undefined;
  const words = { name: judgement!.checked.catalog.label(cause!.limit!), share: percent(1 - met) };
  return t(
    cause!.alsoMissed.length > 0
      ? 'Estimate for {name}: missed in {share} of cases'
      : 'Estimate: missed in {share} of cases',
    words,
  );
}
