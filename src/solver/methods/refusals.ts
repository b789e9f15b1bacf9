/** Reasons that several methods have for not taking a problem; see `Method.refuses`. */
import { lettersRead } from '../problem/letters.js';
import { hasRaces, type Problem } from '../problem/problem.js';

export function refuseUncertainDurations(problem: Problem): string | undefined {
  if (hasRaces(problem)) return 'takes no races';
  return problem.links.length > 0 ? 'takes no contingent links' : undefined;
}

/** Observations that no label reads do not count. */
export function refuseObservationsBeyond(most: number, problem: Problem): string | undefined {
  if (problem.letters.length <= most || lettersRead(problem, 'observation').length <= most) return undefined;
  return most === 0 ? 'takes no observations' : `takes no more than ${most} observations`;
}

export function refuseUncertainty(problem: Problem): string | undefined {
  return refuseUncertainDurations(problem) ?? refuseObservationsBeyond(0, problem);
}
