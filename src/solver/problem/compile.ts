/** Network → problem. Sources count the constraints, then the links, then the hyper-constraints. */
import { needsInstantReaction, reactionOf, type Label, type Network } from '../../network/network.js';
import { GaveUp } from '../budget.js';
import { literalFor, type Cube, type Edge, type Letter, type Problem } from './problem.js';
import type { CheckOptions } from '../result.js';
import { tickScale } from './ticks.js';

export interface Compiled {
  problem: Problem;
  /** Ticks for each unit of the network's time. */
  scale: number;
}

/** The network must be valid. Requirements whose label contradicts itself are left out. */
export function compile(network: Network, options: Pick<CheckOptions, 'reaction' | 'decisions'> = {}): Compiled {
  const reaction = (options.reaction ?? reactionOf(network)) || 'instantaneous';
  if (reaction !== 'instantaneous' && needsInstantReaction(network))
    throw new GaveUp('unsupported', 'Uncertain durations and races are defined for instantaneous reaction only.');
  const { scale, ticks } = tickScale(network, reaction);
  const numbers = new Map(network.timePoints.map(({ id }, point) => [id, point]));
  const point = (id: string): number => numbers.get(id)!;
  const { letters, cube } = readLetters(network);

  const edges: Edge[] = [];
  network.constraints.forEach(({ from, to, min, max, ordered = false, label: text }, source) => {
    const label = cube(text);
    if (!label) return;
    const [first, second] = [point(from), point(to)];
    if (max !== undefined) edges.push({ tail: first, head: second, weight: ticks(max), ordered: false, label, source });
    if (min === undefined && !ordered) return;
    const least = ordered ? Math.max(0, ticks(min ?? 0)) : ticks(min!);
    const inOrder = ordered && least === 0 && reaction === 'instantaneous';
    edges.push({ tail: second, head: first, weight: 0 - least, ordered: inOrder, label, source });
  });

  const firstLink = network.constraints.length;
  const firstHyper = firstLink + network.contingentLinks.length;
  const problem: Problem = {
    size: network.timePoints.length,
    letters,
    edges,
    links: network.contingentLinks.map(({ from, to, min, max }, index) => ({
      start: point(from),
      end: point(to),
      min: ticks(min),
      max: max === undefined ? Infinity : ticks(max),
      source: firstLink + index,
    })),
    hyperEdges: network.hyperConstraints.flatMap(({ tail, heads, label: text }, index) => {
      const label = cube(text);
      if (!label) return [];
      const weights = Object.values(heads).map(ticks);
      return [{ tail: point(tail), heads: Object.keys(heads).map(point), weights, label, source: firstHyper + index }];
    }),
    callOffs: network.timePoints.flatMap(({ unless = [] }, point) =>
      unless.flatMap((text) => {
        const label = cube(text);
        return label ? [{ point, label }] : [];
      }),
    ),
    reaction: typeof reaction === 'number' ? ticks(reaction) : reaction,
    offline: options.decisions === 'offline',
  };
  return { problem, scale };
}

function readLetters(network: Network): { letters: Letter[]; cube: (label: Label | undefined) => Cube | undefined } {
  const letters: Letter[] = [];
  const literals = new Map<string, number>();
  const add = (name: string | undefined, letter: Letter): void => {
    if (name === undefined) return;
    literals.set(name, literalFor(letters.length, true)).set(`!${name}`, literalFor(letters.length, false));
    letters.push(letter);
  };

  const cubes = new Map<Label, Cube | undefined>();
  const cube = (label: Label = ''): Cube | undefined => {
    if (!cubes.has(label)) {
      const sorted = [...new Set(label.match(/\S+/g))].map((word) => literals.get(word)!).sort((a, b) => a - b);
      const contradicts = sorted.some((literal, index) => (literal ^ 1) === sorted[index + 1]);
      cubes.set(label, contradicts ? undefined : sorted);
    }
    return cubes.get(label);
  };

  network.timePoints.forEach(({ observes, decides, marks }, point) => {
    add(observes, { kind: 'observation', point });
    add(decides, { kind: 'decision', point });
    add(marks, { kind: 'mark', point });
  });
  for (const { letter, anyOf } of network.conditions)
    add(letter, { kind: 'condition', anyOf: anyOf.map(cube).filter((label) => label !== undefined) });
  return { letters, cube };
}
