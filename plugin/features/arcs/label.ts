/** The label of a limit, with its result once that is known. */
import { formatDuration } from '../../../src/bpmn/time/duration.js';
import type { Translate } from '../../bpmn-js.js';
import { LIMIT_STATUS } from '../../ui/limit-status.js';
import type { Pill } from '../../ui/pill.js';
import type { Emphasis, LimitMark } from '../../../src/explain/emphasis.js';

export interface LimitLabel extends Pill {
  /** The result in a few words, with which `text` ends. */
  result?: string;
}

function inWords({ status, miss, budget }: LimitMark, t: Translate): string {
  switch (status) {
    case 'missed':
      return miss ? t('missed by {time}', { time: formatDuration(miss) }) : t('can be missed');
    case 'conflicting':
      return miss ? t('in conflict, missed by {time}', { time: formatDuration(miss) }) : t('in conflict');
    case 'open':
      if (budget === undefined) return t('open');
      return budget > 0 ? t('open, {time} left', { time: formatDuration(budget) }) : t('open, no time left');
    default:
      return t(status);
  }
}

export function limitLabelOf(id: string, text: string, { tone, blame, limits }: Emphasis, t: Translate): LimitLabel {
  const mark = limits.find(({ limit }) => limit === id);
  const isBlamed = tone !== 'warning' && blame.includes(id);
  if (!mark || (isBlamed && mark.status === 'unknown'))
    return isBlamed ? { tone: 'missed', icon: 'missed', text } : { tone: 'limit', icon: 'flag', text };
  const [look, result] = [LIMIT_STATUS[mark.status], inWords(mark, t)];
  return { tone: look.tone, icon: look.icon, text: `${text} · ${result}`, result };
}
