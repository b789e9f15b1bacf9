/**
 * Fixes the pure letters. A letter is pure if one of its values only ever adds requirements. The environment does best
 * to pick that value and the agent to pick the other, so no search is needed. Conflicts are full of such letters, since
 * they keep only the branch that fails.
 */
import { letterOf, literalFor, polarityOf, type Cube, type EncodedLiteral, type Problem } from '../problem/problem.js';
import { renumbered } from '../problem/subproblem.js';

/** A problem with the same verdict, and the same cores. */
export function withoutPureLetters(problem: Problem): Problem {
  const { letters, edges, hyperEdges, callOffs, links } = problem;
  const demanding = new Set<EncodedLiteral>();
  const add = (cube: Cube, flip = 0): void => cube.forEach((literal) => demanding.add(literal ^ flip));
  for (const list of [edges, hyperEdges, callOffs]) for (const { label } of list) add(label);
  for (const { label } of callOffs) add(label, 1);
  for (const literal of demanding) {
    const letter = letters[letterOf(literal)];
    if (letter.kind === 'condition') for (const cube of letter.anyOf) add(cube, polarityOf(literal) ? 0 : 1);
  }

  const uncertain = new Set(
    callOffs.length > 0 ? [...callOffs.map(({ point }) => point), ...links.map(({ end }) => end)] : [],
  );
  for (const { end, max } of links) if (max === Infinity) uncertain.add(end);
  const fixed = letters.flatMap((letter, number) => {
    if (letter.kind === 'condition' || letter.kind === 'mark' || uncertain.has(letter.point)) return [];
    const used = [true, false].filter((value) => demanding.has(literalFor(number, value)));
    return used.length === 1 ? [literalFor(number, used[0] === (letter.kind === 'observation'))] : [];
  });
  return fixed.length === 0 ? problem : renumbered(problem, [...Array(problem.size).keys()], fixed);
}
