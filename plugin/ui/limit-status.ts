/** The icon, word and colour for each status of a limit. */
import type { LimitResult } from '../../src/check/findings.js';
import { STATUS_WORDS } from '../../src/pipeline/report/heading.js';
import type { IconName } from './icons.js';
import type { Tone } from './pill.js';

/** How the result for a limit looks, in the list of results and on the diagram: never by colour alone. */
export const LIMIT_STATUS: Record<LimitResult['status'], { icon: IconName; word: string; tone: Tone }> = {
  missed: { icon: 'missed', word: STATUS_WORDS.missed, tone: 'missed' },
  conflicting: { icon: 'missed', word: STATUS_WORDS.conflicting, tone: 'missed' },
  avoided: { icon: 'avoided', word: STATUS_WORDS.avoided, tone: 'warning' },
  open: { icon: 'open', word: STATUS_WORDS.open, tone: 'warning' },
  unknown: { icon: 'unknown', word: STATUS_WORDS.unknown, tone: 'limit' },
  met: { icon: 'met', word: STATUS_WORDS.met, tone: 'limit' },
};
