/** Networks with fewer limits. Constraints keep their positions. */
import type { NetworkWithRoles } from '../../bpmn/translation.js';
import type { Network } from '../../network/network.js';

/** The network without the bounds of these limits. Of a flow only the maximum is a limit, so it keeps its minimum. */
export function withoutLimits({ network, roles }: NetworkWithRoles, limits: Iterable<string>): Network {
  const dropped = new Set(limits);
  const constraints = network.constraints.map((item, index) => {
    const role = roles.constraints[index];
    if (!dropped.has(item.element!) || (role !== 'limit' && role !== 'delay')) return item;
    const { from, to, min, minCalendar, label, ordered, element } = item;
    return role === 'limit' ? { from, to } : { from, to, min, minCalendar, label, ordered, element };
  });
  return { ...network, constraints };
}

export function withOnlyLimit(game: NetworkWithRoles, limit: string, limits: string[]): Network {
  const others = limits.filter((other) => other !== limit);
  return withoutLimits(game, others);
}
