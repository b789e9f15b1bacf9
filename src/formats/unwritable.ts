/** The errors for a network that a format cannot hold. */
import { quotedExactly } from '../common/quoted.js';

/** The target format cannot hold the network. The message says what it would lose. */
export class UnwritableError extends Error {
  override readonly name = 'UnwritableError';
}

/** The format can hold all of the network but the order of some time-points within one instant. */
export class OrderLostError extends UnwritableError {}

const MAX_NAMES = 3;

/** `"A", "B", "C" and 2 more` */
export function quotedList(names: string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length - MAX_NAMES;
  return distinct.slice(0, MAX_NAMES).map(quotedExactly).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
