/** Compiles a network into a problem. Source ids number the constraints, then the links, then the hyper-constraints. */
import { needsInstantReaction, reactionOf, type Label, type Network } from '../../network/network.js';
import { GaveUp } from '../budget.js';
import type { CheckOptions } from '../result.js';
import { LabelReader } from './label-reader.js';
import type { CallOff, Cube, Edge, HyperEdge, Link, Problem } from './problem.js';
import { tickScale } from './ticks.js';

export interface Compiled {
  problem: Problem;
  /** Ticks for each unit of the network's time. */
  scale: number;
}

/** Turns the ids, times and labels of a network into the numbers of its problem. */
interface Encoding {
  point: (id: string) => number;
  ticks: (time: number) => number;
  /** Nothing if the label contradicts itself. */
  cube: (label: Label | undefined) => Cube | undefined;
}

/** The network must be valid. Requirements whose label contradicts itself are left out. */
export function compile(
  network: Network,
  options: Pick<CheckOptions, 'reaction' | 'decisions'> = {},
  labels = new LabelReader(network),
): Compiled {
  const reaction = (options.reaction ?? reactionOf(network)) || 'instantaneous';
  if (reaction !== 'instantaneous' && needsInstantReaction(network))
    throw new GaveUp('unsupported', 'Uncertain durations and races are defined for instantaneous reaction only.');
  const { scale, ticks } = tickScale(network, reaction);
  const numbers = new Map(network.timePoints.map(({ id }, point) => [id, point]));
  const encoding: Encoding = { point: (id) => numbers.get(id)!, ticks, cube: (label) => labels.cubeOf(label) };

  const problem: Problem = {
    size: network.timePoints.length,
    letters: labels.letters,
    edges: edgesOf(network, encoding, reaction === 'instantaneous'),
    links: linksOf(network, encoding),
    hyperEdges: hyperEdgesOf(network, encoding),
    callOffs: callOffsOf(network, encoding),
    reaction: typeof reaction === 'number' ? ticks(reaction) : reaction,
    offline: options.decisions === 'offline',
  };
  return { problem, scale };
}

/** One edge for each upper bound, and one against the flow for each lower bound or order. */
function edgesOf(network: Network, { point, ticks, cube }: Encoding, isInstantaneous: boolean): Edge[] {
  const edges: Edge[] = [];
  network.constraints.forEach(({ from, to, min, max, ordered = false, label: text }, source) => {
    const label = cube(text);
    if (!label) return;
    const [first, second] = [point(from), point(to)];
    if (max !== undefined) edges.push({ tail: first, head: second, weight: ticks(max), ordered: false, label, source });
    if (min === undefined && !ordered) return;
    const least = ordered ? Math.max(0, ticks(min ?? 0)) : ticks(min!);
    const inOrder = ordered && least === 0 && isInstantaneous;
    edges.push({ tail: second, head: first, weight: 0 - least, ordered: inOrder, label, source });
  });
  return edges;
}

function linksOf(network: Network, { point, ticks }: Encoding): Link[] {
  return network.contingentLinks.map(({ from, to, min, max }, index) => ({
    start: point(from),
    end: point(to),
    min: ticks(min),
    max: max === undefined ? Infinity : ticks(max),
    source: network.constraints.length + index,
  }));
}

function hyperEdgesOf(network: Network, { point, ticks, cube }: Encoding): HyperEdge[] {
  const firstSource = network.constraints.length + network.contingentLinks.length;
  return network.hyperConstraints.flatMap(({ tail, heads, label: text }, index) => {
    const label = cube(text);
    if (!label) return [];
    const weights = Object.values(heads).map(ticks);
    return [{ tail: point(tail), heads: Object.keys(heads).map(point), weights, label, source: firstSource + index }];
  });
}

function callOffsOf(network: Network, { cube }: Encoding): CallOff[] {
  const callOffs: CallOff[] = [];
  network.timePoints.forEach(({ unless }, point) =>
    unless?.forEach((text) => {
      const label = cube(text);
      if (label) callOffs.push({ point, label });
    }),
  );
  return callOffs;
}
