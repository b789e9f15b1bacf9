/** MiniSat, as the package logic-solver has it. That is slow to load, so nothing loads it before `loadMinisat`. */
import type Logic from 'logic-solver';
import type { Solver } from 'logic-solver';
import { GaveUp } from '../../budget.js';
import { letterOf, polarityOf, type EncodedLiteral } from '../../problem/problem.js';

let logic: typeof Logic | undefined;

export async function loadMinisat(): Promise<void> {
  logic ??= (await import('logic-solver')).default;
}

export const isMinisatLoaded = (): boolean => logic !== undefined;

export class Minisat {
  private readonly solver: Solver = new logic!.Solver();
  private readonly variables = new Map<number, number>();

  constructor() {
    // When its fixed heap is full it tells the console, which is where reports go, and then throws a string.
    const runtime = this.solver._minisat._C;
    runtime.print = runtime.printErr = () => undefined;
  }

  add(clause: readonly EncodedLiteral[]): void {
    const terms = clause.map((literal) => {
      const letter = letterOf(literal);
      if (!this.variables.has(letter)) this.variables.set(letter, this.solver.getVarNum(`d${letter}`));
      return (polarityOf(literal) ? 1 : -1) * this.variables.get(letter)!;
    });
    this.solver.require(logic!.or(terms));
  }

  /** The letters that are true in an assignment that satisfies the clauses, if there is one. */
  solve(): Set<number> | undefined {
    try {
      const solution = this.solver.solve();
      if (!solution) return undefined;
      return new Set(
        [...this.variables].filter(([, variable]) => solution.evaluate(variable)).map(([letter]) => letter),
      );
    } catch (error) {
      if (typeof error !== 'string') throw error;
      throw new GaveUp('memory', 'The method stnd-cc has filled the 64 MB of its SAT solver. Use the default method.');
    }
  }
}
