/** Copies of a model, and of the processes that it calls in other files, with some of their elements changed. */
import type { FlowNode, Limit, Model, Process, Scope, SequenceFlow } from './model.js';
import type { TranslateOptions } from './translation.js';

/** A model with the way to the processes that it calls. */
export interface CallingModel extends Pick<TranslateOptions, 'findProcess'> {
  model: Model;
}

/** Each function gets the element as it was, with its scope as it was, and returns what is to stand in its place. */
export interface ModelChanges {
  process?(process: Process): Process;
  node?(node: FlowNode, scope: Scope): FlowNode;
  flow?(flow: SequenceFlow, scope: Scope): SequenceFlow;
  limits?(limits: Limit[]): Limit[];
}

/** A called process is changed when it is first asked for. */
export function changeModel({ model, findProcess }: CallingModel, changes: ModelChanges): CallingModel {
  const processOf = (process: Process): Process => changeScope(changes.process?.(process) ?? process, changes);
  const limitsOf = (limits: Limit[]): Limit[] => changes.limits?.(limits) ?? limits;
  const found = new Map<string, ReturnType<NonNullable<typeof findProcess>>>();
  return {
    model: { ...model, processes: model.processes.map(processOf), limits: limitsOf(model.limits) },
    findProcess(id) {
      if (!found.has(id)) {
        const called = findProcess?.(id);
        found.set(id, called && { ...called, process: processOf(called.process), limits: limitsOf(called.limits) });
      }
      return found.get(id);
    },
  };
}

function changeScope<S extends Scope>(scope: S, changes: ModelChanges): S {
  const nodes = scope.nodes.map((before) => {
    const node = changes.node?.(before, scope) ?? before;
    return node.contents ? { ...node, contents: changeScope(node.contents, changes) } : node;
  });
  return { ...scope, nodes, flows: scope.flows.map((flow) => changes.flow?.(flow, scope) ?? flow) };
}

/** Whether something runs inside the node, so that its range is a limit and not a duration. */
export function hasContents({ contents, calls }: FlowNode, { model, findProcess }: CallingModel): boolean {
  if (contents?.nodes.length) return true;
  if (calls === undefined) return false;
  const called = model.processes.find(({ id }) => id === calls) ?? findProcess?.(calls)?.process;
  return Boolean(called?.nodes.length);
}
