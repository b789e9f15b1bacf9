/** Remembers the ids that the file had, so that a save can follow elements whose id was changed. */
import type { ModdleElement, Shape } from 'bpmn-js/lib/model/Types.js';
import type { ModuleDeclaration } from 'didi';
import type EventBus from 'diagram-js/lib/core/EventBus.js';

/** For each element, the id that it had in the file. An element whose kind was changed keeps that id too. */
export class OriginalIds {
  static $inject = ['eventBus'];

  ids = new Map<ModdleElement, string>();

  constructor(eventBus: EventBus) {
    eventBus.on('import.parse.complete', ({ elementsById = {} }: { elementsById?: object }) => {
      this.ids = new Map(Object.entries(elementsById).map(([id, element]) => [element, id]));
    });
    eventBus.on('commandStack.shape.replace.postExecuted', ({ context }: { context: Record<string, Shape> }) => {
      const id = this.ids.get(context.oldShape.businessObject);
      if (id !== undefined) this.ids.set(context.newShape.businessObject, id);
    });
  }
}

export const originalIdsModule: ModuleDeclaration = { __init__: ['originalIds'], originalIds: ['type', OriginalIds] };
