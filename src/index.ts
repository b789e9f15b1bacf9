/** The library. docs/api.md shows each function at work. */
import './api/host-heap.js';

// Files
export { checkFile } from './api/check-file.js';
export type { ConfiguredSetting, QuestionFlags, SeverityLevel } from './bpmn/configured/model-configuration.js';
export type { Diagnostic, Severity, Suggestion } from './bpmn/diagnostic.js';
export type { CalledFile, CheckFileOptions, SourceFile, SourceText } from './pipeline/options.js';
export type {
  Explanation,
  FileReport,
  InPlainText,
  Report,
  ReportedCause,
  ReportedConfiguration,
  ReportedStarts,
} from './pipeline/report/report.js';

// BPMN models in depth
export { explainModel, type ExplainedModel, type ExplainOptions } from './api/explain-model.js';
export { ScenarioError } from './explain/runs/scenario-error.js';
export { plainText } from './check/words/sentence.js';
export type { TimeRange } from './bpmn/model.js';
export type { BudgetOptions } from './check/solver-queries.js';
export type { FollowOptions } from './explain/guide/start-guide.js';
export type { Advice, Guide } from './explain/guide/advice.js';
export type { Uncertainties } from './explain/runs/scenario.js';
export type * from './explain/simulation/findings.js';
export type * from './check/findings.js';

// Event logs
export { auditLog, learnFromLog } from './api/logs.js';
export { LogError } from './logs/log-error.js';
export type { Quantile } from './bpmn/model.js';
export type * from './logs/audit/report.js';
export type * from './logs/learn/report.js';
export type * from './logs/log.js';
export type { Spread } from './logs/spread.js';
export type { LearntFile } from './pipeline/logs/learn-file.js';

// Estimates
export { estimateRisk } from './api/estimate-risk.js';
export type { RiskOptions } from './pipeline/options.js';
export type { ReportedEstimate, ReportedLimitEstimate, RiskReport } from './pipeline/report/report.js';
export type { Interval, LimitEstimate, PlayedRule, Risk, RiskFactor } from './risk/findings.js';

// Networks
export { checkNetwork, listDecisionScenarios, verifyStrategy, type NetworkInput } from './api/networks.js';
export { follow } from './solver/strategy/follow.js';
export type { Calendar } from './calendar/calendar.js';
export type { Period } from './calendar/periods.js';
export type { Controller, Occurrence, Step } from './network/execution.js';
export type {
  BoundCalendars,
  CaseStart,
  Condition,
  Constraint,
  ContingentLink,
  HyperConstraint,
  Label,
  Network,
  Reaction,
  TimePoint,
} from './network/network.js';
export type { DecisionScenarioOptions, DecisionScenarios } from './solver/decision-scenarios.js';
export type { CheckOptions, CheckResult, Conflict, MethodName, UnknownCause } from './solver/result.js';
export type { Strategy } from './solver/strategy/strategy.js';
export type { PlayedOccurrence } from './verifier/history.js';
export type { VerificationFailure } from './verifier/play.js';
export type { Verification, VerifyOptions } from './verifier/verify.js';

// Formats
export { detectFormat, type NetworkFormat } from './formats/detect.js';
export { readNetwork } from './formats/read.js';
export { UnwritableError } from './formats/unwritable.js';
export { writeNetwork, type TargetFormat } from './formats/write.js';
export { NetworkError, type NetworkPath } from './network/network-error.js';
