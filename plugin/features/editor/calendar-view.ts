/** Shows the form of a calendar, with a picture of the week on which its hours are picked. */
import { closedDatesIn } from '../../../src/bpmn/read/calendars.js';
import { formatDays, formatHours, readHours, type Shift } from '../../../src/calendar/hours.js';
import type { Semantic, Translate } from '../../bpmn-js.js';
import { button, fill, html } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { displayName } from '../../ui/words.js';
import { OFFICE_HOURS } from '../forms/calendar-form.js';
import type { Form } from '../forms/form.js';
import { FormView } from './form-view.js';
import { WeekGrid } from './week-grid.js';

const PRESETS = {
  'Office hours': OFFICE_HOURS,
  'With Saturday morning': `${OFFICE_HOURS}; Sat 08:00-12:00`,
  'Every day': 'Mon-Sun 08:00-20:00',
  Nights: 'Mon-Sun 20:00-08:00',
  'Around the clock': 'Mon-Sun 00:00-24:00',
};

const MAX_USERS_NAMED = 8;

function namesOf(users: Semantic[], t: Translate): string {
  const names = users.slice(0, MAX_USERS_NAMED).map((user) => `"${displayName(user, t)}"`);
  const count = String(users.length - names.length);
  return count === '0' ? names.join(', ') : t('{names} and {count} more', { names: names.join(', '), count });
}

/** The text of the field `open` is what is saved. The picture shows it, and writes into it. */
export class CalendarView extends FormView {
  private readonly week: WeekGrid;
  private readonly workingDays = html('p', { class: 'ontime-hint' });
  private readonly usage = html('div', { class: 'ontime-usage' });

  /** `users` are the elements and limits on which the calendar is written. */
  constructor(
    form: Form,
    private readonly users: Semantic[],
    private readonly t: Translate,
    close: () => void,
  ) {
    super(form, t, close);
    this.node.classList.add('ontime-calendar-editor');
    this.week = new WeekGrid((shifts) => this.type('open', formatHours(shifts)), t);
    const [open, closed] = [this.input('open'), this.input('closed')];
    open.addEventListener('input', () => this.showHours());
    open.parentElement!.before(html('div', { class: 'ontime-field' }, this.presets(), this.week.node));
    open.parentElement!.append(this.workingDays);
    closed.parentElement!.classList.add('ontime-dates');
    closed.parentElement!.after(this.datePicker());
    this.grid.after(this.usage);
    if (form.remove) {
      const text = users.length > 0 ? t('Used by {names}.', { names: namesOf(users, t) }) : t('Nothing uses it yet.');
      fill(this.usage, html('p', { class: 'ontime-hint' }, text));
    }
    this.showHours();
    this.showProblems();
  }

  askToDelete(): void {
    const { t, users } = this;
    const warning = t('It is in use. Deleting it also takes it off {names}.', { names: namesOf(users, t) });
    const confirm = button({ class: 'ontime-button ontime-danger', click: () => super.remove() }, t('Delete anyway'));
    fill(this.usage, html('p', { class: 'ontime-problem', role: 'alert' }, icon('missed'), warning), confirm);
    confirm.focus();
  }

  protected override remove(): void {
    if (this.users.length > 0) this.askToDelete();
    else super.remove();
  }

  private input(key: string): HTMLInputElement {
    return this.grid.querySelector(`input[name=${key}]`)!;
  }

  /** Sets a field as if the user had typed into it. */
  private type(key: string, text: string): void {
    this.input(key).value = text;
    this.input(key).dispatchEvent(new Event('input'));
  }

  /** While the text cannot be read, the picture keeps the last hours that could. */
  private showHours(): void {
    const shifts = this.values.open.trim() ? readHours(this.values.open) : ([] as Shift[]);
    if ('problem' in shifts) return;
    this.week.show(shifts);
    const days = formatDays(shifts.map(({ day }) => day));
    fill(this.workingDays, days ? this.t('Working days: {days}', { days }) : this.t('It is never open.'));
  }

  private presets(): HTMLElement {
    const buttons = Object.entries(PRESETS).map(([label, hours]) =>
      button({ title: hours, click: () => this.type('open', hours) }, this.t(label)),
    );
    return html('p', { class: 'ontime-presets', role: 'group', 'aria-label': this.t('Usual hours') }, buttons);
  }

  private datePicker(): HTMLElement {
    const add = (): void => {
      if (!date.value) return date.focus();
      this.type('closed', [...new Set([...closedDatesIn(this.values.closed), date.value])].sort().join(' '));
      date.value = '';
      this.showProblems();
    };
    const keydown = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' || !date.value) return;
      event.preventDefault();
      add();
    };
    const date = html('input', { type: 'date', 'aria-label': this.t('A date on which it is closed'), keydown });
    // A date that was picked and not added would otherwise be lost.
    this.node.addEventListener('submit', () => date.value && add(), { capture: true });
    return html('div', { class: 'ontime-field ontime-date-picker' }, date, button({ click: add }, this.t('Add')));
  }
}
