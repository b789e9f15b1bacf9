import type { Sentence } from '../../../src/explain/findings.js';
import type { Translate } from '../../bpmn-js.js';
import type { IconName } from '../../ui/icons.js';
import type { CheckState } from '../check/check.js';

/** How each state is headed: never by colour alone. */
export const HEADINGS = {
  closed: ['info', 'No diagram'],
  checking: ['busy', 'Checking'],
  offline: ['offline', 'Not checked'],
  consistent: ['met', 'On time'],
  'no-limits': ['info', 'No limits'],
  inconsistent: ['missed', 'At risk'],
  unknown: ['unknown', 'Unknown'],
  invalid: ['error', 'Needs fixing'],
} as const satisfies Record<string, [IconName, string]>;

export interface Verdict {
  name: keyof typeof HEADINGS;
  icon: IconName;
  word: string;
  sentence: Sentence;
}

/** Whether a better sentence is on its way. */
export function isProvisional(state: CheckState): boolean {
  if (state.status !== 'done') return state.status === 'checking';
  return state.checked.verdict === 'inconsistent' && state.searching && !state.cause;
}

export function verdictOf(state: CheckState, t: Translate): Verdict {
  const verdict = (name: Verdict['name'], said: Sentence | string): Verdict => ({
    name,
    icon: HEADINGS[name][0],
    word: t(HEADINGS[name][1]),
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
      const { verdict: name, limits, summary } = state.checked;
      return verdict(
        name === 'consistent' && limits.length === 0 ? 'no-limits' : name,
        state.cause?.summary ?? summary,
      );
    }
  }
}
