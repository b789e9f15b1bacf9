/** Reads event definitions: what an event catches or throws, and the reference that pairs a throw with its catch. */
import type { EventDefinition } from '../model.js';
import type { ReadContext } from './context.js';
import { many, one, text, type TreeElement } from './moddle-tree.js';

/** Its own, and those that it shares with other events. */
export function definitionsOf(event: TreeElement): TreeElement[] {
  const all = [...many(event, 'eventDefinitions'), ...many(event, 'eventDefinitionRef')];
  return all.filter((definition) => /^bpmn:\w+EventDefinition$/.test(definition.$type));
}

export function readEventDefinition(
  definition: TreeElement,
  event: TreeElement,
  context: ReadContext,
): EventDefinition {
  const kind = definition.$type
    .slice('bpmn:'.length, -'EventDefinition'.length)
    .toLowerCase() as EventDefinition['kind'];
  const reference = kind === 'link' ? linkName(definition, event) : referenceOf(kind, definition, context);
  if (reference === undefined) return { kind };
  const lacksCode = (kind === 'error' || kind === 'escalation') && !text(one(definition, `${kind}Ref`), `${kind}Code`);
  return lacksCode ? { kind, reference, lacksCode } : { kind, reference };
}

/** Engines pair by code or by name, which also works from one file to another. */
function referenceOf(kind: EventDefinition['kind'], definition: TreeElement, context: ReadContext): string | undefined {
  const target = one(definition, kind === 'compensate' ? 'activityRef' : `${kind}Ref`);
  if (!target) return undefined;
  if (kind === 'compensate') return context.idOf(target);
  return text(target, `${kind}Code`) ?? text(target, 'name') ?? context.idOf(target);
}

function linkName(definition: TreeElement, event: TreeElement): string | undefined {
  const target = event.$type === 'bpmn:IntermediateCatchEvent' ? undefined : one(definition, 'target');
  const [link, holder] = target ? [target, target.$parent] : [definition, event];
  const name = text(link, 'name') ?? text(holder, 'name');
  return name?.replace(/\s+/g, ' ') ?? (many(link, 'source').length > 0 ? link.id : undefined);
}
