/** What a limit's holding may rest on besides times: the agent's avoiding it, and steps that have no time yet. */
import { grouped } from '../../../common/grouped.js';
import type { DraftConstraint, Point } from '../draft/draft.js';
import { NEVER, type Runs } from '../draft/logic.js';
import type { Frame } from '../frame.js';
import { ancestryOf } from '../waiting/ancestry.js';
import { boundsOf } from '../waiting/gains.js';

export interface DraftDependence {
  element: string;
  /** The runs in which the agent keeps it from applying, each with the last point at which it can do so. */
  avoidances: { point: Point; runs: Runs }[];
  /** The gateways, and the events of the agent's own, by which it does. */
  avoidedAt: string[];
  /** The ends of the untimed steps that could break it by taking long. */
  untimed: Point[];
}

/** One entry for each limit that rests on anything. */
export function dependencesOf(frame: Frame, limits: DraftConstraint[]): DraftDependence[] {
  const { draft, cutOffs } = frame;
  const hasChoices = draft.variables.some(({ kind }) => kind === 'decides') || cutOffs.some((c) => c.kind === 'agent');
  const hasUntimed = draft.points.some(({ isUntimed }) => isUntimed);
  return [...grouped(limits, ({ element }) => element)]
    .map(([element, constraints]) => ({
      element,
      ...avoidancesOf(frame, hasChoices ? constraints.filter(({ role }) => role === 'limit') : []),
      untimed: hasUntimed ? untimedIn(frame, constraints) : [],
    }))
    .filter(({ avoidances, untimed }) => avoidances.length + untimed.length > 0);
}

function avoidancesOf(
  { draft, logic, cutOffs }: Frame,
  constraints: DraftConstraint[],
): Pick<DraftDependence, 'avoidances' | 'avoidedAt'> {
  // Constraints that never share a run are one application of the limit, reached in different ways.
  const applications: Runs[] = [];
  for (const { runs } of constraints) {
    const index = applications.findIndex((other) => !logic.overlap(other, runs));
    if (index < 0) applications.push(runs);
    else applications[index] = logic.or(applications[index], runs);
  }
  const [avoidances, points]: [DraftDependence['avoidances'], Point[]] = [[], []];
  for (const application of applications) {
    const { runs, variables } = logic.leaving(application, (variable) => draft.variables[variable].kind === 'decides');
    if (runs === NEVER) continue;
    const decisions = [...variables].sort((a, b) => a - b).map((variable) => draft.variables[variable].point);
    avoidances.push({ point: decisions.at(-1)!, runs });
    points.push(...decisions);
  }
  for (const { winner } of cutOffs.filter(({ kind }) => kind === 'agent')) {
    const { point, runs } = winner;
    const isCut = ({ to, runs: binding }: DraftConstraint): boolean =>
      (to.index > point.index ? !logic.overlap(binding, runs) : false) ||
      to.cuts.some((cut) => logic.variablesOf(cut.runs).has(point.mark ?? -1));
    if (!constraints.some(isCut)) continue;
    avoidances.push({ point, runs });
    points.push(point);
  }
  return { avoidances, avoidedAt: [...new Set(points.map(({ element }) => element))] };
}

function untimedIn({ draft }: Frame, constraints: DraftConstraint[]): Point[] {
  const points = constraints.flatMap(boundsOf).flatMap(({ late, early, runs }) => {
    return ancestryOf(draft, [early], [late], runs).first.filter(({ isUntimed }) => isUntimed);
  });
  return [...new Set(points)].sort((a, b) => a.index - b.index);
}
