/** The tool for drawing a new limit. */
import type Dragging from 'diagram-js/lib/features/dragging/Dragging.js';
import { isAnyOf, type Canvas, type EventBus, type CanvasPoint, type Selection, type Shape } from '../../bpmn-js.js';
import { svg } from '../../ui/dom.js';
import { TONES } from '../../ui/pill.js';
import type { OntimeEditor } from '../editor/editor.js';

/** How far the arc that follows the pointer bends above its higher end. */
const PREVIEW_RISE = 50;

const TARGET = 'ontime-target';

interface DragEvent extends CanvasPoint {
  hover?: Shape;
  context: { from: Shape; isHeld: boolean; preview: SVGPathElement; target?: Shape };
}

/** The node that a limit would be tied to here. */
export function endAt(shape: Shape | undefined): Shape | undefined {
  return isAnyOf(shape?.businessObject, 'bpmn:FlowNode') && shape!.parent ? (shape!.labelTarget ?? shape) : undefined;
}

/**
 * The element that the drag began on is a target only while the mouse button is held. So a click on the tool followed
 * by a click on the same element makes no limit.
 */
function targetOf({ context: { from, isHeld }, hover }: DragEvent): Shape | undefined {
  const to = endAt(hover);
  return to !== from || (isHeld && hover === from) ? to : undefined;
}

/** Makes a limit by a drag from one element to another, or back on to itself. */
export class OntimeLimitTool {
  static $inject = ['eventBus', 'dragging', 'canvas', 'selection', 'ontimeEditor'];

  constructor(
    eventBus: EventBus,
    private readonly dragging: Dragging,
    canvas: Canvas,
    selection: Selection,
    editor: OntimeEditor,
  ) {
    const aim = (context: DragEvent['context'], target: Shape | undefined): void => {
      if (context.target) canvas.removeMarker(context.target.id, TARGET);
      context.target = target;
      if (context.target) canvas.addMarker(context.target.id, TARGET);
    };
    eventBus.on('ontime.limit.move', (event: DragEvent) => {
      const { context, x, y } = event;
      const { from, preview } = context;
      const start = { x: from.x + from.width / 2, y: from.y };
      const top = Math.min(start.y, y) - PREVIEW_RISE;
      preview.setAttribute('d', `M${start.x} ${start.y}C${start.x} ${top} ${x} ${top} ${x} ${y}`);
      (canvas.getActiveLayer() as unknown as SVGElement).append(preview);
      aim(context, targetOf(event));
    });
    eventBus.on('ontime.limit.ended', (event: DragEvent) => {
      const [{ from }, to] = [event.context, targetOf(event)];
      if (!to) return;
      // This waits until the end of the drag has restored the selection and the focus.
      setTimeout(() => {
        selection.select(null);
        editor.newLimit(from.businessObject.id, to.businessObject.id);
      });
    });
    eventBus.on('ontime.limit.cleanup', ({ context }: DragEvent) => {
      context.preview.remove();
      aim(context, undefined);
    });
  }

  start(event: MouseEvent, from: Shape): void {
    const line = { fill: 'none', stroke: TONES.limit.line, 'stroke-width': 2, 'stroke-dasharray': '6 4' };
    const preview = svg('path', { ...line, 'pointer-events': 'none' });
    this.dragging.init(event, 'ontime.limit', {
      cursor: 'crosshair',
      data: { shape: from, context: { from, isHeld: event.type === 'dragstart', preview } },
    });
  }
}
