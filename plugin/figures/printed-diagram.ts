/** What a canvas shows, as figures for paper: whole if it can be read so, and else in parts that overlap. */
import type { Box, Canvas, Shape } from '../bpmn-js.js';
import { html, svg, type Child } from '../ui/dom.js';
import { shortened } from '../ui/words.js';
import { paginate } from './pagination.js';
import { Snapshot } from './snapshot.js';

/** In CSS pixels: the overview of all parts, the map above each part, and the strip that names pools and lanes again. */
const OVERVIEW = { width: 660, height: 340 };
const MAP = { width: 240, height: 40 };
const GUTTER = 18;
const GUTTER_TEXT = { size: 10, letter: 5.5 };

const viewBoxOf = ({ x, y, width, height }: Box): string => [x, y, width, height].map((n) => n.toFixed(1)).join(' ');

const scaleToFit = (box: Box, room: Pick<Box, 'width' | 'height'>): number =>
  Math.min(room.width / box.width, room.height / box.height);

function picture(box: Box, scale: number, label: string | undefined, ...children: Child[]): SVGElement {
  const [width, height] = [box.width, box.height].map((length) => Math.max(1, Math.round(length * scale)));
  const meaning = label === undefined ? { 'aria-hidden': 'true' } : { role: 'img', 'aria-label': label };
  return svg('svg', { viewBox: viewBoxOf(box), width, height, ...meaning }, children);
}

/** `title` tells this diagram from the others of its file, if there are any. */
export function printedDiagram(canvas: Canvas, title?: string): HTMLElement[] {
  const snapshot = new Snapshot(canvas);
  const { whole, labelled, bands } = snapshot;
  const gutter = bands.length > 0 ? GUTTER : 0;
  const { orientation, scale, parts } = paginate(whole, labelled, gutter);
  const label = title ?? 'The diagram';
  const caption = (words?: string, more?: Child): Child =>
    (title ?? words) &&
    html(
      'figcaption',
      {},
      html('span', {}, title && html('b', {}, html('bdi', {}, title)), title && words && ' · ', words),
      more,
    );
  const figure = (kind: string, ...children: Child[]): HTMLElement =>
    html(
      'figure',
      { class: 'ontime-printed', 'data-kind': kind, 'data-orientation': kind !== 'overview' && orientation },
      children,
    );

  if (parts.length === 1 && parts[0] === whole)
    return [figure('whole', caption(), picture(whole, scale, label, snapshot.within(whole)))];
  const small = scaleToFit(whole, OVERVIEW);
  const overview = figure(
    'overview',
    caption(`The whole, in small. Its ${parts.length} parts follow at a size that can be read.`),
    picture(
      whole,
      small,
      `${label}: overview`,
      snapshot.within(whole),
      parts.map((part, place) => numbered(part, place + 1, small)),
    ),
  );
  const sheets = parts.map((part, place) => {
    const words = `Part ${place + 1} of ${parts.length}`;
    const margin = gutter / scale;
    const withGutter = { ...part, x: part.x - margin, width: part.width + margin };
    const drawing = svg('svg', { ...part, viewBox: viewBoxOf(part) }, snapshot.within(part, parts));
    const names = bandNames(bands, part, scale);
    return figure(
      'part',
      caption(words, mapOf(snapshot, part)),
      picture(withGutter, scale, `${label}: ${words}`, drawing, names),
    );
  });
  return [overview, ...sheets];
}

/** The outline of a part in the overview, with its number in the corner. Both keep their size whatever the scale. */
function numbered(part: Box, number: number, scale: number): Child {
  const at = `translate(${part.x} ${part.y}) scale(${1 / scale})`;
  return svg(
    'g',
    { class: 'ontime-printed-part' },
    svg('rect', { ...part }),
    svg('g', { transform: at }, svg('circle', { r: 9 }), svg('text', { y: 4 }, String(number))),
  );
}

/** Where the part lies in the whole. */
function mapOf({ whole, labelled }: Snapshot, part: Box): Child {
  const outline = (box: Box): string => {
    const [x, y, width, height] = [box.x, box.y, box.width, box.height].map(Math.round);
    return `M${x} ${y}h${width}v${height}h${-width}z`;
  };
  return picture(
    whole,
    scaleToFit(whole, MAP),
    undefined,
    svg('path', { class: 'ontime-printed-shapes', d: labelled.map(outline).join('') }),
    svg('g', { class: 'ontime-printed-part' }, svg('rect', { ...part })),
  );
}

/** The names of the innermost lanes and pools whose own names lie to the left of the part. */
function bandNames(bands: Shape[], part: Box, scale: number): Child {
  const named = bands.filter(({ x, width, businessObject }) => businessObject.name && x < part.x && part.x < x + width);
  const holds = (outer: Shape, inner: Shape): boolean =>
    outer.x < inner.x && outer.y <= inner.y + inner.height / 2 && inner.y + inner.height / 2 <= outer.y + outer.height;
  return named
    .filter((band) => !named.some((other) => holds(band, other)))
    .map(({ y, height, businessObject }) => {
      const [top, bottom] = [Math.max(y, part.y), Math.min(y + height, part.y + part.height)];
      const letters = Math.floor(((bottom - top) * scale) / GUTTER_TEXT.letter);
      const transform = `translate(${part.x} ${(top + bottom) / 2}) scale(${1 / scale}) rotate(-90)`;
      const look = { class: 'ontime-printed-band', transform, y: -6, 'font-size': GUTTER_TEXT.size };
      return letters > 3 && svg('text', look, shortened(businessObject.name!.replace(/\s+/g, ' '), letters));
    });
}
