/** The control for when a case starts: a day of the week or a date, and a time. Until it is used, it shows the worst start. */
import { DAY } from '../../../src/calendar/calendar.js';
import { formatTimeOfDay } from '../../../src/calendar/hours.js';
import { formatDate, isDated, readMoment, weekdayOf } from '../../../src/calendar/moments.js';
import { shortWeekday, WEEKDAYS } from '../../../src/calendar/weekdays.js';
import type { Scenario } from '../../../src/check/findings.js';
import type { Translate } from '../../bpmn-js.js';
import { html } from '../../ui/dom.js';
import type { Picker } from './pickers.js';

/** The date is offered only `withDates`: without holidays, every week is the same. */
export function startPicker(picks: Scenario, withDates: boolean, changed: () => void, t: Translate): Picker {
  const change = (): void => {
    const start = `${date.value || weekday.value} ${time.value}`;
    // A field that is still being typed in gives no moment yet.
    if (typeof readMoment(start) !== 'number') return;
    picks.start = start;
    changed();
  };
  const changeWeekday = (): void => {
    date.value = '';
    change();
  };
  const options = WEEKDAYS.map((name, day) => html('option', { value: shortWeekday(day) }, t(name)));
  const weekday = html('select', { 'aria-label': t('Day of the week'), change: changeWeekday }, options);
  const time = html('input', { type: 'time', 'aria-label': t('Time of day'), change });
  const date = html('input', { type: 'date', 'aria-label': t('Date, to count the holidays'), change });
  const node = html(
    'fieldset',
    { class: 'ontime-picker ontime-start' },
    html('legend', {}, t('The case starts')),
    html('div', { class: 'ontime-options' }, weekday, time, withDates && date),
  );
  const show = (field: HTMLInputElement | HTMLSelectElement, value: string): void => {
    if (field.value !== value) field.value = value;
  };
  return {
    node,
    update({ start }) {
      const moment = picks.start === undefined ? start! : (readMoment(picks.start) as number);
      show(weekday, shortWeekday(weekdayOf(moment)));
      show(time, formatTimeOfDay(moment % DAY));
      show(date, isDated(moment) ? formatDate(moment) : '');
      node.classList.toggle('ontime-picked', picks.start !== undefined);
    },
  };
}
