/**
 * When a timer event comes, wherever it is drawn. The reader has already turned its definition into the node's range.
 */
import type { FlowNode, TimeRange } from '../../model.js';
import { eventDefinitionOf } from '../graph/graph.js';

/** The node's range. An event that has another trigger beside its timer can come at any time up to the timer's. */
export const effectiveRange = (node: FlowNode): TimeRange =>
  node.events.length > 1 && eventDefinitionOf(node, 'timer') ? { ...node.range, min: 0 } : node.range;

/** Whether the node is a timer that is bound to fire, which it is if it has a `latest` time. */
export const isCertainTimer = (node: FlowNode, latest: number): boolean =>
  latest < Infinity && !!eventDefinitionOf(node, 'timer');
