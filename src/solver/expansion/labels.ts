/** The labels of a problem as conjunctions of SAT literals, scenario by scenario. */
import type { Budget } from '../budget.js';
import { lettersBehind } from '../letters.js';
import { letterOf, type Cube, type Literal, type Problem } from '../problem.js';
import type { Cdcl } from '../sat/cdcl.js';
import { Gates } from '../sat/gates.js';
import type { Axis } from '../timetable/plan.js';
import type { Mask, Scenarios } from './scenarios.js';
import type { Sight } from './sight.js';

const BYTES_FOR_A_VARIABLE = 200;

export class Labels {
  /** By letter that is read: the axes that it depends on, and its literal in each class of scenarios. */
  readonly masks: Mask[];
  readonly literals: (Literal[] | undefined)[];
  private readonly gates: Gates;

  constructor(
    problem: Problem,
    axes: readonly Axis[],
    private readonly scenarios: Scenarios,
    sight: Sight,
    sat: Cdcl,
    budget: Budget,
  ) {
    const gates = (this.gates = new Gates(sat));
    this.masks = problem.letters.map(() => 0);
    this.literals = problem.letters.map(() => undefined);
    let count = 0;
    const define = (number: number, mask: Mask, literalHere: () => Literal): void => {
      budget.hold(BYTES_FOR_A_VARIABLE * (count += scenarios.count(mask)));
      budget.spend(15 * scenarios.count(mask));
      const literals: Literal[] = (this.literals[number] = []);
      this.masks[number] = mask;
      scenarios.forEach(mask, () => literals.push(literalHere()));
    };

    for (const number of lettersBehind(problem, [...problem.edges, ...problem.hyperEdges])) {
      const letter = problem.letters[number];
      if (letter.kind === 'condition') {
        const mask = letter.anyOf.reduce((all, cube) => all | this.maskOf(cube), 0);
        define(number, mask, () => gates.or(letter.anyOf.map((cube) => gates.and(cube.map((l) => this.literalOf(l))))));
      } else if (letter.kind === 'decision')
        define(number, problem.offline ? 0 : sight.possible[letter.point], () => sat.variable());
      else {
        const axis = axes.findIndex(({ point, link }) => !link && point === letter.point);
        define(number, 1 << axis, () => gates.truth ^ (1 - scenarios.current[axis]));
      }
    }
  }

  maskOf(label: Cube): Mask {
    let mask = 0;
    for (const literal of label) mask |= this.masks[letterOf(literal)];
    return mask;
  }

  /** What is left of the label in the current scenario; nothing if it fails there. */
  here(label: Cube): Cube | undefined {
    if (label.length === 0) return label;
    const { truth } = this.gates;
    const rest: Literal[] = [];
    for (const own of label) {
      const literal = this.literalOf(own);
      if (literal === (truth ^ 1)) return undefined;
      if (literal !== truth) rest.push(literal);
    }
    return rest;
  }

  private literalOf(literal: Literal): Literal {
    const letter = letterOf(literal);
    return this.literals[letter]![this.scenarios.classOf(this.masks[letter])] ^ (literal & 1);
  }
}
