/** The form for a calendar: its name, its opening hours and its holidays. */
import { closedDatesIn } from '../../../src/bpmn/read/calendars.js';
import { readHours } from '../../../src/calendar/hours.js';
import { readDate } from '../../../src/calendar/moments.js';
import { isAnyOf, type Semantic, type Translate } from '../../bpmn-js.js';
import { displayName } from '../../ui/words.js';
import { propertiesOf, type OntimeEditing, type Properties } from '../editing/editing.js';
import type { OntimeModel } from '../model/model.js';
import { differ, type CalendarSubject, type Form, type Values } from './form.js';

export const OFFICE_HOURS = 'Mon-Fri 08:00-16:00';

function problemsOf(typed: Values, isNameTaken: boolean, t: Translate): Values {
  const hours = readHours(typed.open);
  const date = closedDatesIn(typed.closed)
    .map(readDate)
    .find((read) => typeof read !== 'number');
  return {
    ...(isNameTaken && { name: t('Another calendar has this name.') }),
    ...('problem' in hours && { open: t(hours.problem) }),
    ...(date && { closed: t(date.problem) }),
  };
}

function written({ name, open, closed }: Values): Properties {
  const dates = [...new Set(closedDatesIn(closed))].sort().join(' ');
  return { name: name.trim() || undefined, open: open.trim(), closed: dates || undefined };
}

/** A lane lends its name to its new calendar. */
function newName(user: Semantic, taken: string[], t: Translate): string {
  const stem = isAnyOf(user, 'bpmn:Lane') && user.name?.trim() ? displayName(user, t) : t('Opening hours');
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem} ${number}`;
  return name;
}

export function calendarForm(subject: CalendarSubject, model: OntimeModel, editing: OntimeEditing, t: Translate): Form {
  const taken = model.calendars
    .filter((other) => !('calendar' in subject) || other !== subject.calendar)
    .map((other) => displayName(other, t));
  const {
    name = '',
    open = '',
    closed = '',
  }: Properties = 'calendar' in subject
    ? propertiesOf(subject.calendar)
    : { name: newName(subject.user, taken, t), open: OFFICE_HOURS };
  const values: Values = { name, open, closed };
  const shared: Omit<Form, 'title' | 'save'> = {
    values,
    fields: () => [
      { key: 'name', label: t('Name'), placeholder: t('e.g. Laboratory') },
      { key: 'open', label: t('Open'), placeholder: t('e.g. Mon-Fri 08:00-16:00; Sat 09:00-12:00') },
      { key: 'closed', label: t('Closed on'), placeholder: t('e.g. 2027-03-26 2027-03-29') },
    ],
    problems: (typed) => problemsOf(typed, typed.name !== name && taken.includes(typed.name.trim()), t),
  };
  if ('user' in subject) {
    const title = t('New calendar for {name}', { name: displayName(subject.user, t) });
    return { ...shared, title, save: (typed) => void editing.addCalendar(written(typed), subject.user) };
  }
  const { calendar } = subject;
  if (model.isShared(calendar)) {
    const hint = t('A change gives this model its own copy, and leaves the configuration as it is.');
    return {
      ...shared,
      title: t('Calendar from the configuration'),
      fields: (typed) => shared.fields(typed).map((field) => (field.key === 'name' ? { ...field, hint } : field)),
      save: (typed) => void (differ(typed, values) && editing.addCalendar(written(typed), undefined, calendar.id)),
    };
  }
  return {
    ...shared,
    title: t('Calendar'),
    save(typed) {
      const changes = Object.entries(written(typed)).filter(([key]) => differ(typed, values, [key]));
      if (changes.length > 0) editing.set(calendar, Object.fromEntries(changes));
    },
    remove: () => editing.removeCalendar(calendar),
    removeLabel: t('Delete calendar'),
  };
}
