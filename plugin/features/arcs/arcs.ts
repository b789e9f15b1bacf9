import type { Limit, TimeRange } from '../../../src/bpmn/model.js';
import { isAnyOf, type EventBus, type CanvasPoint, type Shape, type Translate } from '../../bpmn-js.js';
import { svg } from '../../ui/dom.js';
import { pillSize, TONES } from '../../ui/pill.js';
import { isSet, limitText, rangeText, shortened } from '../../ui/words.js';
import { DRAW_PRIORITY, type OntimeDrawing } from '../drawing/drawing.js';
import { boxOf } from '../drawing/places.js';
import type { PillSubject, Sheet } from '../drawing/sheet.js';
import type { OntimeMarks } from '../marks/marks.js';
import type { OntimeModel } from '../model/model.js';
import { limitLabelOf, type LimitLabel } from './label.js';
import { centred, findLoop, findRoute, type ArcEnd } from './route.js';

const LONGEST_NAME = 40;

type Draft = Pick<Limit, 'from' | 'fromPoint' | 'to' | 'toPoint'>;

const path = (...points: CanvasPoint[]): string => points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(' ');

function arrowhead(tip: CanvasPoint, from: CanvasPoint): string {
  const angle = Math.atan2(tip.y - from.y, tip.x - from.x);
  const barb = (turn: number): CanvasPoint => ({
    x: tip.x - 9 * Math.cos(angle + turn),
    y: tip.y - 9 * Math.sin(angle + turn),
  });
  return `M${path(barb(0.45), tip, barb(-0.45))}z`;
}

/**
 * Draws every limit: as an arc between its ends, as a loop from one round to the next, as a bracket over a process, or
 * as a label where one shape holds it.
 */
export class OntimeArcs {
  static $inject = ['eventBus', 'ontimeDrawing', 'ontimeModel', 'ontimeMarks', 'translate'];

  constructor(
    eventBus: EventBus,
    drawing: OntimeDrawing,
    private readonly model: OntimeModel,
    private readonly marks: OntimeMarks,
    private readonly translate: Translate,
  ) {
    let draft: Draft | undefined;
    eventBus.on('ontime.draft', (event: { draft?: Draft }) => {
      draft = event.draft;
      drawing.request();
    });
    eventBus.on('ontime.draw', DRAW_PRIORITY.limits, ({ sheet }: { sheet: Sheet }) => {
      const { limits, processes } = model.reading.model;
      const reach = ({ from, to }: Limit): number =>
        Math.abs((sheet.visibleShapeOf(to)?.x ?? 0) - (sheet.visibleShapeOf(from)?.x ?? 0));
      // The short arcs first, so that the long ones pass over them.
      for (const limit of limits.toSorted((a, b) => reach(a) - reach(b))) this.drawLimit(sheet, limit);
      if (draft) this.drawLimit(sheet, { ...draft, id: '', name: translate('New limit'), when: [] });
      for (const node of model.reading.nodes.values())
        if (node.contents) this.drawWhole(sheet, node.id, node.range, translate('All of it'));
      for (const process of processes) this.drawWhole(sheet, process.id, process.limit, translate('Whole process'));
    });
  }

  private pillFor(id: string, name: string, range: TimeRange): LimitLabel {
    return limitLabelOf(id, limitText(shortened(name, LONGEST_NAME), range), this.marks.current, this.translate);
  }

  /** A screen reader hears the title alone, so that ends with the result too. */
  private meaningOf(id: string, story: string, { result }: LimitLabel): PillSubject {
    return { kind: 'limit', id, title: result ? `${story} ${this.translate('Result: {result}.', { result })}` : story };
  }

