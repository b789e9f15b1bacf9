/** The state of one pass of tokens through the unrolled graph of a scope. */
import type { Scope } from '../../model.js';
import type { Arc } from '../graph/graph.js';
import type { UnrolledEdge, UnrolledGraph, UnrolledVertex } from '../graph/unroll.js';
import type { Arrival, TokenOutcome } from '../tokens.js';

export interface Traversal {
  scope: Scope;
  unrolled: UnrolledGraph;
  /** The edges that would go round a loop once too often. */
  pastLoopBound: Set<UnrolledEdge>;
  outcome: TokenOutcome;
  /** In an ad-hoc sub-process a join waits only for the activities that are picked. */
  isAdHoc: boolean;
  /** The tokens that have come to each vertex so far. */
  arrivals: Map<UnrolledVertex, ArrivalOverArc[]>;
  /** The vertices that have been translated. */
  finished: Set<UnrolledVertex>;
}

/** A vertex of a traversal. `outer` is that of the sub-process or call around it. */
export interface Position {
  traversal: Traversal;
  vertex: UnrolledVertex;
  outer?: Position;
}

/** A token that starts at a node has no `arc`. */
export type ArrivalOverArc = Arrival & { arc?: Arc };

/** A token that leaves a node, and the edge that it takes. */
export type Departure = [UnrolledEdge, Arrival];
