/** Errors, escalations, signals, cancellations and terminate ends: what is thrown, and who catches it. */
import type { EventDefinition, FlowNode, Scope } from '../../model.js';
import { momentOf, type Token } from '../draft/draft.js';
import type { Catcher, Frame, Outcome } from '../frame.js';
import { byId, isAttachment } from '../graph/graph.js';
import type { Library } from '../library.js';
import { nameOf } from '../notes.js';
import { refuseIfTooDeep } from '../refusal.js';

const CAUGHT = ['error', 'cancel', 'escalation', 'signal'];

/** Whether the token that throws it is gone, and its scope with it. */
export const isFatal = ({ kind }: EventDefinition): boolean => ['error', 'cancel', 'terminate'].includes(kind);

export const interrupts = (node: FlowNode): boolean => node.interrupting === true || node.events.some(isFatal);

const thrownBy = ({ kind, events }: FlowNode): EventDefinition[] =>
  kind === 'end' || kind === 'throw' ? events.filter((event) => isFatal(event) || CAUGHT.includes(event.kind)) : [];

/** The one that names the event, or else one that takes all of its kind. */
export function catcherOf<C extends { node: FlowNode }>(catchers: C[], thrown: EventDefinition): C | undefined {
  const naming = (reference: string | undefined): C | undefined =>
    catchers.find(({ node }) => node.events.some((e) => e.kind === thrown.kind && e.reference === reference));
  return naming(thrown.reference) ?? (thrown.kind === 'signal' ? undefined : naming(undefined));
}

function nearestCatcher({ catchers }: Frame, event: EventDefinition): Catcher | undefined {
  return catchers.map((level) => catcherOf(level, event)).findLast(Boolean);
}

/** Whether the node throws something that would go round a loop once too often. */
export const throwsInVain = (frame: Frame, node: FlowNode): boolean =>
  thrownBy(node).some((event) => nearestCatcher(frame, event)?.barred);

export const mayCutOff = (frame: Frame, node: FlowNode): boolean =>
  thrownBy(node).some((event) => isFatal(event) || nearestCatcher(frame, event));

/** Throws what the node throws. Returns whether the token is still there. */
export function throwFrom(frame: Frame, node: FlowNode, at: Token, outcome: Outcome): boolean {
  const events = thrownBy(node);
  const fatal = events.find(isFatal);
  for (const event of events.filter((event) => event === fatal || !isFatal(event))) {
    if (nearestCatcher(frame, event)) outcome.throws.push({ ...momentOf(at), event, node });
    else if (event === fatal) {
      outcome.throws.push({ ...momentOf(at), event: { kind: 'terminate' }, node });
      const host = event.kind !== 'terminate' && frame.hosts.at(-1);
      if (!host) continue;
      const message = `Nothing catches ${nameOf(node)}, so it is taken to end ${nameOf(host)}, after which the flow goes on. Catch it with a boundary event.`;
      frame.notes.report('uncaught-error', message, node);
    }
  }
  return !fatal;
}

/** The catchers that the nodes throw nothing to. These are the environment's to set off. */
export function leftToEnvironment(library: Library, catchers: Catcher[], nodes: FlowNode[], scope?: Scope): Catcher[] {
  if (catchers.length === 0) return [];
  const thrown = new Set(thrownAmong(library, nodes, scope, 0).map((event) => catcherOf(catchers, event)));
  return catchers.filter((catcher) => !thrown.has(catcher));
}

/** What gets past the boundary events of the nodes, if their scope is given. */
function thrownAmong(library: Library, nodes: FlowNode[], scope: Scope | undefined, depth: number): EventDefinition[] {
  return nodes.flatMap((node) => {
    const contents = library.contentsOf(node);
    if (!contents) return thrownBy(node);
    const arcs = scope ? library.graphOf(scope).out.get(node)! : [];
    const attached = arcs.filter(isAttachment).map(({ target }) => ({ node: target }));
    return thrownOutOf(library, contents, depth + 1).filter((event) => !catcherOf(attached, event));
  });
}

function thrownOutOf(library: Library, scope: Scope, depth: number): EventDefinition[] {
  if (!library.thrown.has(scope)) {
    refuseIfTooDeep(depth);
    library.thrown.set(scope, []);
    const { eventSubProcesses } = library.graphOf(scope);
    const starts = eventSubProcesses.flatMap(startsOf).map((node) => ({ node }));
    const ordinary = scope.nodes.filter((node) => !eventSubProcesses.includes(node));
    const events = [
      ...thrownAmong(library, ordinary, scope, depth).filter((event) => !catcherOf(starts, event)),
      ...thrownAmong(library, eventSubProcesses, scope, depth),
    ];
    library.thrown.set(scope, [...new Set(events)]);
  }
  return library.thrown.get(scope)!;
}

export const startsOf = ({ contents }: FlowNode): FlowNode[] =>
  contents?.nodes.filter(({ kind }) => kind === 'start').sort(byId) ?? [];
