/** What a page needs to check a model and explain the answer. The solving is left to a `Checker`. */
export type { BudgetOptions } from '../check/solver-queries.js';
export { findCause, type CauseOptions } from './cause/cause.js';
export { checkModel, type CheckedModel, type CheckModelOptions } from '../check/check-model.js';
export type { Checker } from '../check/checker.js';
export type * from '../check/findings.js';
export { startGuide, type FollowOptions } from './guide/guide.js';
export { findLimitResults } from './limit-results/limit-results.js';
export { findMargins } from './slack/margins.js';
export { findRepairs } from './repair/repairs.js';
export { findRules } from './rules/rules.js';
export { uncertaintiesOf } from './runs/scenario.js';
export { plainText } from '../check/words/sentence.js';
export { simulate } from './simulation/simulate.js';
