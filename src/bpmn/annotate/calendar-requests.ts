/** The requests of `ontime annotate` about calendars, read from the text of its options. */
import { formatHours, readHours } from '../../calendar/hours.js';
import { readDate } from '../../calendar/moments.js';
import { quoted } from '../../common/quoted.js';
import { closedDatesIn } from '../read/calendars.js';
import { AnnotateError, newLimitCalled, split, type CalendarRequest, type Request } from './request.js';
import { normalised } from './select.js';

/** `hours` are like `Lab=Mon-Fri 08:00-16:00`, and `closed` like `Lab=2027-03-26`. Gives one request for each calendar. */
export function calendarRequests(hours: string[], closed: string[]): CalendarRequest[] {
  const requests = new Map<string, CalendarRequest>();
  const requestFor = (selector: string): CalendarRequest => {
    if (selector.includes('*') || selector === 'none')
      throw new AnnotateError(`${quoted(selector)} cannot name a calendar. Give the id or the name of one.`);
    if (!requests.has(normalised(selector))) requests.set(normalised(selector), { kind: 'calendar', selector });
    return requests.get(normalised(selector))!;
  };
  for (const text of hours) {
    const [selector, value] = split(text, 'Lab=Mon-Fri 08:00-16:00');
    const request = requestFor(selector);
    if (request.open) throw new AnnotateError(`${quoted(selector)} is given twice. Join its hours with ";".`);
    request.open = value === 'none' ? value : checkedHours(value);
  }
  for (const text of closed) {
    const [selector, value] = split(text, 'Lab=2027-03-26 2027-03-29');
    const request = requestFor(selector);
    request.closed = [...new Set([...(request.closed ?? []), ...checkedDates(value)])].sort();
  }
  return [...requests.values()];
}

function checkedHours(text: string): string {
  const shifts = readHours(text);
  if ('problem' in shifts) throw new AnnotateError(shifts.problem);
  return formatHours(shifts);
}

function checkedDates(text: string): string[] {
  const dates = text === 'none' ? [] : closedDatesIn(text);
  const fault = dates.map(readDate).find((read) => typeof read !== 'number');
  if (fault) throw new AnnotateError(fault.problem);
  return dates;
}

/** `Pathology=Lab`, or `Pathology=none`. */
export function useCalendarRequest(text: string): Request {
  const [selector, calendar] = split(text, 'Pathology=Lab');
  return { kind: 'useCalendar', selector, calendar };
}

/** Moves each calendar for a requested limit `FROM->TO` into that request, since the file may not have the limit yet. */
export function withCalendarsOfNewLimits(requests: Request[]): Request[] {
  return requests.filter((request) => {
    if (request.kind !== 'useCalendar') return true;
    const limit = newLimitCalled(request.selector, requests);
    if (limit) limit.calendar = request.calendar;
    return !limit;
  });
}
