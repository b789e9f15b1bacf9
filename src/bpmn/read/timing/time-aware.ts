/** The `tempcon:` markup of TimeAwareBPMN-js: ranges, and constraints from one element to another. */
import type { Control, TimeRange } from '../../model.js';
import type { ReadContext } from '../context.js';
import type { WrittenLimit } from '../limits.js';
import { isTimeAware } from '../namespaces.js';
import { quoted } from '../../../common/quoted.js';
import { addedAttributes, extensionsOf, is, namespaceOf, one, type TreeElement } from '../moddle-tree.js';

/** The types whose duration or choice is up to the environment in that tool. */
const UNCONTROLLED = ['UserTask', 'ServiceTask', 'SendTask', 'ReceiveTask', 'CatchEvent', 'Gateway'];
/** The element for a limit. The tool itself writes `relativeCostraint`. */
const RELATIVE = /^relativeCon?straint$/i;

const localName = (element: TreeElement): string => element.$descriptor.ns.localName;

const markupOf = (element: TreeElement): TreeElement[] =>
  extensionsOf(element).filter((extension) => isTimeAware(namespaceOf(extension)));

/** The text of the first element with that name, at any depth. */
function field(elements: TreeElement[], name: string): string | undefined {
  for (const element of elements) {
    const found = localName(element) === name ? element.$body?.trim() : field(element.$children ?? [], name);
    if (found) return found;
  }
  return undefined;
}

/** A bare number counts minutes, and infinity is no bound. */
function boundsIn(elements: TreeElement[]): { min?: string; max?: string } {
  const bound = (name: string): string | undefined => {
    const written = field(elements, name);
    if (written === undefined || /^[+-]?(∞|inf|infinity)$/i.test(written)) return undefined;
    return /^[+-]?[\d.,]+$/.test(written) ? `${written} min` : written;
  };
  return { min: bound('minDuration'), max: bound('maxDuration') };
}

/** Nothing if the element has none of this markup. For a gateway, `control` is that of its choice. */
export function timeAwareRange(
  element: TreeElement,
  context: ReadContext,
): { range: TimeRange; control: Control } | undefined {
  const stray = addedAttributes(element).find(({ uri }) => isTimeAware(uri));
  if (stray) {
    const message = `The TimeAwareBPMN attribute ${stray.local} on ${context.label(element)} is not read. Set ontime:min and ontime:max instead.`;
    context.report('unread-attribute', message, element);
  }
  if (!element.extensionElements) return undefined;
  const own = markupOf(element).filter((markup) => !RELATIVE.test(localName(markup)));
  const control = UNCONTROLLED.some((type) => is(element, type)) ? 'environment' : 'agent';
  return { range: context.range(boundsIn(own), element), control };
}

export function timeAwareLimits(
  nodes: Iterable<TreeElement>,
  flows: TreeElement[],
  context: ReadContext,
): WrittenLimit[] {
  let branches: Map<string, string> | undefined;
  const limits: WrittenLimit[] = [];
  for (const node of nodes) {
    for (const element of markupOf(node).filter((markup) => RELATIVE.test(localName(markup)))) {
      const literals =
        field([element], 'propositionalLabel')
          ?.replace(/!/g, '¬')
          .match(/¬?[\p{L}\d]/gu) ?? [];
      const when = literals.flatMap((literal) => {
        const flow = (branches ??= branchesOf(flows, context)).get(literal);
        if (!flow) {
          const message = `${context.label(element)} holds when ${quoted(literal)}, but no gateway has that branch. Correct its label.`;
          context.report('unknown-element', message, element, node);
        }
        return flow ?? [];
      });
      limits.push({
        element,
        ...boundsIn([element]),
        from: context.idOf(node),
        fromPoint: field([element], 'from')?.toLowerCase(),
        to: context.modelId(field([element], 'target') ?? ''),
        toPoint: field([element], 'to')?.toLowerCase(),
        when,
      });
    }
  }
  return limits;
}

/** The flow that each literal, such as `A` or `¬A`, stands for. */
function branchesOf(flows: TreeElement[], context: ReadContext): Map<string, string> {
  const branches = new Map<string, string>();
  for (const flow of flows) {
    const gateway = one(flow, 'sourceRef');
    const letter = gateway && field(markupOf(gateway), 'observedProposition');
    const isTrue = field(markupOf(flow), 'isTrueBranch');
    if (letter && isTrue) branches.set(isTrue === 'true' ? letter : `¬${letter}`, context.idOf(flow));
  }
  return branches;
}
