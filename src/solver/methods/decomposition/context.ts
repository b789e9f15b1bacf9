/** The runs in which a region matters. It can be solved by itself if it reads nothing else of the outside. */
import { letterOf, literalFor, valueOf, type CallOff, type Cube, type Literal } from '../../problem/problem.js';
import type { Region } from './sese-region.js';
import type { Remainder } from './remainder.js';

/** The letters from before the entry that every label in the region implies, if it reads no others. */
export function contextOf(remainder: Remainder, { entry, edges }: Region, cuts: Cube[]): Cube | undefined {
  const isOuter = (literal: Literal): boolean => remainder.letterRank[letterOf(literal)] <= remainder.rank[entry];
  const innerCubes = (literal: Literal): Cube[] =>
    isOuter(literal) ? [] : (remainder.cubesOf(letterOf(literal)) ?? []);

  const impliedBy = new Map<Literal, Cube>();
  const common = (cubes: Cube[]): Cube =>
    cubes.length === 0 ? [] : cubes.map(implied).reduce((a, b) => a.filter((literal) => b.includes(literal)));
  const implied = (cube: Cube): Cube =>
    cube.flatMap((literal) => {
      if (isOuter(literal)) return literal;
      if (!impliedBy.has(literal)) impliedBy.set(literal, valueOf(literal) ? common(innerCubes(literal)) : []);
      return impliedBy.get(literal)!;
    });
  const outerLetters = (cubes: Cube[]): number[] => {
    const literals = new Set(cubes.flat());
    for (const literal of literals) for (const part of innerCubes(literal).flat()) literals.add(part);
    return [...literals].filter(isOuter).map(letterOf);
  };

  const labels = edges.map(({ label }) => label);
  const cube = [...new Set(common(labels))].sort((a, b) => a - b);
  const fixed = new Set(cube.map(letterOf));
  if (fixed.size < cube.length || !outerLetters(labels).every((letter) => fixed.has(letter))) return undefined;
  return !mayNeverCome(remainder, entry) && surelyOccurs(remainder, entry, cube, cuts) ? cube : undefined;
}

function mayNeverCome(remainder: Remainder, point: number): boolean {
  const link = remainder.linkTo.get(point);
  return link !== undefined && (link.max === Infinity || mayNeverCome(remainder, link.start));
}

/** Whether the point is never called off in a run in which the cube holds, but by one of the cuts. */
function surelyOccurs(remainder: Remainder, point: number, cube: Cube, cuts: Cube[]): boolean {
  const marked = remainder.lettersAt[point].some((letter) => cube.includes(literalFor(letter, true)));
  if (marked) return true;
  const isHarmless = ({ label }: CallOff): boolean =>
    label.some((literal) => cube.includes(literal ^ 1)) || cuts.some((cut) => cut.join() === label.join());
  const start = remainder.linkTo.get(point)?.start;
  return (
    remainder.callOffsAt[point].every(isHarmless) && (start === undefined || surelyOccurs(remainder, start, cube, cuts))
  );
}
