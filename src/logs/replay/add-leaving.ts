/** The transitions by which a token leaves a node: along its flows, as a message, or by throwing an event. */
import type { FlowNode } from '../../bpmn/model.js';
import { catcherOf, terminatesScope, thrownBy } from '../../bpmn/translate/events/end-event.js';
import { branchesOf } from '../../bpmn/translate/graph/graph.js';
import type { Frame, NetDraft } from './net-draft.js';
import type { Place, Transition } from './net.js';

export function addLeaving(draft: NetDraft, node: FlowNode, inside: Place, frame: Frame): void {
  const out = frame.out.get(node) ?? [];
  const handler = frame.graph.handlers.get(node);
  const aside = [...(draft.sent.get(node.id) ?? []), ...(handler ? frame.into.get(handler)!.slice(-1) : [])];
  const leaves = draft.net.logged.has(node) ? node : undefined;
  const leave = (outputs: Place[], more: Partial<Transition> = {}): Transition =>
    draft.add({ leaves, inputs: [inside], outputs: [...outputs, ...aside], ...more });

  for (const event of thrownBy(node)) {
    const catcher = frame.catchers.map((level) => catcherOf(level, event)).findLast(Boolean);
    if (catcher) aside.push((catcher.thrown ??= draft.place()));
    if (!terminatesScope(event)) continue;
    const termination = leave(catcher ? [] : [frame.ended], { clears: catcher ? [] : frame.places });
    // Draining the scope may need it, although it takes no token from the branch that is stuck.
    if (!catcher) for (const place of frame.places) if (place.arc) place.consumers.push(termination);
    return;
  }
  if (out.length === 0) return void leave([frame.ended]);
  if (node.kind === 'exclusive' || node.kind === 'eventBased') {
    if (out.length > 1) draft.net.choices.set(node, out);
    return out.forEach((place) => leave([place]));
  }
  const branches = branchesOf(
    node,
    out.map((place) => ({ flow: place.arc!.flow, place })),
  );
  const [always, optional] = [branches.always, branches.optional].map((list) => list.map(({ place }) => place));
  const fallback = branches.fallback ? [branches.fallback.place] : [];
  if (optional.length > 0 && out.length > 1) draft.net.choices.set(node, [...optional, ...fallback]);
  if (always.length + fallback.length > 0) leave([...always, ...fallback]);
  // One optional branch is taken at once. The others may follow when the log turns out to hold them.
  const permits = optional.length > 1 ? optional.map(() => draft.place({ isOptional: true })) : [];
  optional.forEach((place, i) => leave([...always, place, ...permits.filter((_, j) => j !== i)], { clears: permits }));
  permits.forEach((permit, i) => {
    permit.producers = [];
    draft.add({ inputs: [permit], outputs: [optional[i]] });
  });
}
