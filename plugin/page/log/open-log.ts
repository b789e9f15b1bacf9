/** Shows a log on the open diagram, and counts anew after each edit. The page loads this when it is first given a log. */
import { Catalog } from '../../../src/check/words/catalog.js';
import type { Canvas, EventBus, Injector } from '../../bpmn-js.js';
import type { OntimeCheck } from '../../features/check/check.js';
import type { OntimeDock } from '../../features/dock/dock.js';
import { DRAW_PRIORITY, type OntimeDrawing } from '../../features/drawing/drawing.js';
import type { Sheet } from '../../features/drawing/sheet.js';
import type { OntimeEditing } from '../../features/editing/editing.js';
import type { OntimeModel } from '../../features/model/model.js';
import type { OntimeNavigation } from '../../features/navigation/navigation.js';
import { column, section, waiting } from '../../features/results/section.js';
import { button, fill, html, type Child } from '../../ui/dom.js';
import { histogram, type Series } from '../../ui/histogram.js';
import { AdoptSection } from './adopt.js';
import { drawLimitCounts, drawStepTimes } from './count-pills.js';
import { confirmLog } from './import-dialog.js';
import type { Failure, LogWorker, ResultOf } from './log-worker.js';
import { contradictionsSection, limitsSection, stepsSection, summaryOf } from './sections.js';
import { shownAudit } from './shown-audit.js';

type Services = Pick<Injector, 'get'>;

/** A listener priority: the old counts must be gone before the check of an edit has them drawn again. */
const BEFORE_THE_CHECK = 2000;

let shown: ShownLog | undefined;

/** The log takes the place of an earlier one once the user has confirmed it. */
export async function openLog(modeler: Services, file: File): Promise<void> {
  const model = modeler.get<OntimeModel>('ontimeModel');
  const confirmed = await confirmLog(file, model.reading.model);
  if (!confirmed) return;
  const names = new Map<string, { activity: string }>();
  for (const [activity, id] of confirmed.matches) {
    const known = names.get(id)?.activity ?? model.reading.nodes.get(id)?.activity;
    names.set(id, { activity: known ? `${known}|${activity}` : activity });
  }
  shown?.close();
  if (names.size > 0) modeler.get<OntimeEditing>('ontimeEditing').setAll(names);
  shown = new ShownLog(modeler, confirmed.worker);
}

class ShownLog {
  private audit?: ResultOf<'audit'>;
  private failure?: Failure;
  private isCounting = false;
  private isStale = false;
  private readonly summary = html('div', { class: 'ontime-log-summary' });
  private readonly limits = column(0);
  private readonly steps = column(1);
  private readonly panel: HTMLElement;
  private readonly adopt: AdoptSection;
  private readonly listeners: Record<string, (event: { sheet: Sheet }) => void> = {
    'ontime.model': () => this.count(),
    'ontime.state': () => this.drawLimits(),
    'ontime.tab': () => this.modeler.get<OntimeDrawing>('ontimeDrawing').request(),
    'ontime.draw': ({ sheet }) => this.drawOn(sheet),
    'import.render.start': () => this.close(),
  };

  constructor(
    private readonly modeler: Services,
    private readonly worker: LogWorker,
  ) {
    const dock = modeler.get<OntimeDock>('ontimeDock');
    this.adopt = new AdoptSection(worker, modeler.get('ontimeModel'), modeler.get('ontimeEditing'));
    const close = (): void => {
      this.close();
      modeler.get<Canvas>('canvas').focus();
    };
    const about = section('log-about', 'The log', this.summary, button({ click: close }, 'Close the log'));
    this.panel = dock.addTab('log', 'Log');
    this.panel.append(this.limits, this.steps, column(2, this.adopt.node, about));
    dock.select('log');
    for (const [event, listener] of Object.entries(this.listeners))
      modeler
        .get<EventBus>('eventBus')
        .on(event, event === 'ontime.model' ? BEFORE_THE_CHECK : DRAW_PRIORITY.counts, listener);
    this.count();
  }

  close(): void {
    const { modeler } = this;
    for (const [event, listener] of Object.entries(this.listeners))
      modeler.get<EventBus>('eventBus').off(event, listener as never);
    this.worker.stop();
    modeler.get<OntimeDock>('ontimeDock').removeTab('log');
    modeler.get<OntimeDrawing>('ontimeDrawing').request();
    shown = shownAudit.counted = undefined;
  }

  /** An edit drops the old counts at once. Edits that come while the worker counts lead to one more count. */
  private count(): void {
    [this.audit, this.failure, this.isStale] = [undefined, undefined, true];
    this.adopt.forgetOutcome();
    this.draw();
    if (!this.isCounting) shownAudit.counted = this.countUntilCurrent();
  }

  private async countUntilCurrent(): Promise<ResultOf<'audit'> | undefined> {
    this.isCounting = true;
    let outcome: { audit?: ResultOf<'audit'>; failure?: Failure } = {};
    while (this.isStale) {
      this.isStale = false;
      outcome = await this.worker.run('audit', this.modeler.get<OntimeModel>('ontimeModel').reading.model).then(
        (audit) => ({ audit }),
        (failure: Failure) => ({ failure }),
      );
    }
    [this.audit, this.failure, this.isCounting] = [outcome.audit, outcome.failure, false];
    this.draw();
    return outcome.audit;
  }

  /** The counts of the limits are always in view. Those of the steps would crowd the other tabs' labels. */
  private drawOn(sheet: Sheet): void {
    if (!this.audit) return;
    drawLimitCounts(sheet, this.audit.report);
    if (this.modeler.get<OntimeDock>('ontimeDock').shown === 'log') drawStepTimes(sheet, this.audit.report);
  }

  private draw(): void {
    const { audit, failure, modeler } = this;
    const navigation = modeler.get<OntimeNavigation>('ontimeNavigation');
    this.panel.ariaBusy = String(!audit && !failure);
    modeler.get<OntimeDrawing>('ontimeDrawing').request();
    if (!audit) {
      fill(this.limits, failure ? html('p', { class: 'ontime-problem' }, failure.message) : waiting('Counting…'));
      return fill(this.steps);
    }
    const { report } = audit;
    fill(this.summary, summaryOf(report));
    this.drawLimits();
    fill(this.steps, stepsSection(report, navigation), contradictionsSection(report, navigation));
  }

  /** The model's estimate comes later than the counts, if the model has the numbers for one. */
  private drawLimits(): void {
    const { audit, modeler } = this;
    if (!audit) return;
    const { state } = modeler.get<OntimeCheck>('ontimeCheck');
    const estimated = state.status === 'done' ? state.judgement?.estimate.gaps : undefined;
    const catalog = new Catalog(modeler.get<OntimeModel>('ontimeModel').reading.model);
    const chartOf = ({ limit }: { limit: string }): Child => {
      const series: Series[] = [
        { kind: 'log', gaps: audit.gaps.get(limit) ?? [] },
        { kind: 'estimate', gaps: estimated?.get(limit) ?? [] },
      ];
      return histogram(catalog.rangeOf(limit), series, modeler.get('translate'));
    };
    fill(this.limits, limitsSection(audit.report, modeler.get('ontimeNavigation'), chartOf));
  }
}
