/** Tells from a limit alone whether it counts from one round of a loop to the next. */
import type { Limit } from './model.js';

/** A negative bound lets `to` come before `from`, so such a limit always pairs its ends within one round. */
export const hasNegativeBound = ({ min = 0, max = 0 }: Limit): boolean => min < 0 || max < 0;

/** Whether the limit leads from an element to its next time round, and not from its start to its own end. */
export const isBetweenRounds = (limit: Limit): boolean =>
  limit.from === limit.to && (limit.fromPoint === 'end' || limit.toPoint === 'start') && !hasNegativeBound(limit);
