/** The part of logic-solver that is used here; the package has no types of its own. */
declare module 'logic-solver' {
  export interface Solution {
    evaluate(variable: number): boolean;
  }

  export interface Solver {
    getVarNum(name: string): number;
    require(formula: unknown): void;
    solve(): Solution | null;
    _minisat: { _C: { print(text: string): void; printErr(text: string): void } };
  }

  const Logic: { Solver: new () => Solver; or(literals: number[]): unknown };
  export default Logic;
}
