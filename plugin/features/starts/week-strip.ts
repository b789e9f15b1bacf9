/** Draws the week with the result for each start of a case, and the dates around holidays that differ from it. */
import { DAY, WEEK } from '../../../src/calendar/calendar.js';
import { formatTimeOfDay } from '../../../src/calendar/hours.js';
import { formatDate, isDated, weekdayOf } from '../../../src/calendar/moments.js';
import { shortWeekday, WEEKDAYS } from '../../../src/calendar/weekdays.js';
import type { SafeStarts } from '../../../src/check/findings.js';
import { periodInWords, roundFigure } from '../../../src/check/words/moments.js';
import type { Translate } from '../../bpmn-js.js';
import { button, html, type Child, type DomAttributes } from '../../ui/dom.js';
import { icon, type IconName } from '../../ui/icons.js';
import { startWithin, stretchesNearHolidays, stretchesOfWeek, type StartResult, type Stretch } from './stretches.js';

/** Each result also has a pattern of its own in the stylesheet, so that colour is never all that tells them apart. */
const LOOKS: Record<StartResult, { word: string; icon?: IconName }> = {
  safe: { word: 'Safe', icon: 'met' },
  unsafe: { word: 'Unsafe', icon: 'missed' },
  undecided: { word: 'Undecided', icon: 'unknown' },
  impossible: { word: 'No case starts' },
};

/** More dates than this are folded away. */
const FIRST_DATES = 4;

const percentOfWeek = (time: number): string => `${(100 * time) / WEEK}%`;

export class WeekStrip {
  readonly nodes: Child;
  private readonly marker = html('span', { class: 'ontime-played', hidden: true });
  private readonly monday: number;

  /** `sentence` says the same in words. `play` gets the start that was picked. */
  constructor(
    starts: SafeStarts,
    sentence: Child,
    private readonly play: (moment: number) => void,
    private readonly t: Translate,
  ) {
    this.monday = starts.week.from;
    const stretches = stretchesOfWeek(starts.week);
    const days = WEEKDAYS.map((_, day) => html('span', {}, t(shortWeekday(day))));
    this.nodes = [
      html('header', {}, html('p', { class: 'ontime-starts-text' }, sentence), this.legend(stretches)),
      html('div', { class: 'ontime-strip-days', 'aria-hidden': 'true' }, days),
      this.strip(stretches),
      this.dates(stretchesNearHolidays(starts)),
    ];
  }

  /** Points at the start of the run that is on show. A dated start has no place in the ordinary week. */
  mark(start: number | undefined): void {
    this.marker.hidden = start === undefined || isDated(start);
    if (start !== undefined) this.marker.style.left = percentOfWeek((start - this.monday) % WEEK);
  }

  private legend(stretches: Stretch[]): HTMLElement {
    const entries = Object.entries(LOOKS)
      .filter(([result]) => stretches.some((stretch) => stretch.result === result))
      .map(([result, { word }]) => html('li', {}, html('i', { 'data-result': result }), this.t(word)));
    return html('ul', { 'aria-hidden': 'true' }, entries);
  }

  private strip(stretches: Stretch[]): HTMLElement {
    const pieces = stretches.map((stretch) => {
      const style = `left: ${percentOfWeek(stretch.from - this.monday)}; width: ${percentOfWeek(stretch.to - stretch.from)}`;
      return stretch.result === 'impossible'
        ? html('span', { style, 'data-result': stretch.result, title: this.describe(stretch) })
        : this.playButton(stretch, { style, class: '', tabindex: -1 });
    });
    const buttons = pieces.filter((piece) => piece instanceof HTMLButtonElement);
    buttons[0]?.setAttribute('tabindex', '0');
    const keydown = (event: KeyboardEvent): void => {
      const at = buttons.indexOf(event.target as HTMLButtonElement);
      const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: buttons.length - 1 }[event.key];
      if (next === undefined || !buttons[next]) return;
      event.preventDefault();
      for (const [place, each] of buttons.entries()) each.tabIndex = place === next ? 0 : -1;
      buttons[next].focus();
    };
    const label = this.t('Starts of a case in an ordinary week');
    return html('div', { class: 'ontime-strip', role: 'toolbar', 'aria-label': label, keydown }, pieces, this.marker);
  }

  private dates(stretches: Stretch[]): Child {
    const buttons = stretches.map((stretch) => this.playButton(stretch, {}, this.dateOf(stretch)));
    const rest = buttons.slice(FIRST_DATES);
    const click = (): void => {
      more.replaceWith(...rest);
      rest[0].focus();
    };
    const more = button({ click }, this.t('{count} more', { count: String(rest.length) }));
    const shown = [this.t('Around holidays:'), buttons.slice(0, FIRST_DATES), rest.length > 0 && more];
    return buttons.length > 0 && html('p', { class: 'ontime-dated-starts' }, shown);
  }

  /** `Fri 2027-03-26`, with its hours unless it is the whole day. */
  private dateOf({ from, to }: Stretch): string {
    const [first, last] = [from, to].map((moment) => formatTimeOfDay(roundFigure(moment - from + (from % DAY))));
    const hours = first === '00:00' && last === '24:00' ? '' : ` ${first}–${last}`;
    return `${this.t(shortWeekday(weekdayOf(from)))} ${formatDate(from)}${hours}`;
  }

  private describe(stretch: Stretch): string {
    return `${this.t(LOOKS[stretch.result].word)} ${periodInWords(stretch)}.`;
  }

  /** On the strip a click plays the start under the pointer. A key, or a click on a date, plays the middle. */
  private playButton(stretch: Stretch, attributes: DomAttributes, text?: string): HTMLElement {
    const click = ({ clientX, detail }: MouseEvent): void => {
      const { left, width } = node.getBoundingClientRect();
      this.play(startWithin(stretch, text || detail === 0 ? 0.5 : (clientX - left) / width));
    };
    const label = `${this.describe(stretch)} ${this.t('Play that run.')}`;
    const shared = { 'data-result': stretch.result, 'aria-label': label, title: label, click };
    const node = button({ ...shared, ...attributes }, icon(LOOKS[stretch.result].icon!), text);
    return node;
  }
}
