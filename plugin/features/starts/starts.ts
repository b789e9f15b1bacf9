/** The band of the dock that shows from which starts of a case the limits can be met. */
import { writeMoment } from '../../../src/calendar/moments.js';
import { findSafeStarts, usesCalendars, type CheckedModel } from '../../../src/explain/index.js';
import type { EventBus, Translate } from '../../bpmn-js.js';
import { fill, html } from '../../ui/dom.js';
import type { OntimeCheck } from '../check/check.js';
import { Unavailable } from '../check/server-checker.js';
import type { OntimeDock } from '../dock/dock.js';
import type { OntimeNavigation } from '../navigation/navigation.js';
import { hint, waiting } from '../results/section.js';
import type { OntimeWhatIf } from '../what-if/what-if.js';
import type { WeekStrip } from './week-strip.js';

const BUDGET = { timeout: 10 };

const hasStarts = (checked: CheckedModel): boolean =>
  checked.verdict !== 'invalid' && checked.limits.length > 0 && usesCalendars(checked);

/** Whether the limits hold only because a step is untimed, left out or held back, so that "safe" alone would say too much. */
const isQualified = ({ open, avoided, diagnostics }: CheckedModel): boolean =>
  open.length + avoided.length > 0 || diagnostics.some(({ code }) => code === 'must-wait');

/** The band is there only for a model with limits and calendars. A click on a start plays the run from it. */
export class OntimeStarts {
  static $inject = ['eventBus', 'ontimeCheck', 'ontimeDock', 'ontimeNavigation', 'ontimeWhatIf', 'translate'];

  private readonly band = html('div', { class: 'ontime-starts' });
  /** The model whose starts are on show, or on their way. */
  private checked?: CheckedModel;
  private strip?: WeekStrip;

  constructor(
    eventBus: EventBus,
    private readonly check: OntimeCheck,
    private readonly dock: OntimeDock,
    private readonly navigation: OntimeNavigation,
    private readonly whatIf: OntimeWhatIf,
    private readonly translate: Translate,
  ) {
    eventBus.on('ontime.state', () => this.follow());
    eventBus.on('ontime.played', ({ start }: { start?: number }) => this.strip?.mark(start));
  }

  private follow(): void {
    const { state } = this.check;
    const isPending = state.status === 'checking' || (state.status === 'done' && state.rough === true);
    const checked = state.status === 'done' && !isPending && hasStarts(state.checked) ? state.checked : undefined;
    // During a check the band keeps its place, so that the diagram does not jump at each edit.
    if (isPending) this.band.inert = true;
    else this.dock.showBand(this.band, checked !== undefined);
    if (checked === this.checked) return;
    this.checked = checked;
    if (checked) void this.show(checked);
  }

  private async show(checked: CheckedModel): Promise<void> {
    const t = this.translate;
    if (!this.band.inert || !this.band.hasChildNodes())
      fill(this.band, waiting(t('Looking at every start of the week…')));
    try {
      const [starts, { WeekStrip }] = await Promise.all([findSafeStarts(checked, BUDGET), import('./week-strip.js')]);
      if (checked !== this.checked) return;
      const play = (moment: number): void => this.whatIf.playFrom(writeMoment(moment));
      const proviso = isQualified(checked) && ` ${t('That holds only with the proviso of the verdict.')}`;
      const strip = (this.strip = new WeekStrip(starts!, [this.navigation.sentence(starts!.text), proviso], play, t));
      this.dock.keepInView(() => fill(this.band, strip.nodes));
    } catch (error) {
      if (checked !== this.checked) return;
      if (!(error instanceof Unavailable)) console.error(error);
      fill(this.band, hint(t('It could not be worked out which starts are safe.')));
    }
    this.band.inert = false;
  }
}
