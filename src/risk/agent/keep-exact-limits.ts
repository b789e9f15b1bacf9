/**
 * One team has to reach the targets and keep the other limits in every case, so one way of playing must do both. This
 * asks the solver whether some rules keep those other limits. Where it cannot tell, the answer is no.
 */
import type { Unit } from '../../bpmn/translation.js';
import type { CheckedModel } from '../../check/checked-model.js';
import { unlessUnfinished, type SolverQueries } from '../../check/solver-queries.js';
import type { Constraint, Network } from '../../network/network.js';
import { agentChoicesIn, isAgentsEvent, valuesThatPick, type AgentRules } from './rules.js';

/** `exact` is consistent. Only its units that hold some of these processes are asked about. */
export async function keepsExactLimits(
  rules: AgentRules,
  processes: string[],
  exact: CheckedModel,
  queries: SolverQueries,
): Promise<boolean> {
  if ([...rules.times.keys()].some((element) => isAgentsEvent(element, exact.catalog))) return false;
  for (const { unit, held } of exact.units) {
    if (!unit.processes.some((process) => processes.includes(process))) continue;
    if (held.length > 0 || !(await unlessUnfinished(() => queries.holds(boundBy(rules, unit))))) return false;
  }
  return true;
}

/** The network in which the agent has nothing left to pick. A rule with an exception leaves its gateway to the environment. */
function boundBy(rules: AgentRules, unit: Unit): Network {
  const { network, roles } = unit;
  const letters = new Map(network.timePoints.map(({ id, decides }) => [id, decides]));
  const [handedOver, fixed] = [new Set<string>(), [] as Constraint[]];
  for (const choice of agentChoicesIn(unit)) {
    const rule = rules.branches.get(choice.element);
    const values = rule && !rule.exception ? valuesThatPick(choice, rule.branch) : undefined;
    choice.timePoints.forEach((id, place) => {
      if (!values) return void handedOver.add(id);
      // No point can come after itself, so this forbids the other value.
      fixed.push({ from: id, to: id, min: 1, label: `${values[place] ? '!' : ''}${letters.get(id)}` });
    });
  }
  const stretchable = new Set(unit.ranges);
  const timed = network.constraints.map((constraint, index) => {
    const time = roles.constraints[index] === 'order' ? undefined : rules.times.get(constraint.element!);
    if (!constraint.ordered || (time === undefined && !stretchable.has(index))) return constraint;
    const isLeast = time === undefined || time === constraint.min;
    const { min, minCalendar, maxCalendar } = constraint;
    return isLeast
      ? { ...constraint, max: min, maxCalendar: minCalendar }
      : { ...constraint, min: time, max: time, minCalendar: maxCalendar };
  });
  const timePoints = network.timePoints.map((point) => {
    const { decides, ...rest } = point;
    return handedOver.has(point.id) ? { ...rest, observes: decides } : point;
  });
  return { ...network, timePoints, constraints: [...timed, ...fixed] };
}
