/** What boundary events and the starts of event sub-processes share: whether they interrupt, and who sets them off. */
import type { EventDefinition, FlowNode, Scope } from '../../model.js';
import type { Catcher, Pausable, TranslationContext } from '../context.js';
import type { DraftPoint, Token } from '../draft/draft.js';
import { compareIds, isAttachment } from '../graph/graph.js';
import type { ModelLookup } from '../model-lookup.js';
import { planRace, type Candidate } from '../races/candidates.js';
import { startRace, type Race } from '../races/race.js';
import { refuseIfTooDeep } from '../refusal.js';
import { catcherOf, terminatesScope, thrownBy } from './end-event.js';

export const interrupts = (node: FlowNode): boolean => node.interrupting === true || node.events.some(terminatesScope);

/** The start events of a sub-process. */
export const startsOf = ({ contents }: FlowNode): FlowNode[] =>
  contents?.nodes.filter(({ kind }) => kind === 'start').sort(compareIds) ?? [];

/** The catchers that the nodes throw nothing to. These are the environment's to set off. */
export function leftToEnvironment(
  lookup: ModelLookup,
  catchers: Catcher[],
  nodes: FlowNode[],
  scope?: Scope,
): Catcher[] {
  if (catchers.length === 0) return [];
  const thrown = new Set(thrownAmong(lookup, nodes, scope, 0).map((event) => catcherOf(catchers, event)));
  return catchers.filter((catcher) => !thrown.has(catcher));
}

/** The catchers as what runs inside sees them. `external` are those of them that are left to the environment. */
export const seenFromInside = (catchers: Catcher[], external: Catcher[]): Catcher[] =>
  catchers.map((catcher) => ({ ...catcher, isThrownTo: !external.includes(catcher) }));

/**
 * The events that the nodes throw. If their `scope` is given, those that their own boundary events catch are left out.
 */
function thrownAmong(
  lookup: ModelLookup,
  nodes: FlowNode[],
  scope: Scope | undefined,
  depth: number,
): EventDefinition[] {
  return nodes.flatMap((node) => {
    const contents = lookup.contentsOf(node);
    if (!contents) return thrownBy(node);
    const arcs = scope ? lookup.graphOf(scope).out.get(node)! : [];
    const attached = arcs.filter(isAttachment).map(({ target }) => ({ node: target }));
    return thrownOutOf(lookup, contents, depth + 1).filter((event) => !catcherOf(attached, event));
  });
}

/**
 * The events that leave the scope uncaught. The cache is filled before the search, so that a recursive call ends it.
 */
function thrownOutOf(lookup: ModelLookup, scope: Scope, depth: number): EventDefinition[] {
  if (!lookup.thrown.has(scope)) {
    refuseIfTooDeep(depth);
    lookup.thrown.set(scope, []);
    const { eventSubProcesses } = lookup.graphOf(scope);
    const starts = eventSubProcesses.flatMap(startsOf).map((node) => ({ node }));
    const ordinary = scope.nodes.filter((node) => !eventSubProcesses.includes(node));
    const events = [
      ...thrownAmong(lookup, ordinary, scope, depth).filter((event) => !catcherOf(starts, event)),
      ...thrownAmong(lookup, eventSubProcesses, scope, depth),
    ];
    lookup.thrown.set(scope, [...new Set(events)]);
  }
  return lookup.thrown.get(scope)!;
}

export const candidateOf = ({ node, pastLoopBound }: Catcher): Candidate => ({
  node,
  pastLoopBound,
  role: interrupts(node) ? 'interrupting' : 'non-interrupting',
});

/** Starts the race of the catchers against a scope whose points are `body`. `decideScopeEnd` decides it. */
export function startRaceAgainstScope(
  context: TranslationContext,
  start: Token,
  catchers: Catcher[],
  body: DraftPoint[],
): Pausable<Race> {
  return startRace(context, start, planRace(context, catchers.map(candidateOf), true), body);
}
