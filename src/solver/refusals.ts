/** Reasons that several methods have for not taking a problem; see `Method.refuses`. */
import { lettersRead } from './letters.js';
import { hasRaces, type Problem } from './problem.js';

export function refuseRaces(problem: Problem): string | undefined {
  return hasRaces(problem) ? 'takes no races' : undefined;
}

export function refuseUncertainDurations(problem: Problem): string | undefined {
  return refuseRaces(problem) ?? (problem.links.length > 0 ? 'takes no contingent links' : undefined);
}

export function refuseUncertainty(problem: Problem): string | undefined {
  const refusal = refuseUncertainDurations(problem);
  return refusal ?? (lettersRead(problem, 'observation').length > 0 ? 'takes no observations' : undefined);
}
