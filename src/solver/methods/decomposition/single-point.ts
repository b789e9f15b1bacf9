/**
 * Most regions have one inner point: a step between two others, or a gateway whose branches are contracted already.
 * Their duration is a sum, which takes no game and no search for the region.
 */
import { letterOf, polarityOf, precedes, type Cube, type Edge } from '../../problem/problem.js';
import { isSureEntry } from './context.js';
import type { Remainder } from './remainder.js';
import type { SeseRegion } from './sese-region.js';

export interface SummedRegion {
  region: SeseRegion;
  context: Cube;
  duration: number;
}

/** Nothing unless `point` follows only the entry, only one exit waits for it, and nothing else bears on it. */
export function singlePointRegion(remainder: Remainder, entry: number, point: number): SummedRegion | undefined {
  const { rank, letterRank, linkTo, points } = remainder;
  if (remainder.callOffsAt[point].length > 0 || remainder.linksFrom[point].some(({ end }) => points.has(end)))
    return undefined;
  const edges = remainder.edgesAt(point);
  const arrivals = edges.filter(({ tail, head }) => tail === entry || head === entry);
  const departures = edges.filter(({ tail, head }) => tail !== entry && head !== entry);
  if (departures.length === 0) return undefined;
  const exit = departures[0].tail;
  if (exit === point || linkTo.has(exit) || rank[point] < rank[entry] || rank[exit] < rank[entry]) return undefined;
  if (!departures.every((edge) => edge.tail === exit && precedes(edge))) return undefined;

  const context = (arrivals[0] ?? departures[0]).label;
  if (context.some((literal) => letterRank[letterOf(literal)] > rank[entry])) return undefined;
  const before = timeToPoint(remainder, entry, point, arrivals, context);
  const after = timeToExit(remainder, point, departures, context);
  if (before === undefined || after === undefined || !isSureEntry(remainder, entry, context, [])) return undefined;
  return { region: { entry, inner: [point], exit, edges: [...edges] }, context, duration: before + after };
}

/** The longest duration of the link that ends at the point, or else the shortest that its range allows. */
function timeToPoint(
  { linkTo }: Remainder,
  entry: number,
  point: number,
  arrivals: Edge[],
  context: Cube,
): number | undefined {
  const link = linkTo.get(point);
  if (link) return link.start === entry && arrivals.length === 0 && link.max < Infinity ? link.max : undefined;
  let [least, most] = [-1, Infinity];
  for (const edge of arrivals) {
    if (edge.label.length !== context.length || !includesAll(edge.label, context)) return undefined;
    if (precedes(edge) !== (edge.tail === point)) return undefined;
    if (edge.tail === point) least = Math.max(least, 0 - edge.weight);
    else most = Math.min(most, edge.weight);
  }
  return least >= 0 && least <= most ? least : undefined;
}

/** The longest wait of the exit. If the point has a letter, that is for the value which its owner does best to pick. */
function timeToExit(remainder: Remainder, point: number, departures: Edge[], context: Cube): number | undefined {
  const [letter, ...others] = remainder.lettersAt[point];
  if (others.length > 0) return undefined;
  let [ifTrue, ifFalse, readers] = [-1, -1, 0];
  for (const { label, weight } of departures) {
    const own = label.find((literal) => letterOf(literal) === letter);
    if (label.length !== context.length + (own === undefined ? 0 : 1) || !includesAll(label, context)) return undefined;
    if (own !== undefined) readers++;
    if (own === undefined || polarityOf(own)) ifTrue = Math.max(ifTrue, 0 - weight);
    if (own === undefined || !polarityOf(own)) ifFalse = Math.max(ifFalse, 0 - weight);
  }
  if (letter === undefined) return ifTrue;

  const { kind } = remainder.problem.letters[letter];
  const isReadElsewhere =
    remainder.conditionsWith[letter].length + remainder.callOffsWith[letter].length > 0 ||
    remainder.edgesWith(letter).length > readers;
  if (kind === 'mark' || isReadElsewhere || ifTrue < 0 || ifFalse < 0 || remainder.linkTo.has(point)) return undefined;
  return kind === 'decision' ? Math.min(ifTrue, ifFalse) : Math.max(ifTrue, ifFalse);
}

const includesAll = (label: Cube, literals: Cube): boolean => literals.every((literal) => label.includes(literal));
