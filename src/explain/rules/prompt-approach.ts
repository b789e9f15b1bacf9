/**
 * Makes the steps before a gateway prompt while its rule is checked. A rule that reads the clock gives the agent a new
 * reason to wait: by coming late it could escape a branch that the rule allows. Whoever follows the rule does not do
 * that.
 */
import type { Choice, Unit } from '../../bpmn/translation.js';
import type { Network } from '../../network/network.js';
import { predecessorsOf } from '../runs/predecessors.js';
import type { BranchGuard } from './branch-guard.js';
import { withFixedRanges } from './timings.js';

export function withPromptApproach(unit: Unit, network: Network, choice: Choice, guards: BranchGuard[]): Network {
  const origins = guards.flatMap(({ exclusions }) => exclusions.flatMap(({ threshold }) => threshold?.from ?? []));
  if (origins.length === 0) return network;
  const approach = new Set(origins.flatMap((origin) => pointsBetween(unit.network, origin, choice.timePoints[0])));
  const pins = unit.holds
    .filter(({ isSpare, timePoints }) => isSpare && timePoints.some((point) => approach.has(point)))
    .flatMap((hold) => hold.pins);
  // The ranges of `unit.ranges` have their timings. The range of a flow into a join has to cover the wait there.
  const isOnlyWait = (index: number, to: string): boolean =>
    !unit.network.constraints.some(
      (other, at) =>
        at !== index && other.to === to && other.ordered && other.label === network.constraints[index].label,
    );
  const ranges = unit.network.constraints.flatMap(({ to, min = 0, max = min, ordered }, index) =>
    ordered && min < max && approach.has(to) && !unit.ranges.includes(index) && isOnlyWait(index, to) ? [index] : [],
  );
  const fixed = withFixedRanges(network, ranges);
  return { ...fixed, constraints: [...fixed.constraints, ...pins] };
}

/** The gateway and what leads to it, but for what leads to it only by way of the origin. */
function pointsBetween(network: Network, origin: string, gateway: string): string[] {
  const [direct, earlier] = [predecessorsOf(network, gateway, origin), predecessorsOf(network, origin)];
  const bypassesOrigin = [...direct].some((point) => earlier.has(point));
  return [
    gateway,
    ...(bypassesOrigin ? predecessorsOf(network, gateway) : [...direct].filter((point) => point !== origin)),
  ];
}
