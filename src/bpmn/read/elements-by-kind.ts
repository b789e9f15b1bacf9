/**
 * One walk over the moddle tree, which lists its elements by kind and checks the `ontime:` markup wherever it stands.
 */
import { checkMemory } from '../../common/memory-watch.js';
import { ONTIME_NAMESPACE } from '../ontime-moddle.js';
import type { ReadContext } from './context.js';
import { ELEMENTS, isNearlyOntime, unknownElement, wrongNamespace } from './namespaces.js';
import { readSettings, type OntimeSettings } from './settings.js';
import { childrenOf, is, namespaceOf, type TreeElement } from './moddle-tree.js';

export interface ElementsByKind {
  processes: TreeElement[];
  /** Each flow node with the process or sub-process that it stands in. */
  nodes: Map<TreeElement, TreeElement>;
  flows: TreeElement[];
  participants: TreeElement[];
  messageFlows: TreeElement[];
  notes: TreeElement[];
  groups: TreeElement[];
  associations: TreeElement[];
  constraints: TreeElement[];
  calendars: TreeElement[];
  lanes: TreeElement[];
  settings: Map<TreeElement, OntimeSettings>;
}

const LISTS = [
  ['SequenceFlow', 'flows'],
  ['Process', 'processes'],
  ['Participant', 'participants'],
  ['Lane', 'lanes'],
  ['MessageFlow', 'messageFlows'],
  ['TextAnnotation', 'notes'],
  ['Group', 'groups'],
  ['Association', 'associations'],
] as const;

export function collectElements(definitions: TreeElement, context: ReadContext): ElementsByKind {
  const byKind: ElementsByKind = {
    processes: [],
    nodes: new Map(),
    flows: [],
    participants: [],
    messageFlows: [],
    notes: [],
    groups: [],
    associations: [],
    constraints: [],
    calendars: [],
    lanes: [],
    settings: new Map(),
  };
  collect(definitions, definitions, definitions, byKind, context);
  return byKind;
}

/** Faults are reported on an owner: the nearest element that a modeller can point at. `outerOwner` is the parent's. */
function collect(
  element: TreeElement,
  parent: TreeElement,
  outerOwner: TreeElement,
  byKind: ElementsByKind,
  context: ReadContext,
): void {
  checkMemory();
  const { prefix = '', localName } = element.$descriptor.ns;
  if (prefix !== 'bpmn') {
    const uri = namespaceOf(element);
    if (uri === ONTIME_NAMESPACE && ELEMENTS.includes(localName.toLowerCase())) {
      (/^[cC]alendar$/.test(localName) ? byKind.calendars : byKind.constraints).push(element);
      return;
    }
    if (uri === ONTIME_NAMESPACE) context.report('unknown-setting', unknownElement(localName), outerOwner);
    else if (isNearlyOntime(prefix, uri, localName)) {
      context.report('unknown-setting', wrongNamespace(`The element <${localName}>`, uri), outerOwner);
      return;
    }
  }
  const list = LISTS.find(([type]) => is(element, type))?.[1];
  if (list) byKind[list].push(element);
  const isNode = is(element, 'FlowNode');
  if (isNode) byKind.nodes.set(element, parent);
  const isOwner = list || isNode || (element.id && is(parent, 'Definitions'));
  const owner = isOwner ? element : outerOwner;
  byKind.settings.set(element, readSettings(element, owner, context));
  // Choreographies tell what passes between pools, and are not run.
  if (is(element, 'Choreography')) return;
  for (const child of childrenOf(element)) collect(child, element, owner, byKind, context);
}
