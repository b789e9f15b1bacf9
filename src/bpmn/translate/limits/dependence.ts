/** Finds what meeting a limit may rest on besides times: that the agent avoids it, or that untimed steps are quick. */
import { grouped } from '../../../common/grouped.js';
import { hasCalendar } from '../../time/range.js';
import type { CutOff, TranslationContext } from '../context.js';
import { ALWAYS, NEVER, type Bdd, type Runs } from '../draft/bdd.js';
import type { Draft, DraftConstraint, DraftPoint } from '../draft/draft.js';
import { ancestryOf, beforeCalendars } from '../waiting/ancestry.js';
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

/** One way for the agent to keep a limit from applying, and the points at which it chooses that way. */
interface WayToAvoid {
  point: DraftPoint;
  runs: Runs;
  choices: DraftPoint[];
}

/**
 * The agent avoids a limit by a decision that leads away from it, by setting off an event that cuts it off, or by
 * taking a slow branch until a timer does. The last counts only where there is no other way: the environment can often
 * make a timer fire too, and then no strategy could rule out all the ways together.
 */
function avoidancesOf(
  context: TranslationContext,
  constraints: DraftConstraint[],
): Pick<DraftDependence, 'avoidances' | 'avoidedAt'> {
  const cutOffs = context.cutOffs.filter(
    ({ kind, winner }) =>
      (kind === 'agent' || kind === 'timer') &&
      constraints.some((constraint) => cutsOff(context.bdd, winner, constraint)),
  );
  const direct = [
    ...byDecisions(context, constraints),
    ...cutOffs.flatMap(({ kind, winner: { point, runs } }) =>
      kind === 'agent' ? [{ point, runs, choices: [point] }] : [],
    ),
  ];
  const ways = direct.length > 0 ? direct : cutOffs.flatMap((timer) => bySlowBranch(context, timer));
  return {
    avoidances: ways.map(({ point, runs }) => ({ point, runs })),
    avoidedAt: [...new Set(ways.flatMap(({ choices }) => choices.map(({ element }) => element)))],
  };
}

function byDecisions({ draft, bdd }: TranslationContext, constraints: DraftConstraint[]): WayToAvoid[] {
  return applicationsOf(bdd, constraints).flatMap((application) => {
    const { runs, variables } = bdd.leaving(application, (variable) => draft.variables[variable].kind === 'decides');
    if (runs === NEVER) return [];
    const choices = [...variables].sort((a, b) => a - b).map((variable) => draft.variables[variable].point);
    return [{ point: choices.at(-1)!, runs, choices }];
  });
}

/** The firing of the timer, if the work that it interrupts holds decisions. */
function bySlowBranch({ draft }: TranslationContext, { winner, work }: CutOff): WayToAvoid[] {
  const ends = work.map(({ point }) => point);
  const { second } = ancestryOf(draft, [winner.point], ends, ALWAYS);
  const isDecision = ({ choice }: DraftPoint): boolean =>
    choice !== undefined && draft.variables[choice].kind === 'decides';
  const choices = second.reverse().filter(isDecision);
  return choices.length > 0 ? [{ point: winner.point, runs: winner.runs, choices }] : [];
}

/** Whether the constraint no longer applies once the winner of a race has occurred. */
function cutsOff(bdd: Bdd, { point, runs }: CutOff['winner'], { to, runs: binding }: DraftConstraint): boolean {
  if (to.index > point.index && !bdd.overlap(binding, runs)) return true;
  return to.cancellations.some((cause) => bdd.variablesOf(cause.runs).has(point.mark ?? -1));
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

/** Whether a calendar keeps the point from occurring at some times of the week. */
const dependsOnDay = (draft: Draft, point: DraftPoint): boolean =>
  ancestryOf(draft, [point], [draft.points[0]], point.runs).first.some(({ waits }) => waits.some(hasCalendar));

function untimedIn({ draft }: TranslationContext, constraints: DraftConstraint[]): DraftPoint[] {
  const points = constraints.flatMap(limitSidesOf).flatMap(({ late, early, runs, calendar }) => {
    const ancestry = ancestryOf(draft, [early], [late], runs);
    // Where a case can start at any moment, a slow step before the limit adds no day of the week that is not checked.
    const before =
      draft.starts.length > 0 || dependsOnDay(draft, ancestry.dominator)
        ? beforeCalendars(draft, ancestry, !!calendar)
        : [];
    return [...ancestry.first, ...before].filter(({ isUntimed }) => isUntimed);
  });
  return [...new Set(points)].sort((a, b) => a.index - b.index);
}
