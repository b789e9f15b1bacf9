/** Sets of moments that repeat every week. */
import { ORDINARY_WEEK, startOfWeek, WEEK } from '../../calendar/calendar.js';
import { intersection, united, type Period } from '../../calendar/periods.js';

export const WHOLE_WEEK: Period = { from: ORDINARY_WEEK, to: ORDINARY_WEEK + WEEK };

export const inOrdinaryWeek = (set: readonly Period[]): Period[] => intersection(set, [WHOLE_WEEK]);

/** The moments of the period whose likes in the ordinary week are in the set. */
export function repeatedOver(set: readonly Period[], period: Period): Period[] {
  const [weekly, copies]: Period[][] = [inOrdinaryWeek(set), []];
  for (let shift = startOfWeek(period.from) - ORDINARY_WEEK; ORDINARY_WEEK + shift < period.to; shift += WEEK)
    copies.push(...weekly.map(({ from, to }) => ({ from: from + shift, to: to + shift })));
  return intersection(united(copies), [period]);
}
