import { stopsCheck } from '../../../src/bpmn/diagnostic.js';
import type { EventBus, Shape, Translate } from '../../bpmn-js.js';
import { svg } from '../../ui/dom.js';
import { iconPath } from '../../ui/icons.js';
import { TONES, type Tone } from '../../ui/pill.js';
import type { CheckState, OntimeCheck } from '../check/check.js';
import { TURN, type OntimeDrawing } from '../drawing/drawing.js';
import { isFrame, SIGN_RADIUS, signOf } from '../drawing/places.js';
import type { Sheet } from '../drawing/sheet.js';
import type { OntimeModel } from '../model/model.js';
import { outline } from './outline.js';

/** What stands out on the diagram. */
export interface Emphasis {
  tone: Tone;
  /** The nodes and flows of a run. */
  path: string[];
  /** The elements to blame, the limits that are missed among them. */
  blame: string[];
  /** The limit that is missed by a known time. */
  miss?: { limit: string; time: number };
}

const NOTHING: Emphasis = { tone: 'missed', path: [], blame: [] };

function emphasisOf(state: CheckState): Emphasis {
  if (state.status !== 'done') return NOTHING;
  const { checked, cause } = state;
  if (checked.verdict === 'inconsistent') {
    const miss = cause?.limit && cause.miss ? { limit: cause.limit, time: cause.miss } : undefined;
    return { tone: 'missed', path: cause?.path ?? [], blame: cause?.blame ?? checked.blame, miss };
  }
  const stoppers = checked.diagnostics.filter(stopsCheck);
  return stoppers.length > 0
    ? { tone: 'warning', path: [], blame: stoppers.flatMap(({ elements }) => elements) }
    : NOTHING;
}

/** Marks the run that breaks a limit and the elements to blame, or the run that the what-if view puts in their place. */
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
    eventBus.on('ontime.draw', TURN.marks, ({ sheet }: { sheet: Sheet }) => this.draw(sheet));
  }

  get current(): Emphasis {
    return this.replacement ?? emphasisOf(this.check.state);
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
    const { tone, path, blame } = this.current;
    const shapesOf = (ids: string[]): Shape[] => [...new Set(ids.flatMap((id) => sheet.standIn(id) ?? []))];
    const pen = { stroke: TONES[tone].line, 'stroke-width': 8, opacity: 0.22, style: 'mix-blend-mode: multiply' };
    const run = svg('g', { class: 'ontime-run', ...pen });
    for (const shape of shapesOf(path))
      if (!isFrame(shape)) run.appendChild(outline(shape, 2)).dataset.element = shape.id;
    sheet.lines.prepend(run);
    // A limit that is in view has its own label to turn red.
    const culprits = blame.filter((id) => tone === 'warning' || !sheet.limits.has(id));
    for (const shape of shapesOf(culprits)) this.drawBlame(sheet, shape, tone === 'warning' ? tone : 'missed');
  }

  private drawBlame(sheet: Sheet, shape: Shape, tone: Tone): void {
    const { ink, line } = TONES[tone];
    const { x, y } = signOf(shape);
    const story = tone === 'warning' ? '{name} keeps the model from being checked.' : '{name} is to blame.';
    sheet.lines.append(
      svg(
        'g',
        { class: 'ontime-blame', 'data-element': shape.id, role: 'img', stroke: line, 'stroke-width': 2.5 },
        svg('title', {}, this.translate(story, { name: this.model.nameOf(shape.businessObject.id) })),
        outline(shape, 0),
      ),
    );
    sheet.pills.append(
      svg(
        'g',
        { transform: `translate(${x} ${y})` },
        svg('circle', { r: SIGN_RADIUS, fill: ink, stroke: '#fff', 'stroke-width': 1.5 }),
        svg('g', { transform: 'translate(-6 -6.6) scale(.75)' }, iconPath('missed', '#fff')),
      ),
    );
  }
}
