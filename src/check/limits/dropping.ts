/** Networks with fewer limits. Constraints keep their positions. */
import type { NetworkWithRoles } from '../../bpmn/translation.js';
import type { Network } from '../../network/network.js';

/** A flow is a limit only by its longest wait, so it keeps the rest. */
export function withoutLimits({ network, roles }: NetworkWithRoles, limits: Iterable<string>): Network {
  const dropped = new Set(limits);
  const constraints = network.constraints.map((item, index) => {
    const role = roles.constraints[index];
    if (!dropped.has(item.element!) || (role !== 'limit' && role !== 'delay')) return item;
    const { from, to, min, label, ordered, element } = item;
    return role === 'limit' ? { from, to } : { from, to, min, label, ordered, element };
  });
  return { ...network, constraints };
}

export function withOnlyLimit(game: NetworkWithRoles, limit: string, limits: string[]): Network {
  const others = limits.filter((other) => other !== limit);
  return withoutLimits(game, others);
}
