/** The house limits, which hold between two names in every model that has both. */
import type { EntryPlace, NamedEnd, LimitEntry, ModelConfiguration } from '../bpmn/configured/model-configuration.js';
import { formatBound, isWrittenInDays } from '../bpmn/time/duration.js';
import { countsWorkingDays } from '../bpmn/time/range.js';
import { readTarget } from '../bpmn/time/share.js';
import { reversal } from '../bpmn/times-table/cells.js';
import { pointedName } from '../bpmn/times-table/limit-ends.js';
import { quoted } from '../common/quoted.js';
import { didYouMean } from '../common/spelling.js';
import type { ConfigurationEntries } from './entries.js';
import type { JsonValue } from './json-value.js';
import { readBound } from './times.js';

const EXAMPLE = '"from": "Triage", "to": "CT scan", "max": "25 min"';
export const LIMIT_FIELDS = ['name', 'from', 'fromPoint', 'to', 'toPoint', 'min', 'max', 'calendar', 'target'] as const;

type Calendars = ModelConfiguration['calendars'];

export function readLimits(
  all: JsonValue | undefined,
  calendars: Calendars,
  entries: ConfigurationEntries,
): LimitEntry[] {
  return all?.list(`{ ${EXAMPLE} }`).map((value) => limitIn(value, calendars, entries)) ?? [];
}

export function addLimitEntry(
  place: Omit<EntryPlace, 'entry'>,
  from: NamedEnd,
  to: NamedEnd,
  entries: ConfigurationEntries,
): EntryPlace {
  const names = [from, to].map(({ name }) => pointedName(name)?.name ?? name);
  return entries.add(place, `No model has both ${quoted(from.name)} and ${quoted(to.name)}.`, names);
}

function limitIn(value: JsonValue, calendars: Calendars, entries: ConfigurationEntries): LimitEntry {
  const fields = value.fields(LIMIT_FIELDS, 'field of a limit', EXAMPLE);
  const [from, to] = (['from', 'to'] as const).map((end): NamedEnd => {
    const name =
      fields[end] ?? value.fail(`The limit has no "${end}". Write it like { ${EXAMPLE} }, or use "processLimit".`);
    return { name: name.text('Triage'), point: fields[`${end}Point`]?.oneOf(['start', 'end'] as const) };
  });
  if (!fields.min && !fields.max) value.fail('The limit has neither "min" nor "max". Give it one.');
  const range = { ...readBound(fields.min, 'min'), ...readBound(fields.max, 'max') };
  const reversed = reversal(range);
  if (reversed) value.fail(reversed.problem);
  const calendar = fields.calendar && calendarIn(fields.calendar, calendars, entries);
  if (calendar && fields.max && !countsWorkingDays(range) && isWrittenInDays(fields.max.text(''))) {
    const hours = formatBound({ max: range.max, maxCalendar: { id: calendar } }, 'max');
    fields.max.fail(
      `On a calendar only open time counts, so this is ${hours} of opening hours. Write "working days", or give the hours.`,
    );
  }
  const [name, target] = [fields.name?.text('Door to CT'), fields.target && targetIn(fields.target)];
  return { ...addLimitEntry(value.place, from, to, entries), name, from, to, range, calendar, target };
}

function calendarIn(value: JsonValue, calendars: Calendars, entries: ConfigurationEntries): string {
  const id = value.text('Lab');
  const ids = calendars.map(({ calendar }) => calendar.id);
  if (!ids.includes(id))
    value.fail(`There is no calendar ${quoted(id)}. ${didYouMean(id, ids, 'Add it under "calendars".')}`);
  entries.note({ matched: [calendars[ids.indexOf(id)].entry] });
  return id;
}

/** A target of 100% asks for every case, as a limit without one does. */
function targetIn(value: JsonValue): number | undefined {
  const text = value.text('85%');
  const read = readTarget(text);
  if ('problem' in read) return value.fail(`The target ${quoted(text)} ${read.problem}`);
  return read.value === 1 ? undefined : read.value;
}
