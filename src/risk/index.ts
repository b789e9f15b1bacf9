/** What a page or a report needs to say how often limits are met. Import it dynamically: most models do not need it. */
export { estimateModel, type Estimate, type EstimateOptions } from './estimate.js';
export type * from './findings.js';
export { judgeTargets, type Judgement } from './judgement.js';
