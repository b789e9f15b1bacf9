/** The label of a limit, with its result once that is known. */
import type { TimeRange } from '../../../src/bpmn/model.js';
import { durationOn } from '../../../src/check/words/sentence.js';
import { formatShare, percent } from '../../../src/bpmn/time/share.js';
import type { Translate } from '../../bpmn-js.js';
import { LIMIT_STATUS } from '../../ui/limit-status.js';
import type { Pill } from '../../ui/pill.js';
import type { Emphasis, LimitMark, TargetMark } from '../../../src/explain/emphasis.js';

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
    case 'never-applies':
      return t('never applies');
    default:
      return t(status);
  }
}

const TARGET_LOOKS = {
  reached: { tone: 'estimate', words: 'met in ≈ {met}, target {target}' },
  missed: { tone: 'missed', words: 'met in ≈ {met}, below {target}' },
  unknown: { tone: 'warning', words: 'met in ≈ {met}, too close to {target}' },
} as const;

function targetLabelOf(text: string, { met, target, status = 'unknown' }: TargetMark, t: Translate): LimitLabel {
  const { tone, words } = TARGET_LOOKS[status];
  const shares = { met: percent(met ?? 0), target: formatShare(target!) };
  const result = t(met === undefined ? 'target {target}' : words, shares).replace(/≈ (?=\D)/, '');
  return { tone, icon: 'estimate', text: `${text} · ${result}`, result };
}

export function limitLabelOf(
  id: string,
  text: string,
  range: TimeRange,
  { tone, blame, limits, targets }: Emphasis,
  t: Translate,
): LimitLabel {
  const target = targets?.find(({ limit }) => limit === id);
  if (target) return targetLabelOf(text, target, t);
  const mark = limits.find(({ limit }) => limit === id);
  const isBlamed = tone !== 'warning' && blame.includes(id);
  if (!mark || (isBlamed && mark.status === 'unknown'))
    return isBlamed ? { tone: 'missed', icon: 'missed', text } : { tone: 'limit', icon: 'flag', text };
  const [look, result] = [LIMIT_STATUS[mark.status], inWords(mark, range, t)];
  return { tone: look.tone, icon: look.icon, text: `${text} · ${result}`, result };
}
