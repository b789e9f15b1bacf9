/**
 * Finds the steps whose waits belong on the flows into the merging gateway before them. A first entry into a loop and a
 * further round wait for different times, which the one flow behind the gateway could only pool.
 */
import type { FlowNode, Model, SequenceFlow } from '../../bpmn/model.js';
import { hasBound } from '../../bpmn/time/range.js';
import type { Arc } from '../../bpmn/translate/graph/graph.js';
import { grouped } from '../../common/grouped.js';
import type { Net } from './net.js';

export interface Merges {
  /** For the flow into such a step, the ways to it: the flows into the gateway, or into the first of several in a row. */
  waysTo: Map<SequenceFlow, SequenceFlow[]>;
  ways: Set<SequenceFlow>;
}

/** `isHidden` tells the arcs that the log cannot prove, and `isReplaced` the flows whose wait is about to be learnt anew. */
export function mergesOf(
  model: Model,
  net: Net,
  isHidden: (arc: Arc) => boolean,
  isReplaced: (flow: SequenceFlow) => boolean,
): Merges {
  const arcs = [...new Set(net.places.flatMap(({ arc }) => arc ?? []))];
  const [into, out] = [grouped(arcs, ({ target }) => target), grouped(arcs, ({ source }) => source)];
  // A wait that moved to before the end of a limit would change what that limit measures.
  const limitEnds = new Set(model.limits.flatMap(({ from, to }) => [from, to]));
  const onlyMerges = (node: FlowNode): boolean =>
    node.kind === 'exclusive' &&
    into.has(node) &&
    out.get(node)!.length === 1 &&
    !hasBound(node.range) &&
    !limitEnds.has(node.id);
  const isPlain = ({ flow }: Arc): boolean => flow !== undefined && !hasBound(flow.delay) && flow.control !== 'agent';
  const waysInto = (node: FlowNode): Arc[] =>
    into.get(node)!.flatMap((arc) => (onlyMerges(arc.source) && isPlain(arc) ? waysInto(arc.source) : arc));
  const canTakeWait = (way: Arc): boolean => !isHidden(way) && (isPlain(way) || way.flow?.control === 'environment');

  const waysTo: Merges['waysTo'] = new Map();
  for (const arc of arcs) {
    const { source, target, flow } = arc;
    if (!flow || flow.control === 'agent' || !net.logged.has(target) || !onlyMerges(source)) continue;
    const ways = waysInto(source);
    const hasNoWait = isPlain(arc) || isReplaced(flow) || (flow.delay.max === 0 && !ways.every(isPlain));
    if (hasNoWait && ways.length > 1 && ways.every(canTakeWait))
      waysTo.set(
        flow,
        ways.map((way) => way.flow!),
      );
  }
  return { waysTo, ways: new Set([...waysTo.values()].flat()) };
}
