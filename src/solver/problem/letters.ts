/** Finds the letters that labels depend on, directly or through conditions, and evaluates labels in a scenario. */
import { letterOf, type Cube, type Problem } from './problem.js';

/** The letters that the labels depend on, conditions included, in ascending order. */
export function lettersBehind({ letters }: Problem, labelled: readonly { label: Cube }[]): number[] {
  const read = letters.map(() => false);
  const mark = (cube: Cube): void => {
    for (const literal of cube) read[letterOf(literal)] = true;
  };
  for (const { label } of labelled) mark(label);
  const numbers: number[] = [];
  for (let number = letters.length - 1; number >= 0; number--) {
    if (!read[number]) continue;
    const letter = letters[number];
    if (letter.kind === 'condition') letter.anyOf.forEach(mark);
    numbers.push(number);
  }
  return numbers.reverse();
}

/** The letters of one kind that some requirement depends on. */
export function lettersRead(problem: Problem, kind: 'observation' | 'decision'): number[] {
  if (!problem.letters.some((letter) => letter.kind === kind)) return [];
  const read = lettersBehind(problem, [...problem.edges, ...problem.hyperEdges]);
  return read.filter((number) => problem.letters[number].kind === kind);
}

/** The point that discloses a letter, which must not be a condition. */
export function pointOf({ letters }: Problem, number: number): number {
  return (letters[number] as { point: number }).point;
}

/** A test of labels in the scenario that gives each observation and decision this value. */
export function labelTest({ letters }: Problem, valueOfLetter: (letter: number) => boolean): (label: Cube) => boolean {
  const truths: boolean[] = [];
  const holds = (label: Cube): boolean => label.every((literal) => truths[literal]);
  letters.forEach((letter, number) => {
    const value = letter.kind === 'condition' ? letter.anyOf.some(holds) : valueOfLetter(number);
    truths.push(value, !value);
  });
  return holds;
}
