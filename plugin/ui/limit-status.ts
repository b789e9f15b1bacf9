/** The icon, word and colour for each status of a limit, so that no result is shown by colour alone. */
import type { ShownStatus } from '../../src/check/limits/statuses.js';
import { STATUS_WORDS } from '../../src/pipeline/report/heading.js';
import type { IconName } from './icons.js';
import type { Tone } from './pill.js';

/** The worst first. */
export const LIMIT_STATUS: Record<ShownStatus, { icon: IconName; word: string; tone: Tone }> = {
  missed: { icon: 'missed', word: STATUS_WORDS.missed, tone: 'missed' },
  conflicting: { icon: 'missed', word: STATUS_WORDS.conflicting, tone: 'missed' },
  avoided: { icon: 'avoided', word: STATUS_WORDS.avoided, tone: 'warning' },
  open: { icon: 'open', word: STATUS_WORDS.open, tone: 'warning' },
  unknown: { icon: 'unknown', word: STATUS_WORDS.unknown, tone: 'limit' },
  'never-applies': { icon: 'info', word: STATUS_WORDS['never-applies'], tone: 'warning' },
  met: { icon: 'met', word: STATUS_WORDS.met, tone: 'limit' },
};
