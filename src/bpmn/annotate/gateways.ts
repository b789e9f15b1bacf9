/** Lists the gateways of a model that can be marked as agent-controlled, for `ontime annotate`. */
import type { Control, Model, Scope } from '../model.js';

export interface Gateway {
  id: string;
  name?: string;
  control: Control;
  /** The name of each flow out of it, or else of where that leads. */
  branches: string[];
}

/** The gateways at which one or some of several branches are picked. */
export function gatewaysOf(model: Model): Gateway[] {
  return model.processes.flatMap(gatewaysIn);
}

function gatewaysIn({ nodes, flows }: Scope): Gateway[] {
  const names = new Map(nodes.map(({ id, name }) => [id, name ?? id]));
  const branchesOf = new Map(nodes.map(({ id }): [string, string[]] => [id, []]));
  for (const { source, target, name } of flows) branchesOf.get(source)!.push(name ?? names.get(target)!);
  return nodes.flatMap(({ id, name, kind, control, contents }) => {
    if (contents) return gatewaysIn(contents);
    const branches = branchesOf.get(id)!;
    const chooses = ['exclusive', 'inclusive', 'complex'].includes(kind) && branches.length > 1;
    return chooses ? [{ id, name, control, branches }] : [];
  });
}
