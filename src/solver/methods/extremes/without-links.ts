/** Problems in which constraints stand for the links, under the links' own sources. */
import { literalFor, type Cube, type Edge, type Link, type Problem } from '../../problem/problem.js';

/** `to` comes exactly `ticks` after `from`. */
export function exactly(from: number, to: number, ticks: number, { source }: Link, label: Cube = []): Edge[] {
  return [
    { tail: from, head: to, weight: ticks, ordered: false, label, source },
    { tail: to, head: from, weight: 0 - ticks, ordered: ticks === 0, label, source },
  ];
}

const linksByEnd = ({ links }: Problem): Map<number, Link> => new Map(links.map((link) => [link.end, link]));

/** Whether a point has to come before the end of a link. In a tie the environment may go first, which no bound says. */
export function precedesEndOfLink(problem: Problem): boolean {
  const linkTo = linksByEnd(problem);
  return problem.edges.some(({ tail, ordered }) => ordered && linkTo.has(tail));
}

/** For a point, how much earlier it can come than if each link that leads to it takes its longest. */
function spreadsOf(problem: Problem): (point: number) => number {
  const linkTo = linksByEnd(problem);
  return (point) => {
    let spread = 0;
    for (let link = linkTo.get(point); link; link = linkTo.get(link.start)) spread += link.max - link.min;
    return spread;
  };
}

/** The edges that make each link take its longest. */
export const longestOf = (links: Link[]): Edge[] =>
  links.flatMap((link) => exactly(link.start, link.end, link.max, link));

/** The links that can do harm by ending early. The agent can treat any other as if it always took its longest. */
export function linksWhoseEarlyEndMatters(problem: Problem): Set<Link> {
  const linkTo = linksByEnd(problem);
  const leading = new Set(problem.edges.flatMap(({ tail }) => linkTo.get(tail) ?? []));
  for (const { start } of leading) if (linkTo.has(start)) leading.add(linkTo.get(start)!);
  return new Set([...leading].filter(({ min, max }) => min < max));
}

/** Each end stands at its latest, and a bound that counts from it is tighter by as much as it may come earlier. */
export function waitedOut(problem: Problem): Problem {
  const spreadOf = spreadsOf(problem);
  const edges = problem.edges.map((edge) => {
    const spread = spreadOf(edge.tail);
    return spread === 0 ? edge : { ...edge, weight: edge.weight - spread };
  });
  return { ...problem, links: [], edges: [...edges, ...longestOf(problem.links)] };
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
