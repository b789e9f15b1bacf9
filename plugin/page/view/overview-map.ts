/** A small map of the whole diagram, which is there only while the diagram is larger than the canvas. */
import type { Box, Canvas, EventBus, Injector } from '../../bpmn-js.js';
import { fillWhereChanged, svg } from '../../ui/dom.js';

/** The most that the map may take, in pixels and as a share of the canvas. */
const LARGEST = { width: { pixels: 320, share: 0.45 }, height: { pixels: 170, share: 0.25 } };
/** In pixels, so that the map of a very long diagram can still be hit. */
const SHORTEST_SIDE = 56;

interface Minimap {
  /** Whether it has to draw all elements anew when it opens. */
  _dirty: boolean;
  isOpen(): boolean;
  toggle(open: boolean): void;
}

export class OverviewMap {
  static $inject = ['injector', 'eventBus', 'canvas'];

  private readonly dots = svg('g', { class: 'page-trouble' });
  private loading?: Promise<void>;
  private loaded?: { minimap: Minimap; node: HTMLElement };
  /** The user may fold the map away to its button. */
  private isWanted = true;
  private isDue = false;

  constructor(
    private readonly injector: Injector,
    eventBus: EventBus,
    private readonly canvas: Canvas,
  ) {
    eventBus.on(['canvas.viewbox.changed', 'canvas.resized', 'elements.changed', 'root.set', 'import.done'], () => {
      if (!this.isDue) requestAnimationFrame(() => this.update());
      this.isDue = true;
    });
  }

  /** Puts a red dot on each of these places. */
  mark(boxes: Box[]): void {
    fillWhereChanged(
      this.dots,
      boxes.map(({ x, y, width, height }) => svg('path', { d: `M${x + width / 2} ${y + height / 2}h0` })),
    );
  }

  private update(): void {
    this.isDue = false;
    const { inner, width, height } = this.canvas.viewbox();
    const fits = inner.width <= width + 1 && inner.height <= height + 1;
    // Without the map, as when the server is down, the diagram can still be moved and zoomed.
    if (!fits) this.loading ??= this.load().catch(() => undefined);
    if (!this.loaded) return;
    const { minimap, node } = this.loaded;
    node.hidden = fits;
    minimap.toggle(!fits && this.isWanted);
    if (minimap.isOpen()) this.resize(node);
  }

  private async load(): Promise<void> {
    const { default: module } = await import('diagram-js-minimap');
    const minimap = this.injector.instantiate<Minimap>(module.minimap[1]);
    // It expects to be made before the diagram, and so has not seen the elements being added.
    minimap._dirty = true;
    const node = this.canvas.getContainer().querySelector<HTMLElement>('.djs-minimap')!;
    const picture = node.querySelector('svg')!;
    picture.ariaHidden = 'true';
    picture.append(this.dots);
    const toggle = node.querySelector('button')!;
    toggle.ariaLabel = 'Overview map';
    toggle.addEventListener('click', () => {
      this.isWanted = minimap.isOpen();
      this.canvas.resized();
    });
    this.loaded = { minimap, node };
    this.update();
  }

  /** Gives the map the proportions of what it shows. */
  private resize(node: HTMLElement): void {
    const { outer } = this.canvas.viewbox();
    const shown = node.querySelector('svg')!.viewBox.baseVal;
    const most = (side: 'width' | 'height'): number =>
      Math.min(LARGEST[side].pixels, LARGEST[side].share * outer[side]);
    const scale = Math.min(most('width') / shown.width, most('height') / shown.height);
    const [width, height] = [shown.width, shown.height].map(
      (side) => `${Math.round(Math.max(SHORTEST_SIDE, side * scale))}px`,
    );
    const { style } = node.querySelector<HTMLElement>('.map')!;
    if (!Number.isFinite(scale) || (style.width === width && style.height === height)) return;
    Object.assign(style, { width, height });
    // The minimap measures itself only on this event.
    this.canvas.resized();
  }
}
