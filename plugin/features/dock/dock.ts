/** The panel that holds the verdict and the tabs of the other features. */
import type { Canvas, EventBus, Translate } from '../../bpmn-js.js';
import type { OntimeOptions } from '../../options.js';
import { button, fill, html } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import type { OntimeCheck } from '../check/check.js';
import type { OntimeNavigation } from '../navigation/navigation.js';
import { resizeHandle } from './resize-handle.js';
import { keepingInView } from './keep-in-view.js';
import { isProvisional, headlineOf } from './headline.js';

let docksMade = 0;

interface Tab {
  id: string;
  handle: HTMLElement;
  panel: HTMLElement;
}

/** The panel under the canvas: the verdict, always in view, and tabs that fold away. Fires `ontime.tab`. */
export class OntimeDock {
  static $inject = ['config.ontime', 'eventBus', 'canvas', 'ontimeCheck', 'ontimeNavigation', 'translate'];

  private readonly prefix = `ontime-dock-${++docksMade}`;
  private readonly tabs: Tab[] = [];
  private readonly node: HTMLElement;
  private readonly word = html('strong', { class: 'ontime-word' });
  private readonly sentence = html('p', { class: 'ontime-verdict' });
  private readonly status = html('div', { class: 'ontime-status' }, this.word, this.sentence);
  private readonly handles = html('div', { role: 'tablist', keydown: (event: KeyboardEvent) => this.step(event) });
  private readonly body = html('div', { class: 'ontime-body' });
  private readonly fold = button(
    { class: 'ontime-fold', click: () => this.select(this.chosen, this.folded) },
    icon('fold'),
  );
  /** Runs a change of the dock's height. */
  readonly keepInView: (change: () => void) => void;
  private chosen = '';
  private folded = false;
  private said = '';
  private statusHeight = 0;

  constructor(
    options: OntimeOptions | undefined,
    private readonly eventBus: EventBus,
    canvas: Canvas,
    private readonly check: OntimeCheck,
    private readonly navigation: OntimeNavigation,
    private readonly translate: Translate,
  ) {
    this.keepInView = keepingInView(canvas);
    this.fold.setAttribute('aria-label', translate('Details'));
    this.node = html(
      'section',
      { class: 'ontime ontime-dock', 'aria-label': translate('Deadlines') },
      html('h2', { class: 'ontime-unseen' }, translate('Deadlines')),
      resizeHandle(this.body, translate('Height of the details')),
      html('header', {}, this.status, this.handles, this.fold),
      this.body,
    );
    const host = canvas.getContainer().parentElement!;
    const parent = typeof options?.parent === 'string' ? document.querySelector(options.parent) : options?.parent;
    if (parent === null) throw new Error(`The page has no element "${options!.parent}" for the option ontime.parent.`);
    if (!parent) host.classList.add('ontime-host');
    (parent ?? host).append(this.node);
    const watcher = new ResizeObserver(() => {
      if (!parent) host.style.setProperty('--ontime-dock-height', `${this.node.offsetHeight}px`);
      this.statusHeight = this.status.offsetHeight;
      canvas.resized();
    });
    watcher.observe(this.node);
    eventBus.on('diagram.destroy', () => {
      watcher.disconnect();
      this.node.remove();
    });
    eventBus.on('ontime.state', () => this.showVerdict());
    this.showVerdict();
  }

  /** The id of the tab whose panel is in view. */
  get shown(): string | undefined {
    return this.folded ? undefined : this.chosen;
  }

  /** Adds a tab and returns its panel. */
  addTab(id: string, label: string): HTMLElement {
    const [handleId, panelId] = [`${this.prefix}-${id}-tab`, `${this.prefix}-${id}`];
    const click = (): void => this.select(id);
    const handle = button(
      { id: handleId, class: 'ontime-tab', role: 'tab', 'aria-controls': panelId, click },
      this.translate(label),
    );
    const panel = html('div', { id: panelId, class: `ontime-${id}`, role: 'tabpanel', 'aria-labelledby': handleId });
    this.tabs.push({ id, handle, panel });
    this.handles.append(handle);
    this.body.append(panel);
    this.showTab(this.tabs[0].id, true);
    return panel;
  }

  /** Puts a button between the verdict and the tabs. */
  addButton(node: HTMLElement): void {
    this.handles.before(node);
  }

  /** Puts a band of its own above the panels of all tabs, or takes it away. It folds away with them. */
  showBand(band: HTMLElement, isShown: boolean): void {
    if (isShown !== (band.parentElement === this.node))
      this.keepInView(() => (isShown ? this.body.before(band) : band.remove()));
  }

  removeTab(id: string): void {
    const [{ handle, panel }] = this.tabs.splice(
      this.tabs.findIndex((tab) => tab.id === id),
      1,
    );
    handle.remove();
    panel.remove();
    if (this.chosen === id) this.select(this.tabs[0].id, !this.folded);
  }

  select(id: string, open = true): void {
    this.keepInView(() => this.showTab(id, open));
    this.eventBus.fire('ontime.tab');
  }

  private showTab(id: string, open: boolean): void {
    [this.chosen, this.folded] = [id, !open];
    this.node.dataset.tab = this.shown ?? 'none';
    this.body.hidden = !open;
    this.fold.setAttribute('aria-expanded', String(open));
    for (const tab of this.tabs) {
      tab.handle.setAttribute('aria-selected', String(tab.id === this.shown));
      tab.handle.tabIndex = tab.id === id ? 0 : -1;
      tab.panel.hidden = tab.id !== id;
    }
  }

  private step({ key }: KeyboardEvent): void {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!by) return;
    const next = this.tabs.at((this.tabs.findIndex(({ id }) => id === this.chosen) + by) % this.tabs.length)!;
    this.select(next.id);
    next.handle.focus();
  }

  private showVerdict(): void {
    const verdict = headlineOf(this.check.state, this.translate);
    const isBusy = isProvisional(this.check.state);
    this.status.ariaBusy = String(isBusy);
    // A long sentence is likely to be followed by another, so the canvas does not grow and shrink in between.
    this.status.style.minHeight = isBusy ? `${this.statusHeight}px` : '';
    // Writing the verdict again would take the focus from a link in it.
    if (this.said === (this.said = JSON.stringify(verdict))) return;
    this.node.dataset.state = verdict.name;
    fill(this.word, icon(verdict.icon), verdict.word);
    const howOften = verdict.howOften && [
      ' ',
      html('span', { class: 'ontime-estimate' }, icon('estimate'), verdict.howOften),
    ];
    fill(this.sentence, this.navigation.sentence(verdict.sentence), howOften);
  }
}
