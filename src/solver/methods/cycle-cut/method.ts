/**
 * The method `cycle-cut`. Without observations there is one scenario, so the expansion is the network itself as a
 * HyTND.
 */
import { expansion } from '../expansion/method.js';
import type { Method } from '../method.js';
import { refuseUncertainty } from '../refusals.js';
import { withShortcuts } from './shortcuts.js';

export const cycleCut: Method = { refuses: refuseUncertainty, solve: withShortcuts(expansion.solve) };
