/** The calendars on which the bounds of a network count. */
import type { Calendar } from '../calendar/calendar.js';
import type { BoundCalendars, Network } from './network.js';

/** Nothing for a bound that counts all time. */
export function calendarOfBound(network: Network, item: BoundCalendars, side: 'min' | 'max'): Calendar | undefined {
  const wanted = item[`${side}Calendar`];
  return wanted === undefined ? undefined : network.calendars!.find(({ id }) => id === wanted);
}

/** Whether it is the wait for a weekly timer, whose bounds count ticks and no time. */
export const countsTicks = (network: Network, item: BoundCalendars): boolean =>
  (['min', 'max'] as const).some((side) => calendarOfBound(network, item, side)?.ticks);

/** The side of a link on whose calendar a duration counts. That is the maximum's, unless it is just the minimum. */
export const sideOfDuration = ({ min, max }: { min: number; max?: number }, duration: number): 'min' | 'max' =>
  max === undefined || (duration === min && min !== max) ? 'min' : 'max';
