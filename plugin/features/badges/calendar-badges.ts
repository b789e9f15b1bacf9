/** The pills that show opening hours, and the ticks of a weekly timer. */
import { hasBound } from '../../../src/bpmn/time/range.js';
import { DAY } from '../../../src/calendar/calendar.js';
import { formatDays, formatTimeOfDay } from '../../../src/calendar/hours.js';
import { isAnyOf, type Semantic, type Translate } from '../../bpmn-js.js';
import { pillSize, type Pill } from '../../ui/pill.js';
import { displayName, shortened } from '../../ui/words.js';
import { placesInLane } from '../drawing/places.js';
import type { Sheet } from '../drawing/sheet.js';
import type { OntimeModel } from '../model/model.js';

const MAX_HOURS_LENGTH = 44;
const MAX_TIMES_OF_DAY = 2;

/** "next Tue 14:00". Nothing if the ticks take more than a few words. */
export function ticksText(ticks: number[], t: Translate): string | undefined {
  const days = [...new Set(ticks.map((tick) => Math.floor(tick / DAY)))];
  const times = [...new Set(ticks.map((tick) => formatTimeOfDay(tick % DAY)))];
  if (times.length > MAX_TIMES_OF_DAY || days.length * times.length !== ticks.length) return undefined;
  return t('next {days} {times}', { days: formatDays(days), times: times.join(', ') });
}

/** Whether no other pill names the calendar of this element, as that of a time does. */
function needsOwnPill(user: Semantic, model: OntimeModel): boolean {
  const { nodes, flows } = model.reading;
  return !hasBound(nodes.get(user.id)?.range ?? flows.get(user.id)?.delay ?? {});
}

/** Draws the hours of each lane and start event that has a calendar, and of anything else that has one but no time. */
export function drawOpeningHours(sheet: Sheet, model: OntimeModel, t: Translate): void {
  for (const calendar of model.calendars) {
    const hours = calendar.get('open') ?? '';
    const pill: Pill = { tone: 'fixed', icon: 'calendar', text: shortened(hours, MAX_HOURS_LENGTH) };
    for (const user of model.usersOf(calendar)) {
      const shape = sheet.own(user.id);
      if (!shape || !needsOwnPill(user, model)) continue;
      const words = { name: model.nameOf(user.id), calendar: displayName(calendar, t), hours };
      const title = t('{name} has the calendar {calendar}: {hours}.', words);
      const where = isAnyOf(user, 'bpmn:Lane') ? placesInLane(shape, pillSize(pill)) : shape;
      sheet.place(pill, where, { kind: 'range', id: user.id, title });
    }
  }
}
