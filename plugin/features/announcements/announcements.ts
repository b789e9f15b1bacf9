/** Tells a screen reader what the eye sees on the diagram: the selection and the verdict. */
import { plainText } from '../../../src/explain/index.js';
import type { Canvas, EventBus, Shape, Translate } from '../../bpmn-js.js';
import { html } from '../../ui/dom.js';
import { kindName, writtenName } from '../../ui/words.js';
import type { OntimeCheck } from '../check/check.js';
import { headlineOf, isProvisional } from '../dock/headline.js';
import type { OntimeDrawing } from '../drawing/drawing.js';
import type { OntimeModel } from '../model/model.js';

/**
 * For each topic, how many milliseconds it must rest before it is spoken. So nothing is said of the elements that a held
 * key passes, or of the verdicts on a time that is half typed.
 */
const QUIET = { selection: 150, edit: 150, verdict: 1000 };
/** More selected elements than this are only counted. */
const MAX_NAMES = 3;

type Topic = keyof typeof QUIET;

/** Keeps a live region for each topic, out of sight, so that one topic does not cut another short. */
export class OntimeAnnouncements {
  static $inject = ['eventBus', 'canvas', 'ontimeCheck', 'ontimeDrawing', 'ontimeModel', 'translate'];

  private readonly regions = new Map<string, HTMLElement>();
  private readonly timers = new Map<Topic, ReturnType<typeof setTimeout>>();

  constructor(
    eventBus: EventBus,
    canvas: Canvas,
    private readonly check: OntimeCheck,
    private readonly drawing: OntimeDrawing,
    private readonly model: OntimeModel,
    private readonly translate: Translate,
  ) {
    for (const topic of Object.keys(QUIET))
      this.regions.set(
        topic,
        html('div', { class: 'ontime-unseen', 'data-topic': topic, 'aria-live': 'polite', 'aria-atomic': 'true' }),
      );
    canvas.getContainer().append(...this.regions.values());

    eventBus.on('ontime.state', () => this.sayLater('verdict', () => this.verdictText()));
    eventBus.on('selection.changed', ({ oldSelection, newSelection }: Record<string, Shape[]>) => {
      // In the table of times the selection follows the focus, and the screen reader has just read that row.
      if (oldSelection.length + newSelection.length > 0 && !document.activeElement?.closest('.ontime-table'))
        this.sayLater('selection', () => this.selectionText(newSelection));
    });
    eventBus.on(['diagram.clear', 'diagram.destroy'], 1, () => {
      this.timers.forEach((timer) => clearTimeout(timer));
      for (const region of this.regions.values()) region.textContent = '';
    });
  }

  /** Says it even if it was the last thing said on the topic. */
  say(topic: Topic, text: string): void {
    this.regions.get(topic)!.textContent = '';
    this.sayLater(topic, () => text);
  }

  /** Nothing is said if `words` gives nothing, or what was said last. */
  private sayLater(topic: Topic, words: () => string | undefined): void {
    const region = this.regions.get(topic)!;
    const write = (): void => {
      const text = this.model.isOpen ? words() : undefined;
      if (text !== undefined && text !== region.textContent) region.textContent = text;
    };
    clearTimeout(this.timers.get(topic));
    this.timers.set(topic, setTimeout(write, QUIET[topic]));
  }

  private verdictText(): string | undefined {
    if (isProvisional(this.check.state)) return undefined;
    const { word, sentence, howOften = '' } = headlineOf(this.check.state, this.translate);
    return `${word}. ${plainText(sentence)} ${howOften}`.trim();
  }

  private selectionText(selected: Shape[]): string {
    const t = this.translate;
    if (selected.length === 0) return t('Nothing selected.');
    if (selected.length === 1) return this.describe(selected[0]);
    const count = String(selected.length);
    if (selected.length > MAX_NAMES) return t('{count} elements selected.', { count });
    const names = selected.map(({ businessObject }) => this.model.nameOf(businessObject.id)).join('; ');
    return t('{count} elements selected: {names}.', { count, names });
  }

  /** The element's kind and name, the ends of a flow, and all that is drawn beside it. */
  private describe({ businessObject: semantic, source, target }: Shape): string {
    const t = this.translate;
    const kind = kindName(semantic, t);
    const name = writtenName(semantic);
    const element = name ? `${kind} ${name}` : kind;
    const [from, to] = [source, target].map((end) => end && this.model.nameOf(end.businessObject.id));
    const head =
      from && to
        ? t('Selected: {element}, from {from} to {to}.', { element, from, to })
        : t('Selected: {element}.', { element });
    return [head, ...this.drawing.titlesOf(semantic.id)].join(' ');
  }
}
