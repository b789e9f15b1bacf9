/** `when`, which names the flows that a run has to take or to leave: on a limit, and on a flow out of a choice. */
import { quoted } from '../../common/quoted.js';
import { likelySpelling } from '../../common/spelling.js';
import type { FlowCondition, FlowNode, SequenceFlow } from '../model.js';
import type { ReadContext } from './context.js';
import { one, type TreeElement } from './moddle-tree.js';
import { originalId } from './preparse/safe-ids.js';

const CHOICES: FlowNode['kind'][] = ['exclusive', 'inclusive', 'complex', 'eventBased'];
/** Proposing a spelling compares every id, so none is proposed once a file has this many diagnostics. */
const MAX_PROPOSALS = 100;

/** The ids of flows, with `!` before one that must not be taken. */
export const wordsOfWhen = (when = ''): string[] => when.replace(/!\s+/g, '!').match(/[^\s,]+/g) ?? [];

export const flowConditionOf = (word: string): FlowCondition => ({
  flow: word.replace(/^!/, ''),
  taken: !word.startsWith('!'),
});

/** A question that proposes the id that was likely meant, if there is one. */
export function proposalFor(id: string | undefined, known: Iterable<string>, context: ReadContext): string | undefined {
  const likely = id && context.diagnostics.length < MAX_PROPOSALS && likelySpelling(id, known);
  return likely ? `Did you mean ${quoted(originalId(likely))}?` : undefined;
}

/** Gives each flow its `when`, unless that is faulty. */
export function readWhenOfFlows(
  { nodes, flows }: { nodes: Map<TreeElement, FlowNode>; flows: Map<TreeElement, SequenceFlow> },
  writtenOn: (element: TreeElement) => string | undefined,
  context: ReadContext,
): void {
  let ids: Set<string> | undefined;
  for (const [element, flow] of flows) {
    const when = wordsOfWhen(writtenOn(element)).map(context.modelId).map(flowConditionOf);
    if (when.length === 0) continue;
    const known = (ids ??= new Set(Array.from(flows.values(), ({ id }) => id)));
    const unknown = when.filter((word) => !known.has(word.flow));
    for (const { flow: id } of unknown) {
      const cure = proposalFor(id, known, context) ?? 'Give the id of one, or remove it.';
      const message = `The flow ${context.label(element)} has ontime:when=${quoted(originalId(id || '!'))}, which is no connected sequence flow of this file. ${cure}`;
      context.report('unknown-element', message, element);
    }
    const source = one(element, 'sourceRef')!;
    if (!CHOICES.includes(nodes.get(source)!.kind) && !isOptional(flow, nodes.get(source)!)) {
      const message = `ontime:when cannot stand on the flow ${context.label(element)}, which is always taken after ${context.label(source)}. Put it on a flow out of a choice.`;
      context.report('misplaced-setting', message, element);
    } else if (unknown.length === 0) flow.when = when;
  }
}

const isOptional = ({ conditional, isDefault }: SequenceFlow, source: FlowNode): boolean =>
  source.kind !== 'parallel' && (conditional || isDefault);
