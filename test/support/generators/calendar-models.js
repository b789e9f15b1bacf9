/** Puts calendars on the random processes. */

export const DAY = 86_400_000;

export const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

const RANGES = new Set(['range', 'delay', 'limit']);

/** A copy with every time multiplied by `unit`, and each range on the calendar that `calendarOf` gives its owner. */
export function withCalendars(model, unit, calendarOf = () => undefined) {
  const onCalendar = (range, calendar) => {
    const copy = { ...range, ...(calendar && { minCalendar: calendar, maxCalendar: calendar }) };
    for (const side of ['min', 'max']) if (side in range) copy[side] *= unit;
    return copy;
  };
  const copy = (value) => {
    if (Array.isArray(value)) return value.map(copy);
    if (typeof value !== 'object') return value;
    if ('fromPoint' in value) return onCalendar(value, calendarOf(value, 'limit'));
    const result = {};
    for (const [key, item] of Object.entries(value)) {
      const calendar = RANGES.has(key) && calendarOf(value, value.contents ? 'limit' : key);
      result[key] = RANGES.has(key) ? onCalendar(item, calendar) : copy(item);
      if (calendar && value.kind === 'task') result.calendar = calendar;
    }
    return result;
  };
  return copy(model);
}
