/** Networks for one start of a case. */
import { readMoment } from '../calendar/moments.js';
import { hasCalendars, type Network } from './network.js';

/** A copy for a case that starts at this moment, given as `readMoment` takes it. Without calendars all starts are alike. */
export function withStart(network: Network, at: string | undefined): Network {
  return at !== undefined && hasCalendars(network) ? { ...network, start: { ...network.start, at } } : network;
}

/** The moment at which the case starts, if the network names one. */
export const givenStartOf = ({ start }: Network): number | undefined =>
  start?.at === undefined ? undefined : (readMoment(start.at) as number);

/** Whether the environment picks the start, and it matters which. */
export const hasOpenStart = (network: Network): boolean => hasCalendars(network) && network.start?.at === undefined;
