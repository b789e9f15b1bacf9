/** The findings that explain a verdict. Each starts from the result of `checkModel`. */
export { findCause, type CauseOptions } from './cause/cause.js';
export { startGuide, type FollowOptions } from './guide/start-guide.js';
export { findLimitResults } from './limit-results/limit-results.js';
export { findMargins } from './slack/margins.js';
export { findRepairs } from './repair/repairs.js';
export { findRules } from './rules/rules.js';
export { findSafeStarts, usesCalendars } from './starts/safe-starts.js';
export { uncertaintiesOf } from './runs/scenario.js';
export { simulate } from './simulation/simulate.js';

// Whoever loads this file on demand gets the check with it, in the same import.
export * from '../check/index.js';
