/** Reads what the engines' markup says of the flow nodes, once those have their ranges. docs/engines.md has the rules. */
import type { FlowNode, Process, SequenceFlow } from '../../model.js';
import type { ReadContext } from '../context.js';
import type { TreeElement } from '../moddle-tree.js';
import { mayHaveEngineMarkup } from './engine-markup.js';
import { readErrors } from './errors.js';
import { reportOtherSettings } from './other-settings.js';
import { checkRetries } from './retries.js';
import { checkSynchronousTasks } from './synchronous-tasks.js';

/** The parts of the model, each by the element that it was read from. */
export interface PartsByElement {
  processes: Map<TreeElement, Process>;
  nodes: Map<TreeElement, FlowNode>;
  flows: Map<TreeElement, SequenceFlow>;
}

export function readEngines(
  { processes, nodes, flows }: PartsByElement,
  root: TreeElement,
  context: ReadContext,
): void {
  for (const [element, node] of nodes) {
    readErrors(element, node, root, context);
    checkRetries(element, node, context);
  }
  checkSynchronousTasks(nodes, [...processes.values()], context);
  reportOtherSettings([...processes.keys(), ...nodes.keys(), ...flows.keys()].filter(mayHaveEngineMarkup), context);
}
