/**
 * Camunda 7, Flowable and Activiti run a task's Java class or expression on the thread that moves the case's tokens. So
 * no other such task of the case runs meanwhile, and no timer fires. This reports where the model counts on either.
 */
import { grouped } from '../../../common/grouped.js';
import type { FlowNode, Scope } from '../../model.js';
import type { ReadContext } from '../context.js';
import type { TreeElement } from '../moddle-tree.js';
import { engineAttribute } from './engine-markup.js';

/** By their ids. */
type Tasks = Map<string, { element: TreeElement; node: FlowNode }>;

const isSynchronous = (element: TreeElement): boolean =>
  (['class', 'expression', 'delegateExpression'] as const).some((name) => engineAttribute(element, name));

export function checkSynchronousTasks(
  nodes: Map<TreeElement, FlowNode>,
  processes: Scope[],
  context: ReadContext,
): void {
  const tasks: Tasks = new Map();
  for (const [element, node] of nodes)
    if (node.kind === 'task' && node.range.max && isSynchronous(element)) tasks.set(node.id, { element, node });
  if (tasks.size === 0) return;

  const exclusive: Tasks = new Map(
    [...tasks].filter(([, { element }]) => engineAttribute(element, 'exclusive') !== 'false'),
  );
  const scopes = [...processes, ...[...nodes.values()].flatMap(({ contents }) => contents ?? [])];
  const parallel = new Set([
    ...scopes.flatMap((scope) => sideBySideIn(scope, exclusive)),
    ...[...exclusive.keys()].filter((id) => tasks.get(id)!.node.repetition?.kind === 'parallel'),
  ]);
  if (parallel.size > 0) {
    const elements = [...parallel].map((id) => tasks.get(id)!.element);
    const message = `The work of ${context.labelAll(elements)} is taken to run side by side, but the engine runs the Java code of one case one task after another. Make them external tasks, or draw them in sequence.`;
    context.report('engine-setting', message, ...elements);
  }
  for (const [element, { attachedTo = '', events, range }] of nodes) {
    const host = tasks.get(attachedTo);
    if (!host || !events.some(({ kind }) => kind === 'timer') || (range.min ?? 0) > host.node.range.max!) continue;
    const message = `The timer ${context.label(element)} is taken to fire while ${context.label(host.element)} runs, but the engine fires no timer while it runs Java code. Make the task an external one.`;
    context.report('engine-setting', message, element, host.element);
  }
}

/** The tasks that lie on one branch of a parallel or inclusive split while another branch has some too. */
function sideBySideIn({ nodes, flows }: Scope, tasks: Tasks): string[] {
  if (nodes.filter(({ id }) => tasks.has(id)).length < 2) return [];
  const out = grouped(flows, ({ source }) => source);
  const splits = nodes.filter(({ id, kind }) => kind !== 'exclusive' && kind !== 'eventBased' && out.get(id)?.[1]);
  return splits.flatMap((split) => {
    const branches = out.get(split.id)!.map(({ target }) => {
      const reached = new Set([target]);
      for (const id of reached) if (id !== split.id) for (const flow of out.get(id) ?? []) reached.add(flow.target);
      return [...reached].filter((id) => tasks.has(id));
    });
    const branchesWith = grouped(branches.flat(), (id) => id);
    const own = branches.map((ids) => ids.filter((id) => branchesWith.get(id)!.length === 1));
    return own.filter((ids) => ids.length > 0).length > 1 ? own.flat() : [];
  });
}