  private drawLimit(sheet: Sheet, limit: Limit): void {
    const { id, fromPoint, toPoint } = limit;
    const [from, to] = [sheet.visibleShapeOf(limit.from), sheet.visibleShapeOf(limit.to)];
    const names = { from: this.model.nameOf(limit.from), to: this.model.nameOf(limit.to) };
    const story = this.story(limit);
    const isLoop = this.model.isBetweenRounds(limit, limit) && sheet.own(limit.to) !== undefined;
    const isArc =
      from && to && (from !== to || isLoop) && !from.businessObject.processRef && !to.businessObject.processRef;
    if (!isArc) {
      const atEnd = to && !to.businessObject.processRef;
      const [shape, other] = atEnd ? [to, 'From {from}'] : [from, 'Until {to}'];
      const sinceStart = this.model.reading.model.processes.some((process) => process.id === limit.from);
      const name =
        limit.name ?? this.translate(from === to ? 'Inside' : sinceStart && atEnd ? 'Since the start' : other, names);
      const pill = this.pillFor(id, name, limit);
      if (shape) sheet.place(pill, shape, this.meaningOf(id, story, pill));
      return;
    }
    const name = limit.name ?? (isLoop ? this.translate('Between rounds') : '');
    const pill = this.pillFor(id, name, limit);
    const end = (shape: Shape, point: ArcEnd['point']): ArcEnd => ({
      box: boxOf(shape),
      point,
      rounded: isAnyOf(shape.businessObject, 'bpmn:Event', 'bpmn:Gateway'),
    });
    // By the plain label, so that the arc stays where it is when the verdict changes.
    const room = pillSize({ ...pill, text: limitText(shortened(name, LONGEST_NAME), limit) });
    const { legs, points, labelPlaces: stops } = isLoop
      ? findLoop(end(to, toPoint), room, sheet.space)
      : findRoute(end(from, fromPoint), end(to, toPoint), room, sheet.space);
    const [[start, ...up], down] = legs;
    const color = TONES[pill.tone].line;
    sheet.lines.append(
      svg(
        'g',
        { class: 'ontime-arc', 'data-kind': 'limit', 'data-for': id, 'data-tone': pill.tone, stroke: color },
        svg('path', {
          d: `M${path(start)}Q${path(...up)}L${path(down[2])}Q${path(down[1], down[0])}`,
          'stroke-width': pill.tone === 'missed' ? 2 : 1.5,
        }),
        svg('circle', { cx: start.x, cy: start.y, r: 2.5, fill: color }),
        svg('path', { d: arrowhead(down[0], points.at(-2)!), fill: color }),
      ),
    );
    sheet.place(
      pill,
      stops.map((stop) => centred(stop, pillSize(pill))),
      this.meaningOf(id, story, pill),
    );
    sheet.space.takeLine(points);
  }

  private story({ name, from, fromPoint, to, toPoint, when, ...range }: Limit): string {
    const t = this.translate;
    const moment = (point: string, usual: string, id: string): string => {
      const name = this.model.nameOf(id);
      if (point === usual && isAnyOf(this.model.find(id), 'bpmn:Event', 'bpmn:Gateway')) return name;
      return t(point === 'start' ? 'the start of {name}' : 'the end of {name}', { name });
    };
    const until = moment(toPoint, 'start', to);
    const isBetweenRounds = this.model.isBetweenRounds({ from, fromPoint, to, toPoint }, range);
    const words = {
      name: name ?? t('Limit'),
      range: rangeText(range),
      from: moment(fromPoint, 'end', from),
      to: isBetweenRounds ? t('{moment} in the next round', { moment: until }) : until,
    };
    return t(
      when.length > 0
        ? '{name}: {range} from {from} to {to}, in some runs only.'
        : '{name}: {range} from {from} to {to}.',
      words,
    );
  }

  /** The limit of a process or sub-process, from its start to its end. */
  private drawWhole(sheet: Sheet, id: string, range: TimeRange, name: string): void {
    if (!isSet(range)) return;
    const pill = this.pillFor(id, name, range);
    const title = this.translate('{name}: {range} from its start to its end.', {
      name: this.model.nameOf(id),
      range: rangeText(range),
    });
    const meaning = this.meaningOf(id, title, pill);
    const [shape, extent] = [sheet.own(id), sheet.space.extent];
    if (shape) return sheet.place(pill, shape, meaning);
    if (sheet.root.businessObject.id !== id || !extent) return;
    const [left, right, y] = [extent.x, extent.x + extent.width, extent.y - 26];
    const d = `M${path({ x: left, y: y + 10 }, { x: left, y }, { x: right, y }, { x: right, y: y + 10 })}`;
    const marks = { class: 'ontime-arc', 'data-kind': 'limit', 'data-for': id, 'data-tone': pill.tone };
    sheet.lines.append(svg('path', { ...marks, d, stroke: TONES[pill.tone].line, 'stroke-width': 1.5 }));
    sheet.place(pill, [centred({ x: (left + right) / 2, y }, pillSize(pill))], meaning);
  }
}
