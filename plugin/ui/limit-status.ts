/** The icon, word and colour for each status of a limit. */
import type { LimitResult } from '../../src/check/findings.js';
import type { IconName } from './icons.js';
import type { Tone } from './pill.js';

/** How the result for a limit looks, in the list of results and on the diagram: never by colour alone. */
export const LIMIT_STATUS: Record<LimitResult['status'], { icon: IconName; word: string; tone: Tone }> = {
  missed: { icon: 'missed', word: 'Missed', tone: 'missed' },
  conflicting: { icon: 'missed', word: 'In conflict', tone: 'missed' },
  avoided: { icon: 'avoided', word: 'Avoided', tone: 'warning' },
  open: { icon: 'open', word: 'Open', tone: 'warning' },
  unknown: { icon: 'unknown', word: 'Unknown', tone: 'limit' },
  met: { icon: 'met', word: 'Met', tone: 'limit' },
};
