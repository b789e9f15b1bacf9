/** The methods by name. */
import { cycleCut } from './cycle-cut/method.js';
import { diagrams } from './diagrams/method.js';
import { expansion } from './expansion/method.js';
import { extremes } from './extremes/method.js';
import { game } from './game/method.js';
import { parts } from './parts/method.js';
import type { Method } from './method.js';
import type { MethodName } from './result.js';
import { stndCc } from './stnd-cc/method.js';
import { zones } from './zones/method.js';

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
