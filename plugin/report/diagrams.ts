/** Draws the models of the HTML report as the modeler does, from the findings in the page: it asks no server. */
import type { ModdleElement } from 'bpmn-js/lib/model/Types.js';
import type Viewer from 'bpmn-js/lib/Viewer.js';
import type Canvas from 'diagram-js/lib/core/Canvas.js';
import moveCanvas from 'diagram-js/lib/navigation/movecanvas/index.js';
import { emphasisOf, type Emphasis } from '../../src/explain/emphasis.js';
import type { OntimeMarks } from '../features/marks/marks.js';
import { configure, createViewer, withSafeIds } from '../figures/viewer.js';
import { mainDiagrams } from '../importing/diagrams.js';
import { prepare } from '../importing/prepare.js';
import { unpack } from './unpack.js';

/** So many unfolded figures are drawn at once, so that a usual report can be printed; the rest as they come into view. */
const DRAWN_AT_ONCE = 25;
const MARGIN = 24;
const HEIGHT = { least: 180, most: 640 };
const ZOOM_STEP = 1.4;

async function draw(figure: HTMLElement): Promise<void> {
  const emphasis = withSafeIds(emphasisOf(JSON.parse(figure.dataset.emphasis!)));
  figure.replaceChildren();
  try {
    const viewer = createViewer(figure, moveCanvas);
    configure(viewer, figure.dataset.configuration);
    const { drawn } = await prepare(unpack(figure.dataset.model!), viewer.get('moddle'));
    await viewer.importXML(drawn);
    await viewer.open(diagramShowing(viewer.getDefinitions(), elementsOf(emphasis)));
    viewer.get<OntimeMarks>('ontimeMarks').show(emphasis);
    // The marks are drawn in a microtask, and the fit must include them.
    await Promise.resolve();
    addControls(figure, viewer);
  } catch (error) {
    const note = document.createElement('p');
    note.textContent = `This diagram cannot be drawn. ${(error as Error).message}`;
    figure.replaceChildren(note);
  }
  figure.dataset.done = '';
}

function elementsOf({ blame, path, held, limits }: Emphasis): string[] {
  return [...blame, ...path, ...held, ...limits.map(({ limit }) => limit)];
}

/** Of a file's diagrams, the one that holds most of the elements. */
function diagramShowing(definitions: ModdleElement, ids: string[]): ModdleElement {
  const wanted = new Set(ids);
  const hits = ({ plane }: ModdleElement): number =>
    [plane, ...(plane.planeElement ?? [])].filter(({ bpmnElement }) => wanted.has(bpmnElement?.id)).length;
  return mainDiagrams(definitions).reduce((best, diagram) => (hits(diagram) > hits(best) ? diagram : best));
}

function fit(figure: HTMLElement, canvas: Canvas): void {
  if (figure.clientWidth === 0) return;
  const box = canvas.getActiveLayer() as unknown as SVGGraphicsElement;
  const { x, y, width, height } = box.getBBox();
  const scale = Math.min(1, (figure.clientWidth - 2 * MARGIN) / width, (HEIGHT.most - 2 * MARGIN) / height);
  figure.style.height = `${Math.max(HEIGHT.least, Math.ceil(height * scale) + 2 * MARGIN)}px`;
  canvas.resized();
  const [across, down] = [figure.clientWidth / scale, figure.clientHeight / scale];
  canvas.viewbox({ x: x + (width - across) / 2, y: y + (height - down) / 2, width: across, height: down });
}

function addControls(figure: HTMLElement, viewer: Viewer): void {
  const canvas = viewer.get<Canvas>('canvas');
  const refit = (): void => fit(figure, canvas);
  const controls = figure.appendChild(document.createElement('menu'));
  const add = (text: string, title: string, onclick: () => void): void =>
    controls.append(Object.assign(document.createElement('button'), { textContent: text, title, onclick }));
  add('+', 'Zoom in', () => canvas.zoom(canvas.zoom() * ZOOM_STEP, 'auto' as never));
  add('−', 'Zoom out', () => canvas.zoom(canvas.zoom() / ZOOM_STEP, 'auto' as never));
  add('Fit', 'Show the whole diagram', refit);

  refit();
  viewer.on('root.set', () => void requestAnimationFrame(refit));
  // The width also changes when a figure that was hidden comes into view.
  let width = figure.clientWidth;
  new ResizeObserver(() => {
    if (figure.clientWidth !== width) requestAnimationFrame(refit);
    width = figure.clientWidth;
  }).observe(figure);
}

const approaching = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
      approaching.unobserve(target);
      void draw(target as HTMLElement);
    }
  },
  { rootMargin: '1000px' },
);

let drawnAtOnce = 0;
for (const figure of document.querySelectorAll('figure'))
  if (!figure.closest('[hidden]') && drawnAtOnce++ < DRAWN_AT_ONCE) void draw(figure);
  else approaching.observe(figure);
