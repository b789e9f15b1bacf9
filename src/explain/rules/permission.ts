/** When a branch may be taken, and that as constraints, so that a check can tell whether a rule wins. */
import type { Choice } from '../../bpmn/translation.js';
import type { Constraint, Label, Network, TimePoint } from '../../network/network.js';
import type { Taken } from '../runs/branches.js';

export type Branch = Choice['branches'][number];

/** The time between two points before a gateway, and whether the trouble is its being too long or too short. */
export interface Measure {
  from: string;
  to: string;
  trouble: 'late' | 'early';
}

/** The branch is barred after these earlier outcomes; with a threshold, only if the measure also passes it. */
export interface Bar {
  after: Taken[];
  /** `open`: the round time just beyond `at` is the first that is barred. */
  threshold?: Measure & { at: number; open: boolean };
}

/** All thresholds of one branch share their measure. A bar with nothing in it always holds. */
export interface Permission {
  branch: Branch;
  bars: Bar[];
}

export const isNever = ({ bars }: Permission): boolean => bars.some((bar) => !bar.threshold && bar.after.length === 0);

export function labelOfOutcomes(outcomes: Taken[]): Label {
  const labels = outcomes.flatMap(({ choice, branches }) =>
    choice.branches.filter(({ element }) => branches.includes(element)),
  );
  return labels.map(({ label }) => label).join(' ');
}

export function forbidding({ timePoints }: Choice, label: Label): Constraint {
  return { from: timePoints.at(-1)!, to: timePoints.at(-1)!, min: 1, label };
}

/** A copy in which no barred branch is taken, and the wished one is taken unless it is barred. */
export function withWishes(
  network: Network,
  choice: Choice,
  wishes: { wish: Label; permission: Permission }[],
): Network {
  const [constraints, conditions] = [[...network.constraints], [...network.conditions]];
  for (const { wish, permission } of wishes) {
    const { branch, bars } = permission;
    const instead = choice.branches.filter((other) => other !== branch).map(({ label }) => `${label} ${wish}`);
    // From the strictest bar on: another branch needs the strictest bar that applies to be passed.
    let unbarred = '';
    for (const { after, threshold } of bars.toSorted((a, b) => leniency(a) - leniency(b))) {
      const letter = `rule:${conditions.length}`;
      conditions.push({ letter, anyOf: [labelOfOutcomes(after)] });
      if (threshold) {
        const { from, to, at, trouble } = threshold;
        const [within, beyond] = trouble === 'late' ? ['max', 'min'] : ['min', 'max'];
        constraints.push({ from, to, [within]: at, label: `${branch.label} ${letter}` });
        constraints.push(...instead.map((label) => ({ from, to, [beyond]: at, label: label + unbarred })));
      } else constraints.push(forbidding(choice, `${branch.label} ${letter}`));
      unbarred += ` !${letter}`;
    }
    constraints.push(...instead.map((label) => forbidding(choice, label + unbarred)));
  }
  return { ...network, constraints, conditions };
}

function leniency({ threshold }: Bar): number {
  return threshold ? threshold.at * (threshold.trouble === 'late' ? 1 : -1) : Number.MIN_SAFE_INTEGER;
}

/** A copy in which the environment, standing in for the user, picks any permitted branch at the last moment. */
export function withFreeHand(network: Network, choice: Choice, permissions: Permission[]): Network {
  const gateway = network.timePoints.find(({ id }) => id === choice.timePoints[0])!;
  const arrivals = network.constraints.filter(({ to, ordered }) => to === gateway.id && ordered);
  const points: TimePoint[] = permissions.slice(1).map((_, at) => {
    const id = `wish:${network.timePoints.length + at}`;
    return { id, observes: id, ...(gateway.unless && { unless: gateway.unless }) };
  });
  const ties = points.flatMap(({ id }) =>
    arrivals.flatMap(({ from, label }) => [
      { from, to: id, ordered: true, label },
      { from: id, to: gateway.id, max: 0, ordered: true, label },
    ]),
  );
  const wishes = permissions.map((permission, at) => ({
    permission,
    wish: points
      .slice(0, at + 1)
      .map(({ id }, earlier) => (earlier < at ? `!${id}` : id))
      .join(' '),
  }));
  const timePoints = [...network.timePoints, ...points];
  return withWishes({ ...network, timePoints, constraints: [...network.constraints, ...ties] }, choice, wishes);
}
