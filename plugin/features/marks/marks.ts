/** Draws an `Emphasis` on the diagram. */
import type { EventBus, Shape, Translate } from '../../bpmn-js.js';
import { svg } from '../../ui/dom.js';
import { iconPath } from '../../ui/icons.js';
import { TONES, type Tone } from '../../ui/pill.js';
import type { CheckState, OntimeCheck } from '../check/check.js';
import { DRAW_PRIORITY, type OntimeDrawing } from '../drawing/drawing.js';
import { isFrame, SIGN_RADIUS, signOf } from '../drawing/places.js';
import type { Sheet } from '../drawing/sheet.js';
import type { OntimeModel } from '../model/model.js';
import { emphasisOf, NO_EMPHASIS, type Emphasis } from '../../../src/explain/emphasis.js';
import { outline } from './outline.js';

export function emphasisIn(state: CheckState): Emphasis {
  if (state.status !== 'done') return NO_EMPHASIS;
  const { checked, cause = { path: [], blame: checked.blame }, limitResults, judgement } = state;
  const openLimits = checked.open.map(({ limit }) => limit);
  return emphasisOf({
    ...checked,
    cause,
    openLimits,
    limitResults: limitResults?.results,
    estimate: judgement?.estimate,
  });
}

/**
 * Marks the run that breaks a limit, the elements to blame and the steps to hold back, or the run that the what-if view
 * puts in their place.
 */
export class OntimeMarks {
  static $inject = ['eventBus', 'ontimeCheck', 'ontimeDrawing', 'ontimeModel', 'translate'];

  private replacement?: Emphasis;
  private drawn?: string;

  constructor(
    eventBus: EventBus,
    private readonly check: OntimeCheck,
    private readonly drawing: OntimeDrawing,
    private readonly model: OntimeModel,
    private readonly translate: Translate,
  ) {
    eventBus.on('ontime.state', () => this.refresh());
    eventBus.on('ontime.draw', DRAW_PRIORITY.marks, ({ sheet }: { sheet: Sheet }) => this.draw(sheet));
  }

  get current(): Emphasis {
    return this.replacement ?? emphasisIn(this.check.state);
  }

  show(replacement: Emphasis | undefined): void {
    this.replacement = replacement;
    this.refresh();
  }

  private refresh(): void {
    const wanted = JSON.stringify(this.current);
    if (wanted !== this.drawn) this.drawing.request();
    this.drawn = wanted;
  }

  private draw(sheet: Sheet): void {
    const { tone, path, blame, limits, held } = this.current;
    const shapesOf = (ids: string[]): Shape[] => [...new Set(ids.flatMap((id) => sheet.visibleShapeOf(id) ?? []))];
    const pen = { stroke: TONES[tone].line, 'stroke-width': 8, opacity: 0.22, style: 'mix-blend-mode: multiply' };
    const run = svg('g', { class: 'ontime-run', ...pen });
    for (const shape of shapesOf(path))
      if (!isFrame(shape)) run.appendChild(outline(shape, 2)).dataset.element = shape.id;
    sheet.lines.prepend(run);
    // A limit that is in view has its own label to turn red.
    const failing = limits.filter(({ status }) => status === 'missed' || status === 'conflicting');
    const blamed = [...blame, ...failing.map(({ limit }) => limit)].filter(
      (id) => tone === 'warning' || !sheet.limits.has(id),
    );
    for (const shape of shapesOf(blamed)) this.drawBlame(sheet, shape, tone === 'warning' ? tone : 'missed');
    for (const shape of shapesOf(held)) this.drawHold(sheet, shape, held.includes(shape.id));
  }

  /** `isOwn` is false for a collapsed sub-process that hides the step. */
  private drawHold(sheet: Sheet, shape: Shape, isOwn: boolean): void {
    const { id } = shape.businessObject;
    const template = isOwn
      ? '{name} has to be held back. An engine will not wait unless the wait is drawn.'
      : 'A step in {name} has to be held back.';
    const title = this.translate(template, { name: this.model.nameOf(id) });
    sheet.place({ tone: 'warning', icon: 'hold', text: this.translate('Hold back') }, shape, {
      kind: 'hold',
      id,
      title,
    });
  }

  private drawBlame(sheet: Sheet, shape: Shape, tone: Tone): void {
    const { ink, line } = TONES[tone];
    const { x, y } = signOf(shape);
    const template = tone === 'warning' ? '{name} keeps the model from being checked.' : '{name} is to blame.';
    sheet.lines.append(
      svg(
        'g',
        { class: 'ontime-blame', 'data-element': shape.id, role: 'img', stroke: line, 'stroke-width': 2.5 },
        svg('title', {}, this.translate(template, { name: this.model.nameOf(shape.businessObject.id) })),
        outline(shape, 0),
      ),
    );
    sheet.pills.push(
      svg(
        'g',
        { transform: `translate(${x} ${y})` },
        svg('circle', { r: SIGN_RADIUS, fill: ink, stroke: '#fff', 'stroke-width': 1.5 }),
        svg('g', { transform: 'translate(-6 -6.6) scale(.75)' }, iconPath('missed', '#fff')),
      ),
    );
  }
}
