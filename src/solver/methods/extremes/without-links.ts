/** Problems in which constraints stand for the links, under the links' own sources. */
import { literalFor, type Cube, type Edge, type Link, type Problem } from '../../problem/problem.js';

/** `to` comes exactly `ticks` after `from`. */
function exactly(from: number, to: number, ticks: number, { source }: Link, label: Cube = []): Edge[] {
  return [
    { tail: from, head: to, weight: ticks, ordered: false, label, source },
    { tail: to, head: from, weight: 0 - ticks, ordered: ticks === 0, label, source },
  ];
}

/** For a point, the links that lead to it from the last point that the agent places. */
function chainsOf({ links }: Problem): (point: number) => Link[] {
  const linkTo = new Map(links.map((link) => [link.end, link]));
  return (point) => {
    const chain: Link[] = [];
    for (let link = linkTo.get(point); link; link = linkTo.get(link.start)) chain.push(link);
    return chain;
  };
}

/** The links that can do harm by ending early. The agent can treat any other as if it always took its longest. */
export function linksWhoseEarlyEndMatters(problem: Problem): Set<Link> {
  const chainTo = chainsOf(problem);
  return new Set(problem.edges.flatMap(({ tail }) => chainTo(tail)).filter(({ min, max }) => min < max));
}

/** Each end stands at its latest, and a bound that counts from it is tighter by as much as it may come earlier. */
export function waitedOut(problem: Problem): Problem {
  const chainTo = chainsOf(problem);
  const edges = problem.edges.map((edge) => ({
    ...edge,
    weight: chainTo(edge.tail).reduce((weight, { min, max }) => weight - (max - min), edge.weight),
  }));
  const longest = problem.links.flatMap((link) => exactly(link.start, link.end, link.max, link));
  return { ...problem, links: [], edges: [...edges, ...longest] };
}

/** When the shortest duration of an `early` link is over, a further point observes whether it ends then or last. */
export function shortestOrLongest(problem: Problem, early: Set<Link>): Problem {
  const [letters, edges] = [[...problem.letters], [...problem.edges]];
  let { size } = problem;
  for (const link of problem.links) {
    const { start, end, min, max } = link;
    if (!early.has(link)) {
      edges.push(...exactly(start, end, max, link));
      continue;
    }
    const point = size++;
    const isShortest = literalFor(letters.push({ kind: 'observation', point }) - 1, true);
    edges.push(
      ...exactly(start, point, min, link),
      ...exactly(point, end, 0, link, [isShortest]),
      ...exactly(point, end, max - min, link, [isShortest ^ 1]),
    );
  }
  return { ...problem, size, letters, edges, links: [] };
}
