/** Draws a dotted line from each gateway to the earlier one whose answer it follows. */
import type { EventBus, Translate } from '../../bpmn-js.js';
import { svg } from '../../ui/dom.js';
import { TONES, type Pill } from '../../ui/pill.js';
import { shortened } from '../../ui/words.js';
import { findRoute, pathOf } from '../arcs/route.js';
import { DRAW_PRIORITY } from '../drawing/drawing.js';
import type { Sheet } from '../drawing/sheet.js';
import type { OntimeModel } from '../model/model.js';
import { followedBy, isDetermined } from '../model/ties.js';

const MAX_NAME_LENGTH = 24;
/** With more ties than this in a diagram, their lines would hide it, and only their labels are drawn. */
const MAX_LINES = 8;

export class OntimeTies {
  static $inject = ['eventBus', 'ontimeModel', 'translate'];

  constructor(
    eventBus: EventBus,
    private readonly model: OntimeModel,
    private readonly translate: Translate,
  ) {
    eventBus.on('ontime.draw', DRAW_PRIORITY.ties, ({ sheet }: { sheet: Sheet }) => {
      const tied = new Set([...model.reading.flows.values()].flatMap(({ when, source }) => (when ? [source] : [])));
      for (const id of tied) this.draw(sheet, id, tied.size <= MAX_LINES);
    });
  }

  private draw(sheet: Sheet, id: string, withLines: boolean): void {
    const { model, translate: t } = this;
    const shape = sheet.own(id);
    if (!shape) return;
    const followed = followedBy(model, id);
    const other = followed.map((earlier) => model.nameOf(earlier)).join(', ');
    const [text, title] = isDetermined(model, id)
      ? ['Same as {other}', '{name} gives the same answer as {other}.']
      : ['Depends on {other}', '{name}: which branches are open depends on {other}.'];
    const pill: Pill = { tone: 'fixed', icon: 'tie', text: t(text, { other: shortened(other, MAX_NAME_LENGTH) }) };
    for (const earlier of withLines ? followed : []) {
      const from = sheet.visibleShapeOf(earlier);
      if (!from || from === shape) continue;
      const route = findRoute(
        { box: from, point: 'end', rounded: true },
        { box: shape, point: 'start', rounded: true },
        { width: 0, height: 0 },
        sheet.space,
      );
      const look = { stroke: TONES.uncertain.line, 'stroke-width': 2, 'stroke-dasharray': '0.1 5' };
      sheet.lines.append(svg('path', { class: 'ontime-tie', d: pathOf(route), ...look }));
      sheet.space.takeLine(route.points);
    }
    sheet.place(pill, shape, { kind: 'tie', id, title: t(title, { name: model.nameOf(id), other }) });
  }
}
