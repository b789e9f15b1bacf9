/** What a page needs to check a model and explain the answer. The solving is left to a `Checker`. */
export type { BudgetOptions } from './asker.js';
export { findCause, type CauseOptions } from './cause.js';
export { checkModel, type CheckedModel, type CheckModelOptions } from './check-model.js';
export type { Checker } from './checker.js';
export type * from './findings.js';
export { startGuide, type FollowOptions } from './guide/guide.js';
export { findLimitResults } from './limits/results.js';
export { findMargins } from './margins.js';
export { findRepairs } from './repairs.js';
export { findRules } from './rules/rules.js';
export { uncertaintiesOf } from './scenario.js';
export { plainText } from './sentence.js';
export { simulate } from './simulate.js';
