/** Which flows a token takes out of a node. Several flows out of an activity or an event are an implied gateway. */
import type { FlowNode } from '../../model.js';
import { splitGuarded, type Split } from '../answers/guarded-split.js';
import type { Guards } from '../answers/guards.js';
import type { Pausable, TranslationContext } from '../context.js';
import type { Token } from '../draft/draft.js';
import { splitEventBased } from '../gateways/event-based-gateway.js';
import { splitExclusive } from '../gateways/exclusive-gateway.js';
import { splitInclusive } from '../gateways/inclusive-gateway.js';
import { splitParallel } from '../gateways/parallel-gateway.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import type { TokenOutcome } from '../tokens.js';
import { prepareTest, recordTest, type PreparedTest } from '../variables/variable-tests.js';
import type { Departure, Traversal } from './traversal.js';

/** `guards` are there if one of the flows has a `when`. */
export function* leave(
  context: TranslationContext,
  traversal: Traversal,
  node: FlowNode,
  at: Token,
  edges: UnrolledEdge[],
  guards?: Guards,
): Pausable<Departure[]> {
  const { answers, place } = context;
  const split = { node, at, edges, pastLoopBound: answers.pastLoopBound.among(edges, place, traversal.pastLoopBound) };
  const test = guards ? undefined : prepareTest(context, node, at, edges);
  let departures: Departure[];
  if (guards) ({ departures } = yield* splitGuarded(context, split, guards, traversal.outcome));
  else if (test) departures = yield* splitByConditions(context, split, test, traversal.outcome);
  else if (node.kind === 'eventBased')
    departures = yield* splitEventBased(context, node, at, edges, split.pastLoopBound);
  else departures = splitFreely(context, split);
  answers.named.questionAt(node)?.answers.push({ point: at.point, runs: at.runs, place, departures });
  return departures;
}

function* splitByConditions(
  context: TranslationContext,
  split: Split,
  { point, guards }: PreparedTest,
  outcome: TokenOutcome,
): Pausable<Departure[]> {
  const { bdd, place } = context;
  const { node, at, edges } = split;
  const { departures, unguarded } = yield* splitGuarded(context, { ...split, at: { ...at, point } }, guards, outcome);
  recordTest(context, node, edges, { point, runs: bdd.without(at.runs, unguarded), place, departures });
  return point === at.point ? departures : departures.map(([edge, { runs }]) => [edge, { point: at.point, runs }]);
}

function splitFreely(context: TranslationContext, { node, at, edges, pastLoopBound }: Split): Departure[] {
  if (edges.length === 1) return [[edges[0], at]];
  if (node.kind === 'parallel') return splitParallel(at, edges);
  if (node.kind === 'exclusive') return splitExclusive(context, node, at, edges, pastLoopBound);
  return splitInclusive(context, node, at, edges, pastLoopBound);
}
