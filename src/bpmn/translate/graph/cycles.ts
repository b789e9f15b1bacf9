/** Strongly connected components by Kosaraju's two passes, without recursion. */
import { grouped } from '../../../common/grouped.js';
import type { FlowNode } from '../../model.js';
import type { Arc } from './graph.js';

/** The arcs that lie on a cycle, one list for each component. */
export function cyclicComponents(arcs: readonly Arc[]): Arc[][] {
  const out = grouped(arcs, ({ source }) => source);
  const into = grouped(arcs, ({ target }) => target);

  const finished: FlowNode[] = [];
  const next = new Map<FlowNode, number>();
  for (const root of out.keys()) {
    if (next.has(root)) continue;
    next.set(root, 0);
    const path = [root];
    while (path.length > 0) {
      const node = path.at(-1)!;
      const index = next.get(node)!;
      const target = out.get(node)?.[index]?.target;
      next.set(node, index + 1);
      if (!target) finished.push(path.pop()!);
      else if (!next.has(target)) {
        next.set(target, 0);
        path.push(target);
      }
    }
  }

  const rootOf = new Map<FlowNode, FlowNode>();
  for (const root of finished.reverse()) {
    const members = [root];
    for (const node of members) {
      if (rootOf.has(node)) continue;
      rootOf.set(node, root);
      for (const { source } of into.get(node) ?? []) members.push(source);
    }
  }
  const inner = arcs.filter(({ source, target }) => rootOf.get(source) === rootOf.get(target));
  return [...grouped(inner, ({ source }) => rootOf.get(source)).values()];
}
