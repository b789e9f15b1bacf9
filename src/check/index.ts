/** What a page needs to give a model its verdict and to show findings. The solving is left to a `Checker`. */
export { checkModel } from './check-model.js';
export type { CheckedModel, CheckModelOptions } from './checked-model.js';
export type { Checker } from './checker.js';
export type * from './findings.js';
export type { BudgetOptions } from './solver-queries.js';
export { plainText } from './words/sentence.js';
