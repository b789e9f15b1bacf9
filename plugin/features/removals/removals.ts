/** Tells the user which limits went with the elements that were deleted. */
import type { Canvas, CommandStack, EventBus, Shape, Translate } from '../../bpmn-js.js';
import { button, html } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import type { OntimeAnnouncements } from '../announcements/announcements.js';
import type { OntimeModel } from '../model/model.js';
import { statedLimits } from './stated-limits.js';

/** A listener priority: the limits must be noted before any part of the command has run. */
const FIRST = 100_000;
const REMOVING = ['elements.delete', 'shape.delete', 'connection.delete', 'shape.replace'];

interface Removing {
  context: { elements?: Shape[]; shape?: Shape; connection?: Shape; oldShape?: Shape };
}

interface Before {
  /** What is being removed, in words. */
  subject: string;
  limits: ReturnType<typeof statedLimits>;
}

/**
 * A model that has lost a limit can turn green, so the loss is shown over the canvas, with a button that undoes it. The
 * message stays until it is dismissed, or until the next edit, after which that button would undo something else.
 */
export class OntimeRemovals {
  static $inject = ['eventBus', 'canvas', 'commandStack', 'ontimeAnnouncements', 'ontimeModel', 'translate'];

  private node?: HTMLElement;

  constructor(
    eventBus: EventBus,
    private readonly canvas: Canvas,
    private readonly commandStack: CommandStack,
    private readonly announcements: OntimeAnnouncements,
    private readonly model: OntimeModel,
    private readonly translate: Translate,
  ) {
    let before: Before | undefined;
    eventBus.on(
      REMOVING.map((command) => `commandStack.${command}.preExecute`),
      FIRST,
      (event: Removing) => {
        // bpmn-js removes an empty list of elements whenever the properties of a task are set.
        if (event.context.elements?.length === 0) return;
        before ??= { subject: this.subjectOf(event), limits: statedLimits(model, translate) };
      },
    );
    eventBus.on(['commandStack.changed', 'diagram.clear'], () => {
      this.node?.remove();
      if (before?.limits.size && model.isOpen) this.tell(before);
      before = undefined;
    });
  }

  private subjectOf({ context }: Removing): string {
    const shapes = context.elements ?? [(context.shape ?? context.connection ?? context.oldShape)!];
    const ids = new Set(shapes.map(({ businessObject }) => businessObject.id));
    return ids.size === 1
      ? this.model.nameOf([...ids][0])
      : this.translate('{count} elements', { count: String(ids.size) });
  }

  private tell({ subject: name, limits }: Before): void {
    const t = this.translate;
    const now = statedLimits(this.model, t);
    const gone = [...limits].flatMap(([key, { text }]) => (now.has(key) ? [] : text));
    const widened = [...limits].flatMap(([key, { text, conditions }]) =>
      (now.get(key)?.conditions ?? conditions) < conditions ? text : [],
    );
    const lists = [
      {
        heading: t(gone.length === 1 ? 'A limit went with {name}:' : '{count} limits went with {name}:', {
          name,
          count: String(gone.length),
        }),
        items: gone,
      },
      { heading: t('Lost a condition with {name}, and now in force more often:', { name }), items: widened },
    ].filter(({ items }) => items.length > 0);
    if (lists.length === 0) return;
    this.show(lists);
    this.announcements.say('edit', lists.map(({ heading, items }) => `${heading} ${items.join('; ')}.`).join(' '));
  }

  private show(lists: { heading: string; items: string[] }[]): void {
    const t = this.translate;
    const dismiss = (): void => {
      this.node?.remove();
      this.canvas.focus();
    };
    const undo = (): void => {
      dismiss();
      this.commandStack.undo();
    };
    const text = lists.map(({ heading, items }) => [
      html('p', {}, heading),
      html('ul', {}, ...items.map((item) => html('li', {}, item))),
    ]);
    this.node = html(
      'div',
      { class: 'ontime ontime-removed djs-scrollable', role: 'group', 'aria-label': t('Effect on the limits') },
      icon('flag'),
      html('div', {}, text),
      button({ click: undo }, t('Undo')),
      button({ class: 'ontime-dismiss', 'aria-label': t('Dismiss'), click: dismiss }, icon('close')),
    );
    this.canvas.getContainer().append(this.node);
  }
}
