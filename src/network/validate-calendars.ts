/** What must hold of the parts that `ontime-network/2` adds. */
import { readMoment } from '../calendar/moments.js';
import { faultOfCalendar } from '../calendar/validate.js';
import { quotedExactly } from '../common/quoted.js';
import { didYouMean } from '../common/spelling.js';
import { fail, type NetworkPath } from './network-error.js';
import { CALENDAR_NETWORK_FORMAT, hasCalendars, type Constraint, type Label, type Network } from './network.js';

export function validateCalendars(
  network: Network,
  validateLabel: (label: Label | undefined, path: NetworkPath) => void,
): void {
  if (!hasCalendars(network)) return refuseCalendars(network);
  const { calendars = [], start: { at, whileOpen = [] } = {} } = network;
  const ids = new Set<string>();
  calendars.forEach((calendar, index) => {
    const fault = faultOfCalendar(calendar);
    if (fault) fail(['calendars', index, fault.field], fault.problem);
    if (ids.has(calendar.id))
      fail(['calendars', index, 'id'], `Two calendars are called ${quotedExactly(calendar.id)}. Rename one of them.`);
    ids.add(calendar.id);
  });
  const validateId = (id: string | undefined, path: NetworkPath): void => {
    if (id !== undefined && !ids.has(id))
      fail(path, `There is no calendar ${quotedExactly(id)}. ${didYouMean(id, ids, 'Add it to the calendars.')}`);
  };

  const moment = at === undefined ? 0 : readMoment(at);
  if (typeof moment !== 'number') fail(['start', 'at'], moment.problem);
  whileOpen.forEach(({ calendar, label }, index) => {
    validateId(calendar, ['start', 'whileOpen', index, 'calendar']);
    validateLabel(label, ['start', 'whileOpen', index, 'label']);
  });
  for (const list of LISTS)
    network[list].forEach((item: Constraint, index) => {
      for (const side of ['min', 'max'] as const) {
        validateId(item[`${side}Calendar`], [list, index, `${side}Calendar`]);
        if (!Number.isSafeInteger(item[side] ?? 0))
          fail([list, index, side], `With calendars, times are whole milliseconds. Round ${item[side]}.`);
      }
      if (item.prompt && item.from !== item.to)
        fail([list, index, 'prompt'], 'A prompt constraint is about one time-point. Give it as both "from" and "to".');
    });
}

const LISTS = ['constraints', 'contingentLinks'] as const;

function refuseCalendars(network: Network): void {
  const reason = `Calendars need a later format. Say "format": "${CALENDAR_NETWORK_FORMAT}".`;
  for (const field of ['calendars', 'start'] as const) if (network[field]) fail([field], reason);
  for (const list of LISTS) {
    const index = network[list].findIndex((item: Constraint) => item.minCalendar ?? item.maxCalendar ?? item.prompt);
    if (index >= 0) fail([list, index], reason);
  }
}
