/** The labels of a problem as conjunctions of SAT literals, scenario by scenario. */
import type { Budget } from '../../budget.js';
import type { Cdcl } from '../../engines/sat/cdcl.js';
import { Gates } from '../../engines/sat/gates.js';
import { letterOf, type Cube, type EncodedLiteral, type Problem } from '../../problem/problem.js';
import { classOf, countClasses, forEachClass, type Mask, type ScenarioBits } from './scenarios.js';

const BYTES_FOR_A_VARIABLE = 200;

export class LabelEncoding {
  /** By letter that is read: the observations that it depends on, and its literal in each class of scenarios. */
  readonly masks: Mask[];
  private readonly literals: (EncodedLiteral[] | undefined)[];
  private readonly alwaysTrue: EncodedLiteral;

  /** The observations among the letters that are `read` get their bits in that order. `observable` are by point. */
  constructor(problem: Problem, read: readonly number[], observable: readonly Mask[], sat: Cdcl, budget: Budget) {
    const gates = new Gates(sat);
    this.alwaysTrue = gates.alwaysTrue;
    this.masks = problem.letters.map(() => 0);
    this.literals = problem.letters.map(() => undefined);
    let count = 0;
    const define = (number: number, mask: Mask, literalIn: (scenario: ScenarioBits) => EncodedLiteral): void => {
      budget.hold(BYTES_FOR_A_VARIABLE * (count += countClasses(mask)));
      budget.spend(15 * countClasses(mask));
      const literals: EncodedLiteral[] = (this.literals[number] = []);
      this.masks[number] = mask;
      forEachClass(mask, (scenario) => literals.push(literalIn(scenario)));
    };

    let observations = 0;
    for (const number of read) {
      const letter = problem.letters[number];
      if (letter.kind === 'condition') {
        const mask = letter.anyOf.reduce((all, cube) => all | this.maskOf(cube), 0);
        define(number, mask, (scenario) =>
          gates.or(letter.anyOf.map((cube) => gates.and(cube.map((literal) => this.literalIn(scenario, literal))))),
        );
      } else if (letter.kind === 'decision')
        define(number, problem.offline ? 0 : observable[letter.point], () => sat.variable());
      else
        define(number, 1 << observations++, (scenario) => (scenario === 0 ? gates.alwaysTrue ^ 1 : gates.alwaysTrue));
    }
  }

  isRead(letter: number): boolean {
    return this.literals[letter] !== undefined;
  }

  maskOf(label: Cube): Mask {
    let mask = 0;
    for (const literal of label) mask |= this.masks[letterOf(literal)];
    return mask;
  }

  literalIn(scenario: ScenarioBits, literal: EncodedLiteral): EncodedLiteral {
    const letter = letterOf(literal);
    return this.literals[letter]![classOf(scenario, this.masks[letter])] ^ (literal & 1);
  }

  /** What is left of the label in a scenario; nothing if it fails there. */
  restIn(scenario: ScenarioBits, label: Cube): Cube | undefined {
    if (label.length === 0) return label;
    const rest: EncodedLiteral[] = [];
    for (const own of label) {
      const literal = this.literalIn(scenario, own);
      if (literal === (this.alwaysTrue ^ 1)) return undefined;
      if (literal !== this.alwaysTrue) rest.push(literal);
    }
    return rest;
  }
}
