/** What the translation of a unit knows so far of the gateways that test variables. */
import type { Comparison, FlowNode, Process } from '../../model.js';
import type { Answer } from '../answers/answer.js';
import type { UnrolledEdge } from '../graph/unroll.js';

/** One execution of a node whose flows have conditions that could be read. */
export interface Test {
  node: FlowNode;
  edges: UnrolledEdge[];
  comparisons: Comparison[];
}

/** Its runs are those in which it went by its conditions. Its point is where its letters are asked. */
export interface PastTest extends Test, Answer {}

/** A fork at which a gateway behind it has its letters. */
export interface SharedFork {
  node: FlowNode;
  /** Whether the gateway is reached in the very instant of the fork. */
  isImmediate: boolean;
}

export class TestHistory {
  /** The nodes that have been tied to an earlier test in some run. */
  readonly tied = new Set<FlowNode>();
  /** The ids of the nodes at which a variable can change. */
  readonly barriers = new Set<string>();
  readonly sharedForks = new Map<FlowNode, SharedFork[]>();
  /** For each process that has been looked at, whether two of its nodes test the same variable. */
  readonly testsTwice = new Map<Process, boolean>();
  /** By the instance of the scope that holds their variables. */
  readonly past = new Map<unknown, PastTest[]>();
}
