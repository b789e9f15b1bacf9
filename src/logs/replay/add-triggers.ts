/** The transitions by which boundary events and event sub-processes are triggered. */
import type { FlowNode } from '../../bpmn/model.js';
import { addLeaving } from './add-leaving.js';
import type { Catcher, Frame, NetDraft } from './net-draft.js';
import type { Place, Transition } from './net.js';

/** An event that the log does not hold is assumed to have come only where nothing else explains a case. */
export const TRIGGER_COST = 20;

/**
 * One of the places `running` holds a token while the host runs, and `within` are those of its contents. Returns the
 * places in which the host has to put a token when it starts, so that the event can come.
 */
export function addBoundaryEvent(
  draft: NetDraft,
  { node, thrown }: Catcher,
  host: FlowNode,
  running: Place[],
  within: Place[],
  frame: Frame,
): Place[] {
  const inside = draft.place();
  const isLogged = draft.matched.has(node);
  if (isLogged) draft.net.logged.add(node);
  draft.markPoints(node.id, inside, inside);
  draft.net.containers.set(node.id, [...frame.containers, ...(draft.net.loops.get(host) ?? [])]);
  addLeaving(draft, node, inside, frame);
  const trigger = { kind: 'trigger', node, isLogged, ...(!thrown && { host, cost: TRIGGER_COST }) } as const;
  if (!node.interrupting) return addRepeatableTrigger(draft, trigger, [inside], thrown);
  for (const place of running)
    draft.add({ ...trigger, inputs: [place].concat(thrown ?? []), outputs: [inside], clears: within });
  return [];
}

/** For an event that can come any number of times while its host runs. Returns the same as `addBoundaryEvent`. */
export function addRepeatableTrigger(
  draft: NetDraft,
  trigger: Partial<Transition>,
  outputs: Place[],
  thrown?: Place,
): Place[] {
  const armed = thrown ? [] : [draft.place({ isOptional: true })];
  draft.add({ ...trigger, inputs: armed.concat(thrown ?? []), outputs: [...outputs, ...armed] });
  return armed;
}
