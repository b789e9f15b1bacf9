/** Keeps limits, calendars and the ties between gateways in step with the elements of the diagram. */
import type { EventBus, Semantic } from '../../bpmn-js.js';
import { propertiesOf, type OntimeEditing } from '../editing/editing.js';
import type { Contents } from '../model/document.js';
import type { OntimeModel } from '../model/model.js';
import { retargeted, retargetedWhen } from './retarget.js';
import { restorePlanesOnUndo } from './planes.js';

const FIRST = 100_000;
const LAST = 1;

/**
 * Keeps limits in step with the elements that they name. It compares the document before and after each outermost
 * command, and updates limits in that command. So one rule serves delete, cut, replace, a new id and pools that come and
 * go, whichever module does them, and one undo takes it all back.
 */
export class OntimeReferences {
  static $inject = ['eventBus', 'ontimeEditing', 'ontimeModel'];

  constructor(
    eventBus: EventBus,
    private readonly editing: OntimeEditing,
    private readonly model: OntimeModel,
  ) {
    restorePlanesOnUndo(eventBus);
    let outermost: { context: object; before: Contents } | undefined;
    eventBus.on('commandStack.preExecute', FIRST, ({ command, context }: { command: string; context: object }) => {
      // For a first pool, bpmn-js swaps the root before it announces the pool, and the process is gone in between.
      if (command !== 'canvas.updateRoot') outermost ??= { context, before: model.contents };
    });
    eventBus.on('commandStack.postExecuted', LAST, ({ context }: { context: object }) => {
      if (outermost?.context !== context) return;
      this.keepCalendars(outermost.before);
      this.update(outermost.before);
    });
    eventBus.on('commandStack.changed', FIRST, () => void (outermost = undefined));
  }

  /** A calendar serves the whole file, so it outlives the element that happens to hold it. */
  private keepCalendars(before: Contents): void {
    for (const [calendar, host] of before.calendars) {
      const { calendars, byId } = this.model.contents;
      if (!calendars.has(calendar) && byId.get(host.id) !== host)
        this.editing.addCalendar(propertiesOf(calendar), undefined, calendar.id);
    }
  }

  private update(before: Contents): void {
    const after = this.model.contents;
    const survives = (semantic: Semantic): boolean => after.byId.get(semantic.id) === semantic;
    const follow = (id: string): string | undefined => {
      const old = before.byId.get(id);
      if (old && survives(old)) return old.id;
      // A replaced element leaves its id to the new one. A reference that led nowhere before is left for the user to correct.
      return !old || after.byId.has(id) ? id : undefined;
    };
    this.editing.tie(
      new Map(after.tiedFlows.map((flow) => [flow.id, retargetedWhen(flow.get('ontime:when'), follow)])),
    );
    for (const [limit, host] of before.hosts) {
      const old = propertiesOf(limit);
      const updated = retargeted(old, follow);
      if (!after.hosts.has(limit)) {
        if (updated && !survives(host)) this.editing.addLimit(updated, limit.id);
      } else if (!updated) this.editing.removeLimit(limit);
      else if (Object.keys(updated).some((name) => updated[name] !== old[name])) this.editing.set(limit, updated);
    }
  }
}
