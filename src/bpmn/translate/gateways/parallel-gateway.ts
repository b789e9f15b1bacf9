/** Parallel gateways. A token that waits in vain at the join is reported by deadlocks.ts. */
import type { FlowNode } from '../../model.js';
import type { TranslationContext } from '../context.js';
import type { Token } from '../draft/draft.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import type { Departure, Traversal } from '../scopes/traversal.js';
import type { Arrival, NodeActivation } from '../tokens.js';
import { joinTokens } from './join.js';

/** Every branch is taken. */
export const splitParallel = (at: Token, edges: UnrolledEdge[]): Departure[] => edges.map((edge) => [edge, at]);

/** Goes on for the n-th time in the runs in which every flow brings an n-th token. */
export function joinParallel(
  context: TranslationContext,
  traversal: Traversal,
  node: FlowNode,
  inputs: Arrival[][],
): NodeActivation[] {
  return joinTokens(context, traversal, node, inputs, (a, b) => context.bdd.and(a, b));
}
