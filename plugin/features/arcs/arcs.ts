/** Draws the limits on the diagram. */
import type { Limit, TimeRange } from '../../../src/bpmn/model.js';
import { hasBound } from '../../../src/bpmn/time/range.js';
import { isAnyOf, type EventBus, type CanvasPoint, type Shape, type Translate } from '../../bpmn-js.js';
import { svg } from '../../ui/dom.js';
import { pillSize, TONES, type Tone } from '../../ui/pill.js';
import { limitText, rangeText, shortened, withCalendarName } from '../../ui/words.js';
import { DRAW_PRIORITY, type OntimeDrawing } from '../drawing/drawing.js';
import { boxOf } from '../drawing/places.js';
import type { PillSubject, Sheet } from '../drawing/sheet.js';
import type { OntimeMarks } from '../marks/marks.js';
import type { OntimeModel } from '../model/model.js';
import { limitLabelOf, type LimitLabel } from './label.js';
import { centred, findLoop, findRoute, path, pathOf, type ArcEnd, type Route } from './route.js';

/** A longer name is cut short in a limit's label. */
const MAX_NAME_LENGTH = 40;
/** The length of each side of an arrowhead, and its angle to the line in radians. */
const ARROWHEAD = { length: 9, angle: 0.45 };
/** The bracket over a whole process: how far it lies above the diagram, and how far its ends point down. */
const BRACKET = { gap: 26, depth: 10 };

type Draft = Pick<Limit, 'from' | 'fromPoint' | 'to' | 'toPoint'>;
type EndShapes = Record<'from' | 'to', Shape>;

const isPool = (shape: Shape): boolean => Boolean(shape.businessObject.processRef);

function arcEnd(shape: Shape, point: ArcEnd['point']): ArcEnd {
  return { box: boxOf(shape), point, rounded: isAnyOf(shape.businessObject, 'bpmn:Event', 'bpmn:Gateway') };
}

function arrowhead(tip: CanvasPoint, from: CanvasPoint): string {
  const direction = Math.atan2(tip.y - from.y, tip.x - from.x);
  const corner = (angle: number): CanvasPoint => ({
    x: tip.x - ARROWHEAD.length * Math.cos(direction + angle),
    y: tip.y - ARROWHEAD.length * Math.sin(direction + angle),
  });
  return `M${path(corner(ARROWHEAD.angle), tip, corner(-ARROWHEAD.angle))}z`;
}

