/** One walk over the tree, which finds what is read later and checks the extension's markup wherever it stands. */
import { ONTIME_NAMESPACE } from '../ontime-moddle.js';
import type { Context } from './context.js';
import { isNearlyOntime, unknownElement, wrongNamespace } from './namespaces.js';
import { settingsOf, type Settings } from './settings.js';
import { childrenOf, is, namespaceOf, type TreeElement } from './tree.js';

export interface Catalogue {
  processes: TreeElement[];
  /** Each flow node with the process or sub-process that it stands in. */
  nodes: Map<TreeElement, TreeElement>;
  flows: TreeElement[];
  participants: TreeElement[];
  messageFlows: TreeElement[];
  notes: TreeElement[];
  associations: TreeElement[];
  constraints: TreeElement[];
  settings: Map<TreeElement, Settings>;
}

const LISTS = [
  ['SequenceFlow', 'flows'],
  ['Process', 'processes'],
  ['Participant', 'participants'],
  ['MessageFlow', 'messageFlows'],
  ['TextAnnotation', 'notes'],
  ['Association', 'associations'],
] as const;

export function catalogueOf(definitions: TreeElement, context: Context): Catalogue {
  const catalogue: Catalogue = {
    processes: [],
    nodes: new Map(),
    flows: [],
    participants: [],
    messageFlows: [],
    notes: [],
    associations: [],
    constraints: [],
    settings: new Map(),
  };

  /** `owner` is the nearest element that a modeller can point at. */
  function visit(element: TreeElement, parent: TreeElement, outerOwner: TreeElement): void {
    const { prefix = '', localName } = element.$descriptor.ns;
    if (prefix !== 'bpmn') {
      const uri = namespaceOf(element);
      if (uri === ONTIME_NAMESPACE && /^[cC]onstraint$/.test(localName)) {
        catalogue.constraints.push(element);
        return;
      }
      if (uri === ONTIME_NAMESPACE) context.report('unknown-setting', unknownElement(localName), outerOwner);
      else if (isNearlyOntime(prefix, uri, localName)) {
        context.report('unknown-setting', wrongNamespace(`The element <${localName}>`, uri), outerOwner);
        return;
      }
    }
    const list = LISTS.find(([type]) => is(element, type))?.[1];
    if (list) catalogue[list].push(element);
    const isNode = is(element, 'FlowNode');
    if (isNode) catalogue.nodes.set(element, parent);
    const owner =
      list || isNode || is(element, 'Lane') || (element.id && parent === definitions) ? element : outerOwner;
    catalogue.settings.set(element, settingsOf(element, owner, context));
    // Choreographies tell what passes between pools, and are not run.
    if (is(element, 'Choreography')) return;
    for (const child of childrenOf(element)) visit(child, element, owner);
  }

  visit(definitions, definitions, definitions);
  return catalogue;
}
