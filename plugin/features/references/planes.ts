/** Works round a fault of bpmn-js with the planes of collapsed sub-processes. */
import type { EventBus, Shape } from '../../bpmn-js.js';

const AFTER_BPMN_JS = 500;

interface Command {
  context: { shape: Shape; oldShape: Shape; oldRoot?: Shape; newRootElement?: Shape };
}

/**
 * When the replacement of a collapsed sub-process is undone, bpmn-js 18 gives the old one a new and empty plane, so its
 * contents are never drawn again. This hands it back the plane that it had.
 */
export function restorePlanesOnUndo(eventBus: EventBus): void {
  const planes = new WeakMap<Shape, Shape | undefined>();
  eventBus.on('commandStack.shape.replace.preExecuted', AFTER_BPMN_JS, ({ context }: Command) => {
    planes.set(context.oldShape, context.oldRoot);
  });
  eventBus.on('commandStack.shape.delete.revert', ({ context }: Command) => {
    context.newRootElement ??= planes.get(context.shape);
  });
}
