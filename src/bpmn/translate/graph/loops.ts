/**
 * The loops of any graph, after Steensgaard (1993): a loop is a strongly connected component, its heads are the nodes
 * at which it is entered, and the loops inside it are what stays connected without the arcs back to those heads.
 * Every cycle gets an arc that is counted, so unrolling ends.
 */
import { grouped } from '../../../common/grouped.js';
import type { FlowNode } from '../../model.js';
import { refuseIfTooDeep } from '../refusal.js';
import { cyclicComponents } from './cycles.js';
import { branchesOf, isAttachment, isGateway, isJoin, type Arc, type Graph } from './graph.js';

/** Each unbounded way round a loop has a count of its own, which multiplies its size. More than this many share one. */
const MAX_OWN_COUNTS = 3;

export interface Loop {
  backArcs: Set<Arc>;
  /** The arcs that are counted, each with the number of its count. */
  counted: Map<Arc, number>;
  /** By count, how high it may go. */
  bounds: number[];
  /** For a counted arc, the counts that it starts afresh. */
  restarts: Map<Arc, number[]>;
  /** The flows that go round again without a bound of their own, and whether they share the one that is assumed. */
  assumed: Arc[];
  shared: boolean;
}

/** For each node in a loop, its loops from the outermost in. */
export function loopsOf(graph: Graph, entries: FlowNode[], arcs: Arc[], maxRepeats: number): Map<FlowNode, Loop[]> {
  const loops = new Map<FlowNode, Loop[]>();
  const into = grouped(arcs, ({ target }) => target);
  const isEntry = new Set(entries);
  const components = cyclicComponents(arcs);
  for (const component of components) {
    const nodes = new Set(component.map(({ source }) => source));
    const isHead = (node: FlowNode): boolean =>
      isEntry.has(node) || into.get(node)!.some(({ source }) => !nodes.has(source));
    const heads = new Set([...nodes].filter(isHead));
    const backArcs = new Set(component.filter(({ target }) => heads.has(target)));
    const inner = cyclicComponents(component.filter((arc) => !backArcs.has(arc)));
    components.push(...inner);

    const loop = countsOf(graph, component, backArcs, new Set(inner.flat()), maxRepeats);
    for (const node of nodes) loops.set(node, [...(loops.get(node) ?? []), loop]);
    refuseIfTooDeep(loops.get(component[0].source)!.length);
  }
  return loops;
}

/**
 * Picks the arcs of one loop that are counted: those that state `maxRepeats`, and then as many more as it takes to
 * break every cycle. Those are the turns, where a token that could have left commits to another round, or else the back
 * arcs.
 */
function countsOf(graph: Graph, arcs: Arc[], backArcs: Set<Arc>, inner: Set<Arc>, maxRepeats: number): Loop {
  const free = nodesThatCanLeave(graph, arcs, backArcs);
  const own = arcs.filter((arc) => !inner.has(arc));
  const goesRound = (arc: Arc): boolean => backArcs.has(arc) || !free.has(arc.target);
  const turns = own.filter((arc) => free.has(arc.source) && goesRound(arc));
  // Tokens that meet at a join must have counted alike, so nothing is counted on the way to one.
  const joins = [...grouped(arcs, ({ target }) => target)].filter(([node, into]) => isJoin(node) && into.length > 1);
  const joinsAfterTurn = joins.some(([node]) => !free.has(node));

  const stated = own.filter((arc) => arc.flow?.maxRepeats !== undefined && (joins.length === 0 || goesRound(arc)));
  const counted = new Map(stated.map((arc, count) => [arc, count]));
  const stillLooping = (candidates: Arc[]): Arc[] => {
    const cyclic = new Set(cyclicComponents(arcs.filter((arc) => !counted.has(arc))).flat());
    return candidates.filter((arc) => cyclic.has(arc));
  };
  const openTurns = stillLooping(turns);
  const open = joinsAfterTurn ? [] : [...openTurns];
  for (const arc of open) counted.set(arc, 0);
  open.push(...stillLooping([...backArcs]));

  const shared = open.length > MAX_OWN_COUNTS;
  open.forEach((arc, index) => counted.set(arc, stated.length + (shared ? 0 : index)));
  const bounds = [...stated.map(({ flow }) => flow!.maxRepeats!), ...open.map(() => maxRepeats)];
  const restarts = restartsOf(graph, arcs, backArcs, shared ? stated : [...stated, ...open]);
  const assumed = joinsAfterTurn && openTurns.length > 0 ? openTurns : open;
  return { backArcs, counted, bounds, restarts, assumed, shared };
}

/**
 * Two ways round may lead back to the same node. If a token must decline one of them to get to the other, the first is
 * an inner loop, whose count starts afresh each time round the outer. `ways` are in the order of their counts.
 */
function restartsOf(graph: Graph, arcs: Arc[], backArcs: Set<Arc>, ways: Arc[]): Map<Arc, number[]> {
  if (ways.length < 2) return new Map();
  const forward = arcs.filter((arc) => !backArcs.has(arc));
  const [out, into] = [grouped(forward, ({ source }) => source), grouped(forward, ({ target }) => target)];
  const ahead = (node: FlowNode): Set<FlowNode> => {
    const nodes = new Set([node]);
    for (const from of nodes) for (const { target } of out.get(from) ?? []) nodes.add(target);
    return nodes;
  };
  const turns = ways.map((arc) => {
    let fork = arc.source;
    while (graph.out.get(fork)!.length === 1 && into.get(fork)?.length === 1) fork = into.get(fork)![0].source;
    return { arc, fork, beyond: ahead(fork), behind: backArcs.has(arc) ? undefined : ahead(arc.target) };
  });
  return new Map(
    turns.map(({ arc, fork, beyond }) => [
      arc,
      turns.flatMap((inner, count) =>
        inner.beyond.has(fork) && !beyond.has(inner.fork) && !inner.behind?.has(arc.source) ? [count] : [],
      ),
    ]),
  );
}

/**
 * The nodes from which all tokens can leave the loop without going round again. A boundary event counts as its host
 * does, so that the arc that is counted is the flow out of the event, which a message can name.
 */
function nodesThatCanLeave(graph: Graph, arcs: Arc[], backArcs: Set<Arc>): Set<FlowNode> {
  const inside = new Set(arcs);
  const into = grouped(arcs, ({ target }) => target);
  const free = new Set<FlowNode>();
  const leaves = (arc: Arc): boolean => !inside.has(arc) || (!backArcs.has(arc) && free.has(arc.target));
  const canLeave = (node: FlowNode): boolean => {
    const out = graph.out.get(node)!;
    if (isGateway(node) && node.kind !== 'parallel') return out.some(leaves);
    if (out.some((arc) => isAttachment(arc) && arc.target.interrupting && leaves(arc))) return true;
    const flows = out.filter((arc) => !isAttachment(arc));
    const { always, optional, fallback } = branchesOf(node, flows);
    if (always.length > 0 || flows.length === 0) return always.every(leaves);
    return optional.some(leaves) || (fallback !== undefined && leaves(fallback));
  };
  const pending = [...into.keys()];
  for (const node of pending) {
    if (free.has(node) || !canLeave(node)) continue;
    free.add(node);
    for (const { source } of into.get(node)!) pending.push(source);
  }
  for (const arc of arcs) if (isAttachment(arc) && free.has(arc.source)) free.add(arc.target);
  return free;
}
