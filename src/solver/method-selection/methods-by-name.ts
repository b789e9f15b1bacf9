/** The methods by name. */
import { cycleCut } from '../methods/cycle-cut/method.js';
import { diagrams } from '../methods/symbolic/method.js';
import { expansion } from '../methods/expansion/method.js';
import { extremes } from '../methods/extremes/method.js';
import { game } from '../methods/reference-game/method.js';
import { parts } from '../methods/decomposition/method.js';
import type { Method } from '../methods/method.js';
import type { MethodName } from '../result.js';
import { stndCc } from '../methods/stnd-cc/method.js';
import { zones } from '../methods/zones/method.js';

export const methods: Record<MethodName, Method> = {
  zones,
  parts,
  extremes,
  'cycle-cut': cycleCut,
  'stnd-cc': stndCc,
  expansion,
  diagrams,
  game,
};
