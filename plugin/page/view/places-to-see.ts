/** The places on the diagram that matter most to someone who opens it. */
import type { Emphasis } from '../../../src/explain/emphasis.js';
import { isAnyOf, type Box, type Shape } from '../../bpmn-js.js';
import { boxOf, isFrame } from '../../features/drawing/places.js';
import type { Sheet } from '../../features/drawing/sheet.js';

/** The elements to blame or to hold back, and then the labels of the limits that fail. */
export function troubleOn(sheet: Sheet, { blame, held, limits, targets = [] }: Emphasis): Box[] {
  const failing = [...limits, ...targets].filter(({ status }) => status === 'missed' || status === 'conflicting');
  const labels = failing.flatMap(({ limit }) => sheet.boxOfLimit(limit) ?? []);
  const shapes = new Set([...blame, ...held].flatMap((id) => sheet.visibleShapeOf(id) ?? []));
  const blamed = [...shapes].filter((shape) => !isFrame(shape));
  // The gateways on the way to a slow step say less than that step.
  const steps = blamed.filter(({ businessObject }) => !isAnyOf(businessObject, 'bpmn:Gateway'));
  return [...(steps.length > 0 ? steps : blamed).map(boxOf), ...labels];
}

/** The leftmost start event outside sub-processes or, if there is none, the leftmost step. */
export function startOn(root: Shape): Box[] {
  const stepsIn = (parent: Shape): Shape[] =>
    (parent.children ?? []).flatMap((child) =>
      isAnyOf(child.businessObject, 'bpmn:FlowNode') && !child.labelTarget ? child : stepsIn(child),
    );
  const steps = stepsIn(root).sort((a, b) => a.x - b.x || a.y - b.y);
  const start = steps.find(({ businessObject }) => isAnyOf(businessObject, 'bpmn:StartEvent')) ?? steps[0];
  return start ? [start] : [];
}
