/** Which of the agent's decisions could be better for knowing what happens on other branches. */
import type { TranslationContext } from '../context.js';
import type { Runs } from '../draft/bdd.js';
import type { DraftConstraint, DraftPoint } from '../draft/draft.js';

/**
 * A decision is closed if no limit or cut-off depends on it, its branches are entered only through it and meet again at
 * one point, and nothing gains from their being late. Its best branch is then the quickest, whatever happens elsewhere.
 * Returns the points of all other decisions.
 */
export function openDecisions(
  context: TranslationContext,
  limits: DraftConstraint[],
  gains: ReadonlyMap<DraftPoint, unknown>,
): DraftPoint[] {
  const { draft, bdd } = context;
  const decisions = draft.variables.flatMap(({ kind }, variable) => (kind === 'decides' ? [variable] : []));
  if (decisions.length === 0) return [];
  const known = new Map<Runs, number[]>();
  const readBy = (runs: Runs): number[] => {
    if (!known.has(runs))
      known.set(
        runs,
        [...bdd.variablesOf(runs)].filter((variable) => draft.variables[variable].kind === 'decides'),
      );
    return known.get(runs)!;
  };

  const open = new Set([...limits, ...context.cutOffs.map(({ winner }) => winner)].flatMap(({ runs }) => readBy(runs)));
  // For each decision, the point at which its branches meet again. A second such point makes it open.
  const exits = new Map<number, DraftPoint>();
  for (const point of draft.points.filter(({ endsLink }) => !endsLink)) {
    const inside = readBy(point.runs);
    for (const wait of point.waits) {
      for (const variable of readBy(wait.runs).filter((other) => !inside.includes(other))) {
        if ((exits.get(variable) ?? point) !== point) open.add(variable);
        exits.set(variable, point);
      }
      // So does a token that enters one of its branches from elsewhere.
      const entered = inside.filter((variable) => !readBy(wait.point.runs).includes(variable));
      if (point.waits.length > 1)
        for (const variable of entered) if (wait.point !== draft.variables[variable].point) open.add(variable);
    }
  }
  return decisions
    .map((variable) => ({ variable, point: draft.variables[variable].point }))
    .filter(({ variable, point }) => open.has(variable) || gains.has(point) || gains.has(exits.get(variable)!))
    .map(({ point }) => point);
}
