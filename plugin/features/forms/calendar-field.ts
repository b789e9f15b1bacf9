/** What a form needs to say which calendar an element or a limit has. */
import type { TreeElement } from '../../../src/bpmn/read/moddle-tree.js';
import { takesCalendar } from '../../../src/bpmn/read/settings.js';
import { formatDurationOn } from '../../../src/bpmn/time/duration.js';
import { countsWorkingDays } from '../../../src/bpmn/time/range.js';
import { DAY } from '../../../src/calendar/calendar.js';
import { isAnyOf, type Semantic, type Translate } from '../../bpmn-js.js';
import { displayName } from '../../ui/words.js';
import type { Properties } from '../editing/editing.js';
import { calendarIdOn, CONSTRAINT } from '../model/document.js';
import type { OntimeModel } from '../model/model.js';
import { differ, typedRange, type FormField, type FormLink, type Values } from './form.js';

/** The key of the field is `calendar`. Its empty value stands for an element that names none. */
export interface CalendarField {
  /** As the document has it. */
  value: string;
  /** None while the file has no calendars. */
  fields(typed: Values): FormField[];
  links(typed: Values): FormLink[];
  changes(typed: Values, opened: Values): Properties;
}

export const mayHaveCalendar = (semantic: Semantic): boolean =>
  isAnyOf(semantic, CONSTRAINT) || takesCalendar(semantic as unknown as TreeElement);

function meaningOn(semantic: Semantic | undefined, model: OntimeModel): string {
  if (!semantic || isAnyOf(semantic, CONSTRAINT)) return 'Only open time counts.';
  if (!mayHaveCalendar(semantic)) return 'A calendar cannot stand here. Put it on the tasks, or on a limit.';
  if (isAnyOf(semantic, 'bpmn:Lane')) return 'Its tasks go on only in these hours, unless they have their own.';
  const startsCases = isAnyOf(semantic, 'bpmn:StartEvent') && !model.hasDuration(semantic.id);
  return startsCases ? 'Cases come only in these hours.' : 'Its time passes only in these hours.';
}

/** Says what days mean under opening hours. Plain days are seldom what was meant. */
function meaningOfDays(typed: Values, t: Translate): string | undefined {
  const range = typedRange(typed);
  const side = (['max', 'min'] as const).find(
    (key) => range[key]! >= DAY && !countsWorkingDays(range, key) && !/^[\d.,\s]+h/.test(typed[key]),
  );
  const words = side && { time: typed[side].trim(), hours: formatDurationOn(range[side]!, {}) };
  if (!words && countsWorkingDays(range)) return t('Working days are the days on which it opens.');
  return words && t('"{time}" is {hours} of open time. For whole days, write "working days".', words);
}

export function editLink(calendar: Semantic, t: Translate): FormLink {
  return { label: t('Edit {name}…', { name: displayName(calendar, t) }), opens: { calendar } };
}

/** `semantic` is absent for a limit that is yet to be made. An element that cannot have a calendar gets no field. */
export function calendarField(semantic: Semantic | undefined, model: OntimeModel, t: Translate): CalendarField {
  const value = (semantic && calendarIdOn(semantic)) ?? '';
  const isOffered = !semantic || mayHaveCalendar(semantic);
  const inherited = semantic && !value ? model.calendarOf(semantic.id) : undefined;
  const chosen = (typed: Values): Semantic | undefined => model.calendarWithId(typed.calendar) ?? inherited;
  const isInLane = isAnyOf(semantic, 'bpmn:Activity') && value !== '';
  const none = inherited
    ? t(isAnyOf(semantic, 'bpmn:Lane') ? 'From the configuration: {name}' : 'As its lane: {name}', {
        name: displayName(inherited, t),
      })
    : t(isInLane ? 'None of its own' : 'None');
  const known = model.calendars.filter(({ id }) => id && (isOffered || id === value));
  const options = [
    { value: '', label: none },
    ...known.map((known) => ({ value: known.id, label: displayName(known, t) })),
  ];
  if (!options.some((option) => option.value === value)) options.push({ value, label: value });
  return {
    value,
    fields(typed) {
      const calendar = chosen(typed);
      const hint =
        calendar && `${calendar.get('open') ?? ''}. ${meaningOfDays(typed, t) ?? t(meaningOn(semantic, model))}`;
      return options.length > 1 ? [{ key: 'calendar', label: t('Calendar'), options, hint }] : [];
    },
    links(typed) {
      if (!semantic || !isOffered) return [];
      const calendar = chosen(typed);
      const label = t(known.length > 0 ? 'New calendar…' : 'Opening hours…');
      return [...(calendar ? [editLink(calendar, t)] : []), { label, opens: { user: semantic } }];
    },
    changes: (typed, opened) => (differ(typed, opened, ['calendar']) ? { calendar: typed.calendar || undefined } : {}),
  };
}
