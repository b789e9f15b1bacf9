/**
 * The guard of a branch says when the branch may be taken. This turns guards into constraints, so that a check can tell
 * whether following them meets the limits.
 */
import type { Choice } from '../../bpmn/translation.js';
import type { Constraint, Label, Network, TimePoint } from '../../network/network.js';
import type { Taken } from '../runs/branches.js';

export type GatewayBranch = Choice['branches'][number];

/** The time between two points before a gateway, and whether the trouble is its being too long or too short. */
export interface Measure {
  from: string;
  to: string;
  trouble: 'late' | 'early';
}

/** The branch is excluded after these earlier outcomes; with a threshold, only if the measure also passes it. */
export interface Exclusion {
  after: Taken[];
  /** `open`: the round time just beyond `at` is the first that is excluded. */
  threshold?: Measure & { at: number; open: boolean };
}

/** The branch may be taken unless one of the exclusions applies. All their thresholds have the same measure. */
export interface BranchGuard {
  branch: GatewayBranch;
  exclusions: Exclusion[];
}

/** Whether the branch is never allowed: an exclusion without outcomes and without a threshold always applies. */
export const isNever = ({ exclusions }: BranchGuard): boolean =>
  exclusions.some((exclusion) => !exclusion.threshold && exclusion.after.length === 0);

export function labelOfOutcomes(outcomes: Taken[]): Label {
  const labels = outcomes.flatMap(({ choice, branches }) =>
    choice.branches.filter(({ element }) => branches.includes(element)),
  );
  return labels.map(({ label }) => label).join(' ');
}

/** A constraint that cannot be met, so that the agent has to keep the label from holding. */
export function forbidding({ timePoints }: Choice, label: Label): Constraint {
  return { from: timePoints.at(-1)!, to: timePoints.at(-1)!, min: 1, label };
}

/** A copy in which no branch is taken where it is excluded, and each is taken wherever it is preferred and allowed. */
export function withPreferences(
  network: Network,
  choice: Choice,
  preferences: { preferredWhen: Label; guard: BranchGuard }[],
): Network {
  const [constraints, conditions] = [[...network.constraints], [...network.conditions]];
  for (const { preferredWhen, guard } of preferences) {
    const { branch, exclusions } = guard;
    const instead = choice.branches.filter((other) => other !== branch).map(({ label }) => `${label} ${preferredWhen}`);
    // The strictest exclusion comes first. Another branch may be taken only beyond the strictest one that applies.
    let notExcluded = '';
    for (const { after, threshold } of exclusions.toSorted((a, b) => leniency(a) - leniency(b))) {
      const letter = `rule:${conditions.length}`;
      conditions.push({ letter, anyOf: [labelOfOutcomes(after)] });
      if (threshold) {
        const { from, to, at, trouble } = threshold;
        const [within, beyond] = trouble === 'late' ? ['max', 'min'] : ['min', 'max'];
        constraints.push({ from, to, [within]: at, label: `${branch.label} ${letter}` });
        constraints.push(...instead.map((label) => ({ from, to, [beyond]: at, label: label + notExcluded })));
      } else constraints.push(forbidding(choice, `${branch.label} ${letter}`));
      notExcluded += ` !${letter}`;
    }
    constraints.push(...instead.map((label) => forbidding(choice, label + notExcluded)));
  }
  return { ...network, constraints, conditions };
}

function leniency({ threshold }: Exclusion): number {
  return threshold ? threshold.at * (threshold.trouble === 'late' ? 1 : -1) : Number.MIN_SAFE_INTEGER;
}

/**
 * A copy in which the environment, standing in for the user, picks any allowed branch at the last moment. It states its
 * preference by new letters, which are observed at the instant of the gateway.
 */
export function withAnyAllowedBranch(network: Network, choice: Choice, guards: BranchGuard[]): Network {
  const gateway = network.timePoints.find(({ id }) => id === choice.timePoints[0])!;
  const arrivals = network.constraints.filter(({ to, ordered }) => to === gateway.id && ordered);
  const points: TimePoint[] = guards.slice(1).map((_, at) => {
    const id = `preference:${network.timePoints.length + at}`;
    return { id, observes: id, ...(gateway.unless && { unless: gateway.unless }) };
  });
  const ties = points.flatMap(({ id }) =>
    arrivals.flatMap(({ from, label }) => [
      { from, to: id, ordered: true, label },
      { from: id, to: gateway.id, max: 0, ordered: true, label },
    ]),
  );
  const preferences = guards.map((guard, at) => ({
    guard,
    preferredWhen: points
      .slice(0, at + 1)
      .map(({ id }, earlier) => (earlier < at ? `!${id}` : id))
      .join(' '),
  }));
  const timePoints = [...network.timePoints, ...points];
  return withPreferences(
    { ...network, timePoints, constraints: [...network.constraints, ...ties] },
    choice,
    preferences,
  );
}
