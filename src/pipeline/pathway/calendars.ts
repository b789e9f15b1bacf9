/** The opening hours and holidays on which times count. */
import type { Entry } from '../../bpmn/times-table/entries.js';
import type { Calendar } from '../../calendar/calendar.js';
import { MONDAY_TO_FRIDAY, ownIdOf } from '../../calendar/working-days.js';
import { grouped } from '../../common/grouped.js';
import { markup, type Markup } from '../../common/markup.js';
import { hint, name, row, section, table, type Content } from './text.js';

/** Those that it starts on and counts on. The ticks of a weekly timer are no calendar to a reader. */
export function calendarsUsedBy({ node, range }: Entry): Calendar[] {
  return [node?.calendar, range.minCalendar, range.maxCalendar].flatMap((calendar) =>
    calendar?.open ? [calendar] : [],
  );
}

export function calendarLabel(calendar: Calendar): Markup {
  return name(calendar.id === MONDAY_TO_FRIDAY.id ? 'Working days' : (calendar.name ?? ownIdOf(calendar)));
}

export function calendarsSection(entries: Entry[]): Content {
  const uses = entries.flatMap((entry) => calendarsUsedBy(entry).map((calendar) => ({ calendar, entry })));
  if (uses.length === 0) return undefined;
  const rows = [...grouped(uses, ({ calendar }) => ownIdOf(calendar)).values()].map((alike) => {
    const { calendar } = alike.find((use) => !use.calendar.countsDays) ?? alike[0];
    const users = [...new Set(alike.map(({ entry }) => entry))];
    return row([
      calendarLabel(calendar),
      calendar.countsDays ? calendar.open!.replace(' 00:00-24:00', '') : calendar.open,
      calendar.closed?.map((date) => markup`<span class="time">${date}</span> `) ?? '–',
      users.map(({ label }, place) => [place > 0 && ', ', name(label)]),
    ]);
  });
  return section(
    'calendars',
    'Opening hours',
    table(['Calendar', 'Open', 'Closed on', 'Used by'], { rows }),
    hint('A time on a calendar passes only while that is open. A working day counts whole.'),
  );
}
