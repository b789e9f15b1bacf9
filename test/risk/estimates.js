/** Estimates and verdicts with targets, for the models of models.js. */
import { checkModel } from '../../src/check/check-model.js';
import { localChecker } from '../../src/check/local-checker.js';
import { plainText } from '../../src/check/words/sentence.js';
import { estimateModel, judgeTargets } from '../../src/risk/index.js';

export const MINUTE = 60_000;

/** The model with its times, which are written in minutes, in milliseconds. */
export const inMinutes = (model) =>
  JSON.parse(JSON.stringify(model), (key, value) =>
    ['min', 'max', 'peak', 'time', 'mean', 'standardDeviation'].includes(key) ? value * MINUTE : value,
  );

/** The estimate, with its limits by id, and its codes and rules as text. */
export async function estimated(model, options) {
  const estimate = await estimateModel(inMinutes(model), localChecker(), options);
  return {
    ...estimate,
    of: Object.fromEntries(estimate.limits.map((limit) => [limit.limit, limit])),
    codes: estimate.diagnostics.map(({ code }) => code),
    said: estimate.rules.map(({ text }) => plainText(text)),
  };
}

/** The verdict on a model with targets. */
export async function judged(model, options) {
  const exact = await checkModel(inMinutes(model), localChecker(), options);
  const { verdict, checked, estimate, summaryWith } = await judgeTargets(exact, {});
  const codes = checked.diagnostics.map(({ code }) => code);
  return { verdict, exact: exact.verdict, summary: plainText(summaryWith(checked.summary)), codes, estimate };
}