/** The line of a limit, with a dot at its start and an arrowhead at its end. */
function arrowAlong(route: Route, id: string, tone: Tone): SVGElement {
  const { legs, points } = route;
  const [[start], [tip]] = legs;
  const color = TONES[tone].line;
  return svg(
    'g',
    { class: 'ontime-arc', 'data-kind': 'limit', 'data-for': id, 'data-tone': tone, stroke: color },
    svg('path', {
      d: pathOf(route),
      'stroke-width': tone === 'missed' ? 2 : 1.5,
    }),
    svg('circle', { cx: start.x, cy: start.y, r: 2.5, fill: color }),
    svg('path', { d: arrowhead(tip, points.at(-2)!), fill: color }),
  );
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
    return limitLabelOf(id, this.textFor(id, name, range), range, this.marks.current, this.translate);
  }

  private textFor(id: string, name: string, range: TimeRange): string {
    const text = limitText(shortened(name, MAX_NAME_LENGTH), range);
    return withCalendarName(text, this.model.calendarOf(id), this.translate);
  }

  /** A screen reader reads the title instead of the label, so the title must hold the result too. */
  private subjectOf(id: string, description: string, { result }: LimitLabel): PillSubject {
    return {
      kind: 'limit',
      id,
      title: result ? `${description} ${this.translate('Result: {result}.', { result })}` : description,
    };
  }

  private drawLimit(sheet: Sheet, limit: Limit): void {
    if (limit.dueDateSetting) return this.drawDueDate(sheet, limit);
    const [from, to] = [sheet.visibleShapeOf(limit.from), sheet.visibleShapeOf(limit.to)];
    const isLoop = this.model.isBetweenRounds(limit, limit) && sheet.own(limit.to) !== undefined;
    if (from && to && (from !== to || isLoop) && !isPool(from) && !isPool(to))
      this.drawArc(sheet, limit, { from, to }, isLoop);
    else this.drawLabelOnly(sheet, limit, { from, to });
  }

  /** For a limit with an end that is a pool or out of view, or with both ends in one shape. */
  private drawLabelOnly(sheet: Sheet, limit: Limit, { from, to }: Partial<EndShapes>): void {
    const isAtEnd = to && !isPool(to);
    const shape = isAtEnd ? to : from;
    if (!shape) return;
    const isFromProcess = this.model.reading.model.processes.some(({ id }) => id === limit.from);
    const otherEnd = !isAtEnd ? 'Until {to}' : isFromProcess ? 'Since the start' : 'From {from}';
    const names = { from: this.model.nameOf(limit.from), to: this.model.nameOf(limit.to) };
    const pill = this.pillFor(limit.id, limit.name ?? this.translate(from === to ? 'Inside' : otherEnd, names), limit);
    sheet.place(pill, shape, this.subjectOf(limit.id, this.describe(limit), pill));
  }

  private drawArc(sheet: Sheet, limit: Limit, shapes: EndShapes, isLoop: boolean): void {
    const name = limit.name ?? (isLoop ? this.translate('Between rounds') : '');
    const pill = this.pillFor(limit.id, name, limit);
    const [from, to] = [arcEnd(shapes.from, limit.fromPoint), arcEnd(shapes.to, limit.toPoint)];
    // The route is chosen for the label without its result, so that the arc stays where it is when the verdict changes.
    const room = pillSize({ ...pill, text: this.textFor(limit.id, name, limit) });
    const route = isLoop ? findLoop(to, room, sheet.space) : findRoute(from, to, room, sheet.space);
    sheet.lines.append(arrowAlong(route, limit.id, pill.tone));
    const places = route.labelPlaces.map((place) => centred(place, pillSize(pill)));
    sheet.place(pill, places, this.subjectOf(limit.id, this.describe(limit), pill));
    sheet.space.takeLine(route.points);
  }

  /** The limit as a sentence, for its tooltip. */
  private describe({ id, name, from, fromPoint, to, toPoint, when, ...range }: Limit): string {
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
      range: withCalendarName(rangeText(range), this.model.calendarOf(id), t),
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
    if (!hasBound(range)) return;
    const pill = this.pillFor(id, name, range);
    const title = this.translate('{name}: {range} from its start to its end.', {
      name: this.model.nameOf(id),
      range: rangeText(range),
    });
    this.placeOnWhole(sheet, id, pill, this.subjectOf(id, title, pill));
  }

  /** A due date in a collapsed sub-process is drawn on that. */
  private drawDueDate(sheet: Sheet, limit: Limit): void {
    const pill = this.pillFor(limit.id, this.translate('Due'), limit);
    const title = this.translate("{name} is due {range} after its start, as the engine's setting {setting} says.", {
      name: this.model.nameOf(limit.to),
      range: rangeText({ ...limit, min: limit.max, minCalendar: limit.maxCalendar }),
      setting: limit.dueDateSetting!,
    });
    const subject = this.subjectOf(limit.id, title, pill);
    const shape = this.model.reading.nodes.has(limit.to) && sheet.visibleShapeOf(limit.to);
    if (shape) sheet.place(pill, shape, subject);
    else this.placeOnWhole(sheet, limit.to, pill, subject);
  }

  /** Puts the label on the element's shape or, for the process that fills the canvas, on a bracket over it. */
  private placeOnWhole(sheet: Sheet, element: string, pill: LimitLabel, subject: PillSubject): void {
    const [shape, extent] = [sheet.own(element), sheet.space.extent];
    if (shape) return sheet.place(pill, shape, subject);
    if (sheet.root.businessObject.id !== element || !extent) return;
    const [left, right, y] = [extent.x, extent.x + extent.width, extent.y - BRACKET.gap];
    const d = `M${path({ x: left, y: y + BRACKET.depth }, { x: left, y }, { x: right, y }, { x: right, y: y + BRACKET.depth })}`;
    const marks = { class: 'ontime-arc', 'data-kind': 'limit', 'data-for': subject.id, 'data-tone': pill.tone };
    sheet.lines.append(svg('path', { ...marks, d, stroke: TONES[pill.tone].line, 'stroke-width': 1.5 }));
    sheet.place(pill, [centred({ x: (left + right) / 2, y }, pillSize(pill))], subject);
  }
}
