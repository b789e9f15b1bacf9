/** Draws the figures of the report on one pathway into the places that its text leaves for them. */
import type Viewer from 'bpmn-js/lib/Viewer.js';
import type { Emphasis } from '../../src/explain/emphasis.js';
import { isAnyOf, type Canvas, type Shape, type Translate } from '../bpmn-js.js';
import { HEADING_LOOKS } from '../features/dock/headline.js';
import type { OntimeDrawing } from '../features/drawing/drawing.js';
import { legendOf } from '../features/legend/legend.js';
import type { OntimeMarks } from '../features/marks/marks.js';
import type { OntimeModel } from '../features/model/model.js';
import { diagramTitle, hasShapes, mainDiagrams } from '../importing/diagrams.js';
import { prepare, type Prepared } from '../importing/prepare.js';
import { fill, html, type Child } from '../ui/dom.js';
import { histogram } from '../ui/histogram.js';
import { icon } from '../ui/icons.js';
import { LIMIT_STATUS } from '../ui/limit-status.js';
import { printedDiagram } from './printed-diagram.js';
import { configure, createViewer, withSafeIds } from './viewer.js';

/** Text can be measured only where it is laid out. */
const OUT_OF_SIGHT = 'position: fixed; top: 0; left: -2000px; width: 1000px; height: 1000px; visibility: hidden';

/** In CSS pixels, on a landscape page. */
const MAX_HEIGHT_ABOVE_KEY = 440;

const hint = (text: string): HTMLElement => html('p', { class: 'hint' }, text);

/** `file` is the BPMN file. Once all is drawn, the section of the diagram has `data-done`. */
export async function drawFigures(report: HTMLElement, file: Uint8Array): Promise<void> {
  const container = document.body.appendChild(html('div', { style: OUT_OF_SIGHT }));
  const viewer = createViewer(container);
  drawIcons(report);
  drawHistograms(report, viewer.get('translate'));
  const place = report.querySelector<HTMLElement>('[data-emphasis]')!;
  configure(viewer, place.dataset.configuration);
  const section = place.parentElement!;
  const drawn = await diagramsOf(file, withSafeIds(JSON.parse(place.dataset.emphasis!)), viewer).catch((error: Error) =>
    hint(`The diagram cannot be drawn. ${error.message}`),
  );
  fill(section, section.querySelector('h2')!, drawn);
  viewer.destroy();
  container.remove();
  section.dataset.done = '';
}

function drawIcons(report: HTMLElement): void {
  const icons = new Map([
    ...Object.entries(HEADING_LOOKS).map(([heading, [name]]) => [heading, name] as const),
    ...Object.entries(LIMIT_STATUS).map(([status, look]) => [status, look.icon] as const),
  ]);
  for (const word of report.querySelectorAll('.status')) {
    const { heading, status = '' } = word.parentElement!.dataset;
    word.prepend(icon(icons.get(heading ?? status) ?? 'info'));
  }
}

function drawHistograms(report: HTMLElement, translate: Translate): void {
  for (const place of report.querySelectorAll<HTMLElement>('[data-histogram]')) {
    const { limit, kind, gaps } = JSON.parse(place.dataset.histogram!);
    fill(place, histogram(limit, [{ kind, gaps }], translate));
    delete place.dataset.histogram;
  }
}

/** Every diagram of the file, each followed by the insides of its collapsed sub-processes. */
async function diagramsOf(file: Uint8Array, emphasis: Emphasis, viewer: Viewer): Promise<Child> {
  const prepared = await prepare(file, viewer.get('moddle'));
  await viewer.importXML(prepared.drawn);
  viewer.get<OntimeMarks>('ontimeMarks').show(emphasis);
  const diagrams = mainDiagrams(viewer.getDefinitions()).filter(hasShapes);
  const figures = new Map<string, HTMLElement[]>();
  for (const [position, diagram] of diagrams.entries()) {
    const canvas = viewer.get<Canvas>('canvas');
    if (canvas.getRootElement().di !== diagram.plane) await viewer.open(diagram);
    const [main, roots] = [canvas.getRootElement(), canvas.getRootElements()];
    for (const root of new Set([main, ...roots])) {
      const { children = [], businessObject } = root as unknown as Shape;
      // Editors put a start event into each new sub-process, which alone is nothing to show.
      const isBlank = children.every((child) => root !== main && isAnyOf(child.businessObject, 'bpmn:StartEvent'));
      if (isBlank || figures.has(businessObject.id!)) continue;
      canvas.setRootElement(root);
      viewer.get<OntimeDrawing>('ontimeDrawing').flush();
      const title = isAnyOf(businessObject, 'bpmn:SubProcess')
        ? `Inside “${viewer.get<OntimeModel>('ontimeModel').nameOf(businessObject.id!)}”`
        : diagrams.length > 1
          ? diagramTitle(diagram, position)
          : undefined;
      figures.set(businessObject.id!, printedDiagram(canvas, title));
    }
  }
  const all = [...figures.values()].flat();
  return all.length > 0 ? withKey(all, keyTo(all, prepared, viewer)) : hint('The diagram is empty.');
}

/** The key shares a page with the first figure if that leaves room, and else follows the last. */
function withKey([first, ...rest]: HTMLElement[], key: HTMLElement): Child {
  if (first.dataset.orientation !== 'landscape') return [first, key, rest];
  if (first.querySelector('svg')!.height.baseVal.value > MAX_HEIGHT_ABOVE_KEY) return [first, rest, key];
  key.dataset.landscape = '';
  return [first, key, rest];
}

function keyTo(figures: HTMLElement[], { drawn, text, undrawn }: Prepared, viewer: Viewer): HTMLElement {
  const pills = figures.flatMap((figure) => [...figure.querySelectorAll('.ontime-pill')]);
  const legend = legendOf(pills, viewer.get('translate'));
  const lacking = `${undrawn} of the tasks, events and gateways in the file ${undrawn === 1 ? 'is' : 'are'} in no diagram. The check includes them.`;
  // The licence of bpmn-js asks for its mark wherever its drawings are shown.
  const mark = viewer
    .get<Canvas>('canvas')
    .getContainer()
    .parentElement!.querySelector('.bjs-powered-by')!
    .cloneNode(true) as HTMLElement;
  mark.removeAttribute('style');
  return html(
    'div',
    { class: 'key' },
    mark,
    legend && [html('h3', {}, 'The labels on the diagram'), legend],
    drawn !== text && hint('The file has no diagram, so this one was laid out automatically.'),
    undrawn > 0 && hint(lacking),
  );
}
