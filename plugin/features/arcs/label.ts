/** The label of a limit, with its result once that is known. */
import type { TimeRange } from '../../../src/bpmn/model.js';
import { durationOn } from '../../../src/check/words/sentence.js';
import type { Translate } from '../../bpmn-js.js';
import { LIMIT_STATUS } from '../../ui/limit-status.js';
import type { Pill } from '../../ui/pill.js';
import type { Emphasis, LimitMark } from '../../../src/explain/emphasis.js';

export interface LimitLabel extends Pill {
  /** The result in a few words, with which `text` ends. */
  result?: string;
}

function inWords({ status, miss, budget }: LimitMark, range: TimeRange, t: Translate): string {
  const calendar = range.max === undefined ? range.minCalendar : range.maxCalendar;
  const time = (amount: number): string => durationOn(amount, calendar).text;
  switch (status) {
    case 'missed':
      return miss ? t('missed by {time}', { time: time(miss) }) : t('can be missed');
    case 'conflicting':
      return miss ? t('in conflict, missed by {time}', { time: time(miss) }) : t('in conflict');
    case 'open':
      if (budget === undefined) return t('open');
      return budget > 0 ? t('open, {time} left', { time: time(budget) }) : t('open, no time left');
    default:
      return t(status);
  }
}

export function limitLabelOf(
  id: string,
  text: string,
  range: TimeRange,
  { tone, blame, limits }: Emphasis,
  t: Translate,
): LimitLabel {
  const mark = limits.find(({ limit }) => limit === id);
  const isBlamed = tone !== 'warning' && blame.includes(id);
  if (!mark || (isBlamed && mark.status === 'unknown'))
    return isBlamed ? { tone: 'missed', icon: 'missed', text } : { tone: 'limit', icon: 'flag', text };
  const [look, result] = [LIMIT_STATUS[mark.status], inWords(mark, range, t)];
  return { tone: look.tone, icon: look.icon, text: `${text} · ${result}`, result };
}
