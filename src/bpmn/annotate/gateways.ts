/** Lists the gateways of a model that can be marked as agent-controlled, for `ontime annotate`. */
import { quoted } from '../../common/quoted.js';
import type { Control, Model, Scope } from '../model.js';
import type { ElementNames } from '../naming/element-names.js';
import { plainText } from '../naming/phrase.js';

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

/** For people: `Gateway_1 "Fever?": yes | no`. The id is there to be given to `--agent`. */
export function gatewayInWords({ id, name }: Gateway, names: ElementNames): string {
  const description = name ? undefined : names.description(id);
  const branches = names.flowsOutOf(id).map((flow) => names.nameOf(flow.id) ?? names.label(flow.target));
  return `${id}${name ? ` ${quoted(name)}` : description ? ` (${plainText(description)})` : ''}: ${branches.join(' | ')}`;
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
