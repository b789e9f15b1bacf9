/** Picks one start of a case, so that a single run can be told. */
import { eased } from '../../analysis/bounds.js';
import type { BoundReference } from '../../analysis/question.js';
import type { Visit } from '../../bpmn/translation.js';
import { HOUR, ORDINARY_WEEK, SECOND } from '../../calendar/calendar.js';
import { clockOf } from '../../calendar/clock.js';
import { writeMoment } from '../../calendar/moments.js';
import type { Period } from '../../calendar/periods.js';
import { hasRoundTimes, type SolverQueries } from '../../check/solver-queries.js';
import { NEARLY } from '../../check/words/moments.js';
import { hasCalendars, type Label, type Network } from '../../network/network.js';

const MONDAY_MORNING = ORDINARY_WEEK + 9 * HOUR;
const CLOSED_START = 'start:closed';

/** Monday at 09:00, or the first moment after that at which a case can come. */
export function typicalStart({ start, calendars }: Network): number {
  const calendar = calendars?.find(({ id }) => id === start?.whileOpen?.[0]?.calendar);
  return clockOf(calendar).after(MONDAY_MORNING, 0);
}

/**
 * A copy for a case that starts at this moment. If cases come in several ways and only some of those are open then, no
 * limit binds for the others. Constraints keep their positions.
 */
export function startingAt(network: Network, moment: number): Network {
  if (!hasCalendars(network)) return network;
  const started = { ...network, start: { at: writeMoment(moment) } };
  const ways = network.start?.at === undefined ? (network.start?.whileOpen ?? []) : [];
  const isClosed = (id: string): boolean =>
    clockOf(network.calendars!.find((calendar) => calendar.id === id)).after(moment, 0) > moment;
  const closed = ways.flatMap(({ calendar, label }) => (label && isClosed(calendar) ? [label] : []));
  if (closed.length === 0 || (closed.length > 1 && closed.length === ways.length)) return started;
  return {
    ...started,
    conditions: [...network.conditions, { letter: CLOSED_START, anyOf: closed }],
    constraints: network.constraints.map((item) =>
      item.ordered || item.prompt ? item : { ...item, label: ifOpenAtStart(item.label) },
    ),
  };
}

const ifOpenAtStart = (label = ''): Label => `${label} !${CLOSED_START}`.trim();

/** The spans in just those runs that can happen in a network from `startingAt`. */
export function possibleSpans({ conditions }: Network, spans: Visit[]): Visit[] {
  if (!conditions.some(({ letter }) => letter === CLOSED_START)) return spans;
  return spans.map((span) => ({ ...span, label: ifOpenAtStart(span.label) }));
}

/** The network eased by all but a moment of what it needs, so that it fails only from its worst starts. */
export function barelyFailing(
  network: Network,
  bounds: BoundReference[],
  { amount, open }: { amount: number; open: boolean },
): Network {
  return eased(network, bounds, amount - (open || !hasRoundTimes(network) ? 1 : NEARLY + 1));
}

/** The first start from which the network fails. A week without holidays comes first. */
export async function failingStart(network: Network, queries: SolverQueries): Promise<number | undefined> {
  const [period] = (await queries.starts(network)).unsafe;
  return period && tellingMoment(period);
}

/** The beginning if that is at a round time or just after one. Otherwise the first round time, or else the end. */
function tellingMoment({ from, to }: Period): number {
  return from % SECOND <= NEARLY ? from : Math.min(Math.ceil(from / SECOND) * SECOND, to - 1);
}
