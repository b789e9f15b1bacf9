/** The what-if tab: joins the pickers, the simulation and the chart. */
import type { Scenario } from '../../../src/check/findings.js';
import { simulate, uncertaintiesOf, usesCalendars, type CheckedModel } from '../../../src/explain/index.js';
import type { Timeline } from '../../../src/explain/simulation/findings.js';
import type { EventBus, Translate } from '../../bpmn-js.js';
import { button, fill, html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { LIMIT_STATUS } from '../../ui/limit-status.js';
import type { OntimeCheck } from '../check/check.js';
import { Unavailable } from '../check/server-checker.js';
import type { OntimeDock } from '../dock/dock.js';
import type { OntimeMarks } from '../marks/marks.js';
import type { OntimeNavigation } from '../navigation/navigation.js';
import { hint, waiting } from '../results/section.js';
import { SPAN_OF_UNTIMED_RUN } from './axis.js';
import { chart } from './chart.js';
import { emphasisOfRun, openInRun, openLimitsOf } from './outcome.js';
import { pickersFor, stillPossible, type Picker } from './pickers.js';
import { startPicker } from './start-picker.js';

const TAB = 'what-if';
const BUDGET = { timeout: 10 };
const PATIENCE_MS = 200;
const noPicks = (): Scenario => ({ outcomes: {}, durations: {} });

/**
 * The tab that plays one run: the user picks what the environment does, and sees what follows. Fires `ontime.played`
 * with the start of the run on show, if there is one.
 */
export class OntimeWhatIf {
  static $inject = ['eventBus', 'ontimeCheck', 'ontimeDock', 'ontimeMarks', 'ontimeNavigation', 'translate'];

  private readonly controls = html('div', { class: 'ontime-pickers' });
  private readonly summary = html('p', { class: 'ontime-summary', role: 'status' });
  private readonly drawing = html('div');
  private readonly panel: HTMLElement;
  private picks = noPicks();
  private pickers?: Picker[];
  /** The model whose run is on show, or on its way. */
  private checked?: CheckedModel;
  private playing = false;
  private again = false;

  constructor(
    private readonly eventBus: EventBus,
    private readonly check: OntimeCheck,
    private readonly dock: OntimeDock,
    private readonly marks: OntimeMarks,
    private readonly navigation: OntimeNavigation,
    private readonly translate: Translate,
  ) {
    this.panel = dock.addTab(TAB, 'What if');
    this.panel.append(
      this.controls,
      html('div', { class: 'ontime-timeline', tabindex: 0 }, this.summary, this.drawing),
    );
    eventBus.on(['ontime.state', 'ontime.tab'], () => this.follow());
    eventBus.on('diagram.clear', () => void (this.picks = noPicks()));
    eventBus.on('ontime.showWorstCase', () => {
      this.picks = noPicks();
      dock.select(TAB);
    });
  }

  /** Shows the tab with the worst run of a case that starts then, like `Fri 14:00` or `2027-03-26T14:00`. */
  playFrom(start: string): void {
    const isShown = this.checked !== undefined;
    this.picks = { ...noPicks(), start };
    this.dock.select(TAB);
    if (isShown) this.start(this.picks);
  }

  private follow(): void {
    const { state } = this.check;
    const waits = state.status === 'checking' || (state.status === 'done' && state.rough === true);
    const playable =
      !waits && state.status === 'done' && ['consistent', 'inconsistent'].includes(state.checked.verdict);
    const checked = playable && this.dock.shown === TAB ? state.checked : undefined;
    if (!checked) this.panel.inert = waits;
    if (!playable && !waits) this.say(hint(this.translate('A run can be played once the diagram has a verdict.')));
    else if (this.dock.shown !== TAB) this.say();
    if (checked === this.checked) return;
    this.checked = checked;
    this.marks.show(undefined);
    this.eventBus.fire('ontime.played');
    if (!checked) return;
    const start = usesCalendars(checked) ? this.picks.start : undefined;
    this.start({ ...stillPossible(this.picks, uncertaintiesOf(checked)), start });
  }

  private say(message?: HTMLElement): void {
    fill(this.controls);
    fill(this.summary);
    fill(this.drawing, message);
  }

  private start(picks: Scenario): void {
    this.picks = picks;
    this.pickers = undefined;
    // The previous run stays in view, faded, so that the panel does not flash if the new one comes quickly.
    const { checked } = this;
    const wait = (): void => {
      if (this.pickers || checked !== this.checked || !this.playing) return;
      this.say(waiting(this.translate('Playing the worst case…')));
      this.panel.inert = false;
    };
    setTimeout(wait, PATIENCE_MS);
    void this.play();
  }

  /** Plays one run at a time. Picks that change meanwhile, as when a slider is dragged, lead to one more run. */
  private async play(): Promise<void> {
    this.again = this.playing;
    const { checked } = this;
    if (this.playing || !checked) return;
    this.playing = true;
    try {
      const timeline = await simulate(checked, structuredClone(this.picks), BUDGET);
      if (checked === this.checked) this.show(checked, timeline);
    } catch (error) {
      if (checked === this.checked) this.fail(error as Error);
    }
    this.playing = false;
    if (this.again) void this.play();
  }

  private fail(error: Error): void {
    if (error instanceof Unavailable) return this.check.restart();
    this.panel.inert = false;
    this.marks.show(undefined);
    if (!this.pickers) fill(this.controls, this.heading());
    fill(this.summary);
    fill(this.drawing, html('p', { class: 'ontime-problem', role: 'alert' }, icon('error'), error.message));
  }

  private heading(): HTMLElement {
    const click = (): void => this.start(noPicks());
    const worst = button({ 'data-key': 'worst', click }, this.translate('Worst case'));
    return html('header', {}, html('h3', {}, this.translate('Suppose')), worst);
  }

  private show(checked: CheckedModel, timeline: Timeline): void {
    const t = this.translate;
    this.panel.inert = false;
    if (!this.pickers) {
      this.pickers = pickersFor(
        uncertaintiesOf(checked),
        timeline.duration || SPAN_OF_UNTIMED_RUN,
        this.picks,
        () => void this.play(),
        t,
      );
      if (usesCalendars(checked)) {
        const hasHolidays = checked.units.some(({ unit }) =>
          unit.network.calendars?.some(({ closed }) => closed?.length),
        );
        this.pickers.unshift(startPicker(this.picks, hasHolidays, () => void this.play(), t));
      }
      // The controls that matter in this run come first. Later runs do not reorder them.
      for (const picker of this.pickers) picker.update(timeline);
      const isUnused = (node: HTMLElement): number => Number(node.classList.contains('ontime-unused'));
      const nodes = this.pickers.map(({ node }) => node).sort((a, b) => isUnused(a) - isUnused(b));
      fill(
        this.controls,
        this.heading(),
        nodes.length > 0 ? nodes : hint(t('Nothing is uncertain, so there is only this run.')),
      );
    } else for (const picker of this.pickers) picker.update(timeline);
    this.showOutcome(checked, timeline);
  }

  private showOutcome(checked: CheckedModel, timeline: Timeline): void {
    const { navigation, translate: t } = this;
    const open = openInRun(timeline);
    const emphasis = emphasisOfRun(checked, timeline, open);
    const avoided = emphasis.limits.flatMap(({ limit, status }) => (status === 'avoided' ? limit : []));
    const note = (text: string, ids: string[]): Child =>
      ids.length > 0 && [
        ' ',
        t(text),
        [...new Set(ids)].map((id, at) => [at > 0 ? ', ' : ' ', navigation.link(id)]),
        '.',
      ];
    const notes = [
      note(
        'Counted as quick as can be, with no time yet:',
        open.flatMap(({ untimed }) => untimed),
      ),
      note('Avoided in this run:', avoided),
    ];
    const isQualified = [openLimitsOf(checked), checked.avoided, checked.targets, emphasis.held].some(
      ({ length }) => length > 0,
    );
    this.panel.classList.toggle('ontime-qualified', isQualified);
    this.summary.dataset.met = timeline.limits.length > 0 ? String(timeline.met) : '';
    const sign = timeline.met ? (emphasis.limits[0]?.status ?? 'met') : 'missed';
    const isIdle = sign === 'met' && timeline.limits.length === 0;
    fill(
      this.summary,
      icon(isIdle ? 'info' : LIMIT_STATUS[sign].icon),
      html('span', {}, navigation.sentence(timeline.summary), notes),
    );
    fill(this.drawing, chart(timeline, new Set(open.map(({ limit }) => limit)), navigation, t));
    this.marks.show(emphasis);
    this.eventBus.fire('ontime.played', { start: timeline.start });
  }
}
