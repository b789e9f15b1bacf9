/** Which of the agent's decisions could be better for knowing what happens on other branches. */
import type { TranslationContext } from '../context.js';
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

  const open = bdd.variablesOfAny([...limits, ...context.cutOffs.map(({ winner }) => winner)]);
  // For each choice, the point at which its branches meet again. A second such point makes it open.
  const exits = new Map<number, DraftPoint>();
  for (const point of draft.points.filter(({ endsLink }) => !endsLink))
    for (const wait of point.waits) {
      for (const variable of bdd.variablesOnlyOf(wait.runs, point.runs)) {
        if ((exits.get(variable) ?? point) !== point) open.add(variable);
        exits.set(variable, point);
      }
      // So does a token that enters one of its branches from elsewhere.
      const entered = point.waits.length > 1 ? bdd.variablesOnlyOf(point.runs, wait.point.runs) : [];
      for (const variable of entered) if (wait.point !== draft.variables[variable].point) open.add(variable);
    }
  return decisions
    .map((variable) => ({ variable, point: draft.variables[variable].point }))
    .filter(({ variable, point }) => open.has(variable) || gains.has(point) || gains.has(exits.get(variable)!))
    .map(({ point }) => point);
}
