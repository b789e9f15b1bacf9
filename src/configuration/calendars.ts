/** The shared calendars, and the lanes that get them by name. */
import type { ModelConfiguration } from '../bpmn/configured/model-configuration.js';
import type { Calendar } from '../calendar/calendar.js';
import { readHours } from '../calendar/hours.js';
import { readDate } from '../calendar/moments.js';
import { nameKey } from '../common/name-key.js';
import { quoted, quotedExactly } from '../common/quoted.js';
import type { ConfigurationEntries } from './entries.js';
import type { JsonValue } from './json-value.js';

const HOURS = 'Mon-Fri 08:00-16:00';
const EXAMPLE = `"open": "${HOURS}"`;
export const CALENDAR_FIELDS = ['name', 'open', 'closed', 'lanes'] as const;

type Shared = Pick<ModelConfiguration, 'calendars' | 'lanes'>;

export function readCalendars(all: JsonValue | undefined, entries: ConfigurationEntries): Shared {
  const shared: Shared = { calendars: [], lanes: [] };
  for (const { name: id, key, value } of all?.members(`"Lab": { ${EXAMPLE} }`) ?? []) {
    if (!/^[a-z_][\w.-]*$/i.test(id))
      key.fail(
        `${quotedExactly(id)} is no id for a calendar. Use one word of A to Z and digits, such as "Lab", and give it a "name".`,
      );
    const { name, open, closed, lanes } = value.fields(CALENDAR_FIELDS, 'field of a calendar', EXAMPLE);
    const calendar: Calendar = {
      id,
      name: name?.text('Laboratory') ?? id,
      open: hoursIn(open ?? value.fail(`The calendar "${id}" has no opening hours. Add ${EXAMPLE}, for example.`)),
    };
    const dates = closed?.list('"2027-03-26"').map(dateIn) ?? [];
    if (dates.length > 0) calendar.closed = dates;
    const named = lanes?.list('"Pathology"') ?? [];
    const unused = named.length === 0 ? `No model uses the calendar "${id}".` : undefined;
    shared.calendars.push({ ...entries.add(key.place, unused), calendar });
    for (const lane of named) addLane(lane, id, shared, entries);
  }
  return shared;
}

function addLane(lane: JsonValue, calendar: string, { lanes }: Shared, entries: ConfigurationEntries): void {
  const name = lane.text('Pathology');
  const earlier = lanes.find((other) => nameKey(other.name) === nameKey(name));
  if (earlier) lane.fail(`The lane ${quoted(name)} has the calendar "${earlier.calendar}" already. Keep one.`);
  lanes.push({ ...entries.add(lane.place, `No lane is called ${quoted(name)}.`, [name]), name, calendar });
}

function hoursIn(value: JsonValue): string {
  const text = value.text(HOURS);
  const hours = readHours(text);
  return 'problem' in hours ? value.fail(`The opening hours cannot be read. ${hours.problem}`) : text;
}

function dateIn(value: JsonValue): string {
  const text = value.text('2027-03-26');
  const date = readDate(text);
  return typeof date === 'number' ? text : value.fail(`A closed date cannot be read. ${date.problem}`);
}
