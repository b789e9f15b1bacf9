/** Networks with fewer limits. Constraints keep their positions. */
import type { NetworkWithRoles } from '../../bpmn/translation.js';
import type { Constraint, Network } from '../../network/network.js';

/** A constraint is replaced by the same object each time, so that an incremental check sees no change in it. */
const withoutBounds = new WeakMap<Constraint, Constraint>();

/** The network without the bounds of these limits. Of a flow only the maximum is a limit, so it keeps its minimum. */
export function withoutLimits({ network, roles }: NetworkWithRoles, limits: Iterable<string>): Network {
  const dropped = new Set(limits);
  const constraints = network.constraints.map((item, index) => {
    const role = roles.constraints[index];
    if (!dropped.has(item.element!) || (role !== 'limit' && role !== 'delay')) return item;
    if (!withoutBounds.has(item)) {
      const { from, to, min, minCalendar, label, ordered, element } = item;
      withoutBounds.set(
        item,
        role === 'limit' ? { from, to } : { from, to, min, minCalendar, label, ordered, element },
      );
    }
    return withoutBounds.get(item)!;
  });
  return { ...network, constraints };
}

export function withOnlyLimit(game: NetworkWithRoles, limit: string, limits: string[]): Network {
  const others = limits.filter((other) => other !== limit);
  return withoutLimits(game, others);
}
