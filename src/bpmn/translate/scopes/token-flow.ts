/** Moves tokens through the unrolled graph of one scope, translating each vertex after all that lead to it. */
import type { Scope } from '../../model.js';
import type { Pausable, TranslationContext } from '../context.js';
import { NEVER } from '../draft/bdd.js';
import { compensates } from '../events/compensation.js';
import { throwsPastLoopBound } from '../events/end-event.js';
import type { Entries } from '../events/start-event.js';
import { mergeExclusive } from '../gateways/exclusive-gateway.js';
import { joinInclusive } from '../gateways/inclusive-gateway.js';
import { joinParallel } from '../gateways/parallel-gateway.js';
import { isJoin } from '../graph/graph.js';
import { edgesPastLoopBound, type UnrolledVertex } from '../graph/unroll.js';
import { emptyOutcome, plainToken, type TokenOutcome } from '../tokens.js';
import { runNode } from './flow-node.js';
import { reportStructure } from './structure-warnings.js';
import type { Traversal } from './traversal.js';

export function* runFlow(
  context: TranslationContext,
  scope: Scope,
  entries: Entries,
  isAdHoc = false,
): Pausable<TokenOutcome> {
  const graph = context.lookup.graphOf(scope);
  const unrolled = context.lookup.unrolled(scope, isAdHoc ? graph.sources : graph.entries);
  reportStructure(context, scope, unrolled);
  const pastLoopBound = edgesPastLoopBound(unrolled, (node) => throwsPastLoopBound(context, node));
  const traversal: Traversal = {
    scope,
    unrolled,
    pastLoopBound,
    outcome: emptyOutcome(),
    isAdHoc,
    arrivals: new Map(),
    finished: new Set(),
  };
  for (const [node, arrival] of entries)
    if (arrival.runs !== NEVER) traversal.arrivals.set(unrolled.entries.get(node)!, [arrival]);
  yield* runInTopologicalOrder(context, traversal);
  return traversal.outcome;
}

/**
 * A vertex that waits for a message or an answer is set aside while the others go on. This yields when only such
 * vertices are left.
 */
function* runInTopologicalOrder(context: TranslationContext, traversal: Traversal): Pausable<void> {
  const { vertices } = traversal.unrolled;
  const edgesToCome = new Map(vertices.map((vertex) => [vertex, vertex.into.length]));
  const ready = vertices.filter((vertex) => vertex.into.length === 0).reverse();
  let paused: [UnrolledVertex, Pausable<void>][] = [];
  const advance = (vertex: UnrolledVertex, work: Pausable<void>): void => {
    if (!work.next().done) return void paused.push([vertex, work]);
    traversal.finished.add(vertex);
    for (const { to } of vertex.out.toReversed()) {
      if (!to) continue;
      edgesToCome.set(to, edgesToCome.get(to)! - 1);
      if (edgesToCome.get(to)! > 0) continue;
      // Depth first keeps the letters of a branch together. Compensation goes last, to see all that may be complete.
      if (compensates(to.node)) ready.unshift(to);
      else ready.push(to);
    }
  };
  for (;;) {
    for (let vertex = ready.pop(); vertex; vertex = ready.pop()) advance(vertex, runVertex(context, traversal, vertex));
    if (paused.length === 0) return;
    yield;
    const resumed = paused;
    paused = [];
    for (const [vertex, work] of resumed) advance(vertex, work);
  }
}

/** Joins or merges the tokens that have come to the vertex, and runs its node once for each activation. */
function* runVertex(outer: TranslationContext, traversal: Traversal, vertex: UnrolledVertex): Pausable<void> {
  const { node, rounds } = vertex;
  const arrivals = traversal.arrivals.get(vertex);
  if (!arrivals) return;
  if (outer.irrelevantNodes.has(node) && outer.hosts.length === 0)
    return void traversal.outcome.ends.push(...arrivals.map(plainToken));
  const names = rounds.map(({ loop, name }): [object, string] => [loop, name]);
  let context = rounds.length === 0 ? outer : { ...outer, place: new Map([...outer.place, ...names]) };
  if (!outer.answers.named.isEmpty) context = { ...context, position: { traversal, vertex, outer: outer.position } };

  const arcs = traversal.unrolled.into.get(node) ?? [];
  const joins = isJoin(node) && arcs.length > 1;
  const joinsInclusively = joins && (node.kind !== 'parallel' || traversal.isAdHoc);
  const join = joinsInclusively ? joinInclusive : joinParallel;
  const inputs = joins ? arcs.map((arc) => arrivals.filter((arrival) => arrival.arc === arc)) : [];
  const activations = joins ? join(context, traversal, node, inputs) : mergeExclusive(context, node, arrivals);
  for (const activation of activations) yield* runNode(context, traversal, vertex, activation, joinsInclusively);
}
