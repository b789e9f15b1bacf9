/**
 * Finds a region's context: the label of the runs in which the region matters. The region can be solved by itself only
 * if it reads no other letter from outside.
 */
import {
  letterOf,
  literalFor,
  polarityOf,
  type CallOff,
  type Cube,
  type EncodedLiteral,
} from '../../problem/problem.js';
import type { Remainder } from './remainder.js';
import type { SeseRegion } from './sese-region.js';

/** The letters from before the entry that every label in the region implies, if it reads no others. */
export function contextOf(remainder: Remainder, { entry, edges }: SeseRegion, cuts: Cube[]): Cube | undefined {
  const isOuter = (literal: EncodedLiteral): boolean =>
    remainder.letterRank[letterOf(literal)] <= remainder.rank[entry];
  const innerCubes = (literal: EncodedLiteral): Cube[] =>
    isOuter(literal) ? [] : (remainder.cubesOf(letterOf(literal)) ?? []);

  const impliedBy = new Map<EncodedLiteral, Cube>();
  const common = (cubes: Cube[]): Cube =>
    cubes.length === 0 ? [] : cubes.slice(1).reduce(alsoImplied, [...implied(cubes[0])]);
  const alsoImplied = (literals: Cube, cube: Cube): Cube => {
    if (literals.length === 0) return literals;
    const own = implied(cube);
    return literals.filter((literal) => own.has(literal));
  };
  const implied = (cube: Cube): Set<EncodedLiteral> => {
    const literals = new Set<EncodedLiteral>();
    for (const literal of cube) {
      if (isOuter(literal)) literals.add(literal);
      else if (polarityOf(literal) && remainder.cubesOf(letterOf(literal))) {
        if (!impliedBy.has(literal)) impliedBy.set(literal, common(innerCubes(literal)));
        for (const outer of impliedBy.get(literal)!) literals.add(outer);
      }
    }
    return literals;
  };
  const outerLetters = (cubes: Cube[]): number[] => {
    const literals = new Set<EncodedLiteral>();
    const add = (cube: Cube): void => cube.forEach((literal) => literals.add(literal));
    cubes.forEach(add);
    for (const literal of literals) innerCubes(literal).forEach(add);
    return [...literals].filter(isOuter).map(letterOf);
  };

  const labels = [...new Set(edges.map(({ label }) => label))];
  const cube = common(labels).toSorted((a, b) => a - b);
  const fixed = new Set(cube.map(letterOf));
  if (fixed.size < cube.length || !outerLetters(labels).every((letter) => fixed.has(letter))) return undefined;
  return isSureEntry(remainder, entry, cube, cuts) ? cube : undefined;
}

/** Whether the entry occurs in every run in which the context holds and none of the cuts does. */
export function isSureEntry(remainder: Remainder, entry: number, context: Cube, cuts: Cube[]): boolean {
  return !mayNeverCome(remainder, entry) && surelyOccurs(remainder, entry, context, cuts);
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
