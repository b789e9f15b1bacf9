/** The library. docs/api.md shows each function at work. */

// Files
export { checkFile } from './library/check-file.js';
export type { Diagnostic } from './bpmn/diagnostic.js';
export type { CheckFileOptions } from './pipeline/options.js';
export type { FileReport, Report } from './pipeline/report.js';

// BPMN models in depth
export { explainModel, type ExplainedModel, type ExplainOptions } from './library/explain-model.js';
export { ScenarioError } from './explain/scenario-error.js';
export { plainText } from './explain/sentence.js';
export type * from './explain/findings.js';

// Networks
export { checkNetwork, listDecisionScenarios, verifyStrategy, type NetworkInput } from './library/networks.js';
export { follow } from './solver/strategy/follow.js';
export type { Controller, Occurrence, Step } from './network/execution.js';
export type {
  Condition,
  Constraint,
  ContingentLink,
  HyperConstraint,
  Network,
  Reaction,
  TimePoint,
} from './network/network.js';
export type { MethodName } from './solver/methods.js';
export type { CheckOptions, CheckResult, Conflict } from './solver/result.js';
export type { Strategy } from './solver/strategy/plan.js';
export type { Verification } from './verifier/verify.js';

// Formats
export { detectFormat } from './formats/detect.js';
export { readNetwork } from './formats/read.js';
export { UnwritableError } from './formats/unwritable.js';
export { writeNetwork } from './formats/write.js';
export { NetworkError } from './network/network-error.js';
