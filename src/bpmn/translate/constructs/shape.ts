/** What the modeller should know of a scope's graph: bounds that are assumed or idle, and what is not connected. */
import type { ModelElement, Scope } from '../../model.js';
import type { Frame } from '../frame.js';
import { eventOf } from '../graph/graph.js';
import type { Unrolled } from '../graph/unroll.js';
import { nameOf, timesOf } from '../notes.js';

export function reportShape({ notes, library }: Frame, scope: Scope, unrolled: Unrolled): void {
  const { out, handlers, eventSubProcesses } = library.graphOf(scope);
  const counted = new Set([...unrolled.loops].flatMap((loop) => [...loop.counted.keys()].map(({ flow }) => flow)));
  for (const { assumed, shared } of unrolled.loops)
    for (const { flow, source, target } of assumed) {
      const often = `at most ${timesOf(library.maxRepeats)}${shared ? ', all ways round together' : ''}`;
      const message = `Nothing bounds the loop from ${nameOf(source)} to ${nameOf(target)}, so it is taken to repeat ${often}. Set maxRepeats on that flow.`;
      notes.report('loop-bound', message, flow ?? source);
    }

  for (const flow of scope.flows) {
    if (flow.maxRepeats === undefined || counted.has(flow)) continue;
    const message = `${nameOf(flow)} does not go round a loop again, so its maxRepeats counts for nothing. Move it to the flow that does.`;
    notes.report('no-effect', message, flow);
  }

  const aside = new Set([...handlers.values(), ...eventSubProcesses]);
  for (const node of out.keys()) {
    const isReached = unrolled.into.has(node) || unrolled.entries.has(node);
    if (!isReached && !aside.has(node) && !(node.kind === 'boundary' && eventOf(node, 'compensate')))
      notes.report('unreachable', `No run gets to ${nameOf(node)}, so it is left out. Connect it, or delete it.`, node);
    if (isReached && node.kind === 'throw' && eventOf(node, 'link') && out.get(node)!.length === 0) {
      const message = `The link ${nameOf(node)} leads nowhere, so the token ends there. Give a catching link the same name.`;
      notes.report('dangling-flow', message, node);
    }
  }
}

export function reportEndless({ notes }: Frame, element: ModelElement): void {
  const message = `Some runs cannot help taking ${nameOf(element)} more often than its bound, and are followed only that far. Give the loop a choice that leads out of it.`;
  notes.report('endless-loop', message, element);
}
