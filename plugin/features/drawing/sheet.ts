/** What a feature is given to draw on: the shapes in view, the free space, and groups for lines and pills. */
import type { ConfiguredSetting } from '../../../src/bpmn/configured/model-configuration.js';
import { isAnyOf, type Box, type Shape } from '../../bpmn-js.js';
import { svg } from '../../ui/dom.js';
import { drawPill, pillSize, TONES, type Pill } from '../../ui/pill.js';
import type { OntimeModel } from '../model/model.js';
import { isFrame, leaderFor, placesFor, SIGN_RADIUS, signOf, titleBoxOf, withName } from './places.js';
import { around, Space, WEIGHT } from './space.js';

/** For each kind of pill, the settings from a configuration that it shows. */
const SETTINGS_SHOWN: Partial<Record<PillSubject['kind'], ConfiguredSetting['setting'][]>> = {
  range: ['time', 'calendar'],
  choice: ['control'],
  limit: ['limit', 'calendar'],
};

/** What a pill stands for. */
export interface PillSubject {
  kind: 'choice' | 'tie' | 'range' | 'limit' | 'hold' | 'count';
  id: string;
  /** A full sentence, for a tooltip and a screen reader. */
  title: string;
}

function labelledPill(pill: Pill, box: Box, { kind, id, title }: PillSubject): SVGElement {
  const node = drawPill(pill, box);
  Object.assign(node.dataset, { kind, for: id, key: `${kind} ${id}` });
  node.setAttribute('role', 'img');
  node.prepend(svg('title', {}, title));
  return node;
}

/** One drawing of the plane that is in view. */
export class Sheet {
  readonly space = new Space();
  readonly lines = svg('g');
  /** What lies above the lines. A pill that has not changed is the very node that is in view. */
  readonly pills: SVGElement[] = [];
  /** The ids of the limits that have been drawn. */
  readonly limits = new Set<string>();
  private readonly limitBoxes = new Map<string, Box>();
  private readonly shapes = new Map<string, Shape>();
  /** The pills of this drawing and of the one before, by all that they are made from. */
  private readonly drawn = new Map<string, SVGElement>();
  private readonly drawnBefore: Map<string, SVGElement>;

  constructor(
    readonly root: Shape,
    private readonly model: OntimeModel,
    before?: Sheet,
  ) {
    this.drawnBefore = new Map(before?.drawn);
    this.survey(root);
  }

  /** The shape that shows just this element, if it is in view. A pool shows its process. */
  own(id: string): Shape | undefined {
    return this.shapes.get(id);
  }

  /** The shape that shows this element, or else the collapsed sub-process that hides it. */
  visibleShapeOf(id: string): Shape | undefined {
    for (let semantic = this.model.find(id); semantic; semantic = semantic.$parent) {
      const shape = this.shapes.get(semantic.id);
      if (shape) return semantic.id === id || shape.collapsed ? shape : undefined;
    }
    return undefined;
  }

  /** Puts a pill beside a shape, or at the best of the given places. */
  place(pill: Pill, where: Shape | Box[], { kind, id, title }: PillSubject): void {
    const box = this.space.takeBest(Array.isArray(where) ? where : placesFor(where, pillSize(pill)));
    const leader = Array.isArray(where) ? undefined : leaderFor(where, box);
    if (leader) this.lines.append(svg('path', { d: leader, stroke: TONES[pill.tone].line }));
    const configured = this.model.configured(id, ...(SETTINGS_SHOWN[kind] ?? []));
    const subject = {
      kind,
      id,
      title: [title, ...configured.map((setting) => this.model.sourceOf(setting))].join(' '),
    };
    this.addPill({ ...pill, isConfigured: configured.length > 0 }, box, subject);
    if (kind === 'limit') this.limits.add(id);
    if (kind === 'limit') this.limitBoxes.set(id, box);
  }

  /** Where the label of a limit has been drawn. */
  boxOfLimit(id: string): Box | undefined {
    return this.limitBoxes.get(id);
  }

  private addPill(pill: Pill, box: Box, subject: PillSubject): void {
    const key = JSON.stringify([pill, box, subject]);
    const node = this.drawnBefore.get(key) ?? labelledPill(pill, box, subject);
    this.drawnBefore.delete(key);
    this.drawn.set(key, node);
    this.pills.push(node);
  }

  private survey(parent: Shape): void {
    for (const shape of parent.children ?? []) {
      if (shape.hidden) continue;
      if (!shape.labelTarget)
        for (const semantic of [shape.businessObject, shape.businessObject.processRef])
          if (semantic) this.shapes.set(semantic.id, shape);
      this.occupy(shape);
      this.survey(shape);
    }
  }

  private occupy(shape: Shape): void {
    if (shape.waypoints) {
      // A wait can be to blame, and its label must then stay clear of the sign.
      if (this.model.hasWait(shape.id)) this.space.take(around(signOf(shape), SIGN_RADIUS), WEIGHT.text);
      return this.space.takeLine(shape.waypoints);
    }

    if (shape.labelTarget || !isFrame(shape)) {
      const hasText = shape.labelTarget || !isAnyOf(shape.businessObject, 'bpmn:Gateway', 'bpmn:Event');
      const isNode = !shape.labelTarget && isAnyOf(shape.businessObject, 'bpmn:FlowNode');
      // Kept free whatever the verdict, so that no badge jumps when that changes.
      if (isNode) this.space.take(around(signOf(shape), SIGN_RADIUS), WEIGHT.line);
      return this.space.take(isNode && hasText ? withName(shape) : shape, hasText ? WEIGHT.text : WEIGHT.shape);
    }
    if (!isAnyOf(shape.businessObject, 'bpmn:Group')) this.space.take(titleBoxOf(shape), WEIGHT.text);
    this.space.include(shape);
  }
}
