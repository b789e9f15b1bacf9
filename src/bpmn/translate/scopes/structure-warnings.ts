/** Reports what the modeller should know of a scope's graph: loop bounds that are assumed or idle, and loose nodes. */
import { diagnostic } from '../../codes.js';
import type { ModelElement, Scope } from '../../model.js';
import { withSubject } from '../../naming/placeholders.js';
import type { TranslationContext } from '../context.js';
import { quotedName, timesOf } from '../diagnostic-set.js';
import { eventDefinitionOf } from '../graph/graph.js';
import type { UnrolledGraph } from '../graph/unroll.js';

export function reportStructure(context: TranslationContext, scope: Scope, unrolled: UnrolledGraph): void {
  reportLoopBounds(context, scope, unrolled);
  reportUnconnectedNodes(context, scope, unrolled);
}

function reportLoopBounds({ diagnostics, lookup }: TranslationContext, scope: Scope, unrolled: UnrolledGraph): void {
  const counted = new Set([...unrolled.loops].flatMap((loop) => [...loop.counted.keys()].map(({ flow }) => flow)));
  for (const { assumed, shared } of unrolled.loops)
    for (const { flow, source, target } of assumed) {
      const often = `at most ${timesOf(lookup.maxRepeats)}${shared ? ', all ways round together' : ''}`;
      const loop = `the loop from ${quotedName(source)} to ${quotedName(target)}`;
      const message = `Nothing bounds ${loop}, so it is taken to repeat ${often}. Set "Repeats at most" on that flow.`;
      diagnostics.add(withSubject(diagnostic('loop-bound', message, [(flow ?? source).id]), loop));
    }

  for (const flow of scope.flows) {
    if (flow.maxRepeats === undefined || counted.has(flow)) continue;
    const message = `${quotedName(flow)} does not go round a loop again, so its "Repeats at most" counts for nothing. Move it to the flow that does.`;
    diagnostics.report('no-effect', message, flow);
  }
}

function reportUnconnectedNodes(
  { diagnostics, lookup }: TranslationContext,
  scope: Scope,
  unrolled: UnrolledGraph,
): void {
  const { out, handlers, eventSubProcesses } = lookup.graphOf(scope);
  const aside = new Set([...handlers.values(), ...eventSubProcesses]);
  for (const node of out.keys()) {
    const isReached = unrolled.into.has(node) || unrolled.entries.has(node);
    if (!isReached && !aside.has(node) && !(node.kind === 'boundary' && eventDefinitionOf(node, 'compensate')))
      diagnostics.report(
        'unreachable',
        `No run gets to ${quotedName(node)}, so it is left out. Connect it, or delete it.`,
        node,
      );
    if (isReached && node.kind === 'throw' && eventDefinitionOf(node, 'link') && out.get(node)!.length === 0) {
      const message = `The link ${quotedName(node)} leads nowhere, so the token ends there. Give a catching link the same name.`;
      diagnostics.report('dangling-flow', message, node);
    }
  }
}

export function reportEndlessLoop({ diagnostics }: TranslationContext, element: ModelElement): void {
  const message = `Some runs cannot help taking ${quotedName(element)} more often than its bound, and are followed only that far. Give the loop a choice that leads out of it.`;
  diagnostics.report('endless-loop', message, element);
}
