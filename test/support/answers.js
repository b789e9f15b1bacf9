/** What the product says of a model, and the deadlines at which to ask it. */
import { jest } from '@jest/globals';
import { checkModel } from '../../src/check/check-model.ts';
import { localChecker } from '../../src/check/local-checker.ts';
import { shortestDeadline } from './verdicts.js';

const LONGEST = 15;

/**
 * The processes of other files are the model's `elsewhere`. The clock stands still during the check, because the search
 * for caveats has a timeout, and a busy machine would otherwise get another answer.
 */
export async function checked({ elsewhere = [], ...model }) {
  const files = new Map(elsewhere.map((process) => [process.id, { process, limits: [] }]));
  const clock = jest.spyOn(performance, 'now').mockReturnValue(performance.now());
  try {
    return await checkModel(model, localChecker(), { findProcess: (id) => files.get(id) });
  } finally {
    clock.mockRestore();
  }
}

export const says = ({ diagnostics }, code) => diagnostics.some((diagnostic) => diagnostic.code === code);

/** The verdict, or `must-wait` for one that is consistent only with that assumption. */
export const answerIn = (result) =>
  result.verdict === 'consistent' && says(result, 'must-wait') ? 'must-wait' : result.verdict;

/** The shortest deadline and the one below it; or a long one if none can be met. */
export function deadlinesOf(model) {
  const shortest = shortestDeadline(model, { most: LONGEST });
  return typeof shortest === 'string' ? [LONGEST] : [shortest, shortest - 1].filter((deadline) => deadline >= 0);
}
