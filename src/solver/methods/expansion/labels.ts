/** The labels of a problem as conjunctions of SAT literals, scenario by scenario. */
import type { Budget } from '../../budget.js';
import { letterOf, type Cube, type Literal, type Problem } from '../../problem/problem.js';
import type { Cdcl } from '../../engines/sat/cdcl.js';
import { Gates } from '../../engines/sat/gates.js';
import { classOf, countClasses, forEachClass, type Mask, type Scenario } from './scenarios.js';

const BYTES_FOR_A_VARIABLE = 200;

export class Labels {
  /** By letter that is read: the observations that it depends on, and its literal in each class of scenarios. */
  readonly masks: Mask[];
  private readonly literals: (Literal[] | undefined)[];
  private readonly truth: Literal;

  /** The observations among the letters that are `read` get their bits in that order. `sights` are by point. */
  constructor(problem: Problem, read: readonly number[], sights: readonly Mask[], sat: Cdcl, budget: Budget) {
    const gates = new Gates(sat);
    this.truth = gates.truth;
    this.masks = problem.letters.map(() => 0);
    this.literals = problem.letters.map(() => undefined);
    let count = 0;
    const define = (number: number, mask: Mask, literalIn: (scenario: Scenario) => Literal): void => {
      budget.hold(BYTES_FOR_A_VARIABLE * (count += countClasses(mask)));
      budget.spend(15 * countClasses(mask));
      const literals: Literal[] = (this.literals[number] = []);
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
        define(number, problem.offline ? 0 : sights[letter.point], () => sat.variable());
      else define(number, 1 << observations++, (scenario) => (scenario === 0 ? gates.truth ^ 1 : gates.truth));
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

  literalIn(scenario: Scenario, literal: Literal): Literal {
    const letter = letterOf(literal);
    return this.literals[letter]![classOf(scenario, this.masks[letter])] ^ (literal & 1);
  }

  /** What is left of the label in a scenario; nothing if it fails there. */
  restIn(scenario: Scenario, label: Cube): Cube | undefined {
    if (label.length === 0) return label;
    const rest: Literal[] = [];
    for (const own of label) {
      const literal = this.literalIn(scenario, own);
      if (literal === (this.truth ^ 1)) return undefined;
      if (literal !== this.truth) rest.push(literal);
    }
    return rest;
  }
}
