import type Dragging from 'diagram-js/lib/features/dragging/Dragging.js';
import { is, type Canvas, type EventBus, type Point, type Selection, type Shape } from '../../bpmn-js.js';
import { svg } from '../../ui/dom.js';
import { TONES } from '../../ui/pill.js';
import type { OntimeEditor } from '../editor/editor.js';

const TARGET = 'ontime-target';

interface DragEvent extends Point {
  hover?: Shape;
  context: { from: Shape; preview: SVGPathElement; target?: Shape };
}

/** The node that a limit would be tied to here. */
export function endAt(shape: Shape | undefined): Shape | undefined {
  return is(shape?.businessObject, 'bpmn:FlowNode') && shape!.parent ? (shape!.labelTarget ?? shape) : undefined;
}

/** Makes a limit by a drag from one element to another. */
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
      context.target = target === context.from ? undefined : target;
      if (context.target) canvas.addMarker(context.target.id, TARGET);
    };
    eventBus.on('ontime.limit.move', ({ context, hover, x, y }: DragEvent) => {
      const { from, preview } = context;
      const start = { x: from.x + from.width / 2, y: from.y };
      const top = Math.min(start.y, y) - 50;
      preview.setAttribute('d', `M${start.x} ${start.y}C${start.x} ${top} ${x} ${top} ${x} ${y}`);
      (canvas.getActiveLayer() as unknown as SVGElement).append(preview);
      aim(context, endAt(hover));
    });
    eventBus.on('ontime.limit.ended', ({ context: { from }, hover }: DragEvent) => {
      const to = endAt(hover);
      if (!to || to === from) return;
      // Once the drag has put the selection and the focus back.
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
      data: { shape: from, context: { from, preview } },
    });
  }
}
