/** The library's functions on networks. Unlike the solver, they take any value and refuse what is no valid network. */
import { parseNetwork } from '../formats/json/parse.js';
import { NETWORK_FORMAT, type Network } from '../network/network.js';
import { checkNetwork as solve } from '../solver/check.js';
import {
  listDecisionScenarios as list,
  type DecisionScenarios,
  type DecisionScenarioOptions,
} from '../solver/decision-scenarios.js';
import { prepareCheck } from '../solver/method-selection/prepare.js';
import type { CheckOptions, CheckResult } from '../solver/result.js';
import { follow } from '../solver/strategy/follow.js';
import type { Strategy } from '../solver/strategy/strategy.js';
import { verify, type Verification, type VerifyOptions } from '../verifier/verify.js';

/** A network in which any list, and the name of the format, may be absent. */
export type NetworkInput = Partial<Network>;

function validated(input: NetworkInput): Network {
  const isRecord = typeof input === 'object' && input !== null && !Array.isArray(input);
  return parseNetwork(isRecord ? { format: NETWORK_FORMAT, ...input } : input);
}

export async function checkNetwork(network: NetworkInput, options: CheckOptions = {}): Promise<CheckResult> {
  await prepareCheck(options);
  return solve(validated(network), options);
}

/** The values of the decisions under which the network is consistent, when all are decided beforehand. */
export function listDecisionScenarios(network: NetworkInput, options?: DecisionScenarioOptions): DecisionScenarios {
  return list(validated(network), options);
}

/** Plays a strategy against the constraints. Give it the `decisions` and `reaction` of the check. */
export function verifyStrategy(network: NetworkInput, strategy: Strategy, options?: VerifyOptions): Verification {
  return verify(validated(network), (start) => follow(strategy, start), options);
}
