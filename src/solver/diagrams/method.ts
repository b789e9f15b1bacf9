/**
 * Algorithm 2 around the fixed point (Cairo et al., TIME 2017, §6): SAT proposes the decisions, and those that a
 * refutation reads become a clause. That is exact offline. Online, decisions that win when fixed still win, and a
 * refutation that reads none still refutes; anything else is left open.
 */
import { lettersBehind, lettersRead } from '../letters.js';
import type { Method } from '../methods.js';
import { STRUCTURE, type Source } from '../problem.js';
import { refuseObservationsBeyond, refuseUncertainDurations } from '../refusals.js';
import { Cdcl } from '../sat/cdcl.js';
import { Earliest } from './earliest.js';
import { Layout } from './layout.js';
import { timetableOf } from './timetable.js';

/** The operations recurse once for each letter. */
const MOST_LETTERS = 1000;

export const diagrams: Method = {
  refuses(problem) {
    if (problem.hyperEdges.length > 0) return 'takes no hyper-constraints';
    return refuseUncertainDurations(problem) ?? refuseObservationsBeyond(MOST_LETTERS, problem);
  },

  solve(problem, budget) {
    const layout = new Layout(problem);
    const sat = new Cdcl(budget);
    const literals = new Map(lettersRead(problem, 'decision').map((letter) => [letter, sat.variable()]));
    const decided = (letter: number): boolean => literals.has(letter) && sat.holds(literals.get(letter)!);
    while (sat.solve()) {
      const earliest = new Earliest(problem, layout, decided, budget);
      const conflict = earliest.settle();
      if (!earliest.isExact) return undefined;
      if (!conflict) return { consistent: true, plan: () => timetableOf(earliest, decided) };

      const sources: Source[] = [...new Set(conflict.map(({ source }) => source))].filter((s) => s !== STRUCTURE);
      const read = lettersBehind(problem, conflict).filter((letter) => literals.has(letter));
      if (read.length === 0) return { consistent: false, core: sources };
      sat.add(
        read.map((letter) => literals.get(letter)! ^ (decided(letter) ? 1 : 0)),
        sources,
      );
    }
    return problem.offline || layout.letters.length === 0 ? { consistent: false, core: sat.core() } : undefined;
  },
};
