/** Finds what meeting a limit may rest on besides times: that the agent avoids it, or that untimed steps are quick. */
import { grouped } from '../../../common/grouped.js';
import type { TranslationContext } from '../context.js';
import { NEVER, type Bdd, type Runs } from '../draft/bdd.js';
import type { DraftConstraint, DraftPoint } from '../draft/draft.js';
import { ancestryOf } from '../waiting/ancestry.js';
import { limitSidesOf } from '../waiting/gains.js';

export interface DraftDependence {
  element: string;
  /** The runs in which the agent keeps it from applying, each with the last point at which it can do so. */
  avoidances: { point: DraftPoint; runs: Runs }[];
  /** The gateways, and the events of the agent's own, by which it does. */
  avoidedAt: string[];
  /** The ends of the untimed steps that could break it by taking long. */
  untimed: DraftPoint[];
}

/** One entry for each limit that rests on anything. */
export function dependencesOf(context: TranslationContext, limits: DraftConstraint[]): DraftDependence[] {
  const { draft, cutOffs } = context;
  const hasChoices = draft.variables.some(({ kind }) => kind === 'decides') || cutOffs.some((c) => c.kind === 'agent');
  const hasUntimed = draft.points.some(({ isUntimed }) => isUntimed);
  return [...grouped(limits, ({ element }) => element)]
    .map(([element, constraints]) => ({
      element,
      ...avoidancesOf(context, hasChoices ? constraints.filter(({ role }) => role === 'limit') : []),
      untimed: hasUntimed ? untimedIn(context, constraints) : [],
    }))
    .filter(({ avoidances, untimed }) => avoidances.length + untimed.length > 0);
}

/** The agent avoids a limit by a decision that leads away from it, or by setting off an event that cuts it off. */
function avoidancesOf(
  { draft, bdd, cutOffs }: TranslationContext,
  constraints: DraftConstraint[],
): Pick<DraftDependence, 'avoidances' | 'avoidedAt'> {
  const [avoidances, points]: [DraftDependence['avoidances'], DraftPoint[]] = [[], []];
  for (const application of applicationsOf(bdd, constraints)) {
    const { runs, variables } = bdd.leaving(application, (variable) => draft.variables[variable].kind === 'decides');
    if (runs === NEVER) continue;
    const decisions = [...variables].sort((a, b) => a - b).map((variable) => draft.variables[variable].point);
    avoidances.push({ point: decisions.at(-1)!, runs });
    points.push(...decisions);
  }
  for (const { winner } of cutOffs.filter(({ kind }) => kind === 'agent')) {
    const { point, runs } = winner;
    const isCut = ({ to, runs: binding }: DraftConstraint): boolean =>
      (to.index > point.index ? !bdd.overlap(binding, runs) : false) ||
      to.cancellations.some((cause) => bdd.variablesOf(cause.runs).has(point.mark ?? -1));
    if (!constraints.some(isCut)) continue;
    avoidances.push({ point, runs });
    points.push(point);
  }
  return { avoidances, avoidedAt: [...new Set(points.map(({ element }) => element))] };
}

/** The runs of each application of a limit. Constraints that never share a run are one, reached in different ways. */
function applicationsOf(bdd: Bdd, constraints: DraftConstraint[]): Runs[] {
  const applications: Runs[] = [];
  for (const { runs } of constraints) {
    const index = applications.findIndex((other) => !bdd.overlap(other, runs));
    if (index < 0) applications.push(runs);
    else applications[index] = bdd.or(applications[index], runs);
  }
  return applications;
}

function untimedIn({ draft }: TranslationContext, constraints: DraftConstraint[]): DraftPoint[] {
  const points = constraints.flatMap(limitSidesOf).flatMap(({ late, early, runs }) => {
    return ancestryOf(draft, [early], [late], runs).first.filter(({ isUntimed }) => isUntimed);
  });
  return [...new Set(points)].sort((a, b) => a.index - b.index);
}
