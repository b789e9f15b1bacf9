/** Which of the agent's decisions could be better for knowing what happens on other branches. */
import type { DraftConstraint, Point } from '../draft/draft.js';
import type { Runs } from '../draft/logic.js';
import type { Frame } from '../frame.js';

/**
 * A decision is closed if no limit or cut-off depends on it, its branches are entered only through it and meet again at
 * one point, and nothing gains from their being late. Its best branch is then the quickest, whatever happens elsewhere.
 * Returns the points of all other decisions.
 */
export function openDecisions(frame: Frame, limits: DraftConstraint[], gains: ReadonlyMap<Point, unknown>): Point[] {
  const { draft, logic } = frame;
  const decisions = draft.variables.flatMap(({ kind }, variable) => (kind === 'decides' ? [variable] : []));
  if (decisions.length === 0) return [];
  const known = new Map<Runs, number[]>();
  const readBy = (runs: Runs): number[] => {
    if (!known.has(runs))
      known.set(
        runs,
        [...logic.variablesOf(runs)].filter((variable) => draft.variables[variable].kind === 'decides'),
      );
    return known.get(runs)!;
  };

  const open = new Set([...limits, ...frame.cutOffs.map(({ winner }) => winner)].flatMap(({ runs }) => readBy(runs)));
  const exits = new Map<number, Point>();
  for (const point of draft.points.filter(({ endsLink }) => !endsLink)) {
    const inside = readBy(point.runs);
    for (const wait of point.waits) {
      for (const variable of readBy(wait.runs).filter((other) => !inside.includes(other))) {
        if ((exits.get(variable) ?? point) !== point) open.add(variable);
        exits.set(variable, point);
      }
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
