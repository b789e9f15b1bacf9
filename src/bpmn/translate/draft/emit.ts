/** Turns a finished draft into plain data. */
import { createNetwork, type Constraint, type Label, type TimePoint } from '../../../network/network.js';
import type { Unit, Visit } from '../../translation.js';
import type { DraftVisit, Trace } from '../trace.js';
import type { Draft, Point } from './draft.js';
import { Labels } from './labels.js';
import type { Runs } from './logic.js';

export function emit(draft: Draft, trace: Trace, processes: string[]): Unit {
  const letters = draft.variables.map(({ kind }, index) => `${kind[0]}${index + 1}`);
  const labels = new Labels(draft.logic, (variable) => letters[variable]);
  const cutLabel = (runs: Runs): Label => (draft.readsSideways ? labels.promptly(runs) : labels.of(runs));
  const ids = idsOf(draft.points);

  const timePoints = draft.points.map(({ index, element, choice, mark, cuts }) => {
    const point: TimePoint = { id: ids[index], element };
    if (choice !== undefined) point[draft.variables[choice].kind] = letters[choice];
    if (mark !== undefined) point.marks = letters[mark];
    if (cuts.length > 0) point.unless = [...new Set(cuts.map(({ runs }) => cutLabel(runs)))];
    return point;
  });
  const constraints = draft.constraints.map(({ from, to, min, max, runs, ordered, element }) => {
    const constraint: Constraint = { from: ids[from.index], to: ids[to.index] };
    const label = labels.of(runs);
    if (min !== undefined) constraint.min = min;
    if (max !== undefined) constraint.max = max;
    if (label) constraint.label = label;
    if (ordered) constraint.ordered = true;
    constraint.element = element;
    return constraint;
  });
  const contingentLinks = draft.links.map(({ from, to, min, max, element }) => ({
    from: ids[from.index],
    to: ids[to.index],
    min,
    ...(max !== undefined && { max }),
    element,
  }));

  const visitOf = ({ element, start, end, runs }: DraftVisit): Visit => ({
    element,
    start: ids[start.index],
    end: ids[end.index],
    label: labels.of(runs),
  });
  const { conditions } = labels;
  return {
    processes,
    network: createNetwork({ reaction: 'instantaneous', timePoints, constraints, contingentLinks, conditions }),
    roles: {
      constraints: draft.constraints.map(({ role }) => role),
      contingentLinks: draft.links.map(({ role }) => role),
    },
    spans: trace.spans.map(visitOf),
    visits: trace.visits.map(visitOf),
    passages: trace.passages.map(({ element, runs }) => ({ element, label: labels.of(runs) })),
    choices: trace.choices.map(({ element, by, points, branches }) => ({
      element: element.id,
      by,
      timePoints: points.map(({ index }) => ids[index]),
      branches: branches.map(({ element, runs }) => ({ element: element.id, label: labels.of(runs) })),
    })),
  };
}

/** Like `Scan`, `Scan.end`, and `Scan.end#2` for the second round. */
function idsOf(points: Point[]): string[] {
  const counts = new Map<string, number>();
  return points.map(({ element, part }) => {
    const name = part ? `${element}.${part}` : element;
    let id = name;
    while (counts.has(id)) {
      counts.set(name, counts.get(name)! + 1);
      id = `${name}#${counts.get(name)}`;
    }
    counts.set(id, 1);
    return id;
  });
}
