/** Divides a diagram among printed pages, so that its text stays readable. All that is here is geometry. */
import type { Box } from '../bpmn-js.js';

/** The room for a diagram in CSS pixels, on A4 and Letter alike, within the margins of print.css and below a caption. */
const ROOM = { portrait: { width: 680, height: 800 }, landscape: { width: 960, height: 630 } };
/** At the smallest, names are printed at 6.3 points. */
const SCALES = [1, 0.95, 0.9, 0.85, 0.8, 0.775, 0.75, 0.725, 0.7];
/** A diagram that fits the width of the text at this scale shares its page with the text, and gets none of its own. */
const SCALE_IN_TEXT = 0.75;
/** In units of the diagram: what neighbouring parts share at least, and the room before a shape at the start of a part. */
const OVERLAP = 60;
const LEAD = 10;

type Orientation = keyof typeof ROOM;

export interface Pagination {
  orientation: Orientation;
  /** CSS pixels for each unit of the diagram. */
  scale: number;
  /** Row by row. A part in which nothing but lines would be seen is left out. */
  parts: Box[];
}

interface Span {
  from: number;
  to: number;
}

export const intersects = (a: Box, b: Box): boolean =>
  a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;

export const contains = (outer: Box, inner: Box): boolean =>
  outer.x <= inner.x &&
  inner.x + inner.width <= outer.x + outer.width &&
  outer.y <= inner.y &&
  inner.y + inner.height <= outer.y + outer.height;

/**
 * The fewest parts, and then the largest scale. Each of `labelled` is whole in some part, unless it is larger than half a
 * page. `gutter` is the width, in CSS pixels, that each of several parts needs for something else.
 */
export function paginate(whole: Box, labelled: Box[], gutter = 0): Pagination {
  const fitting = (orientation: Orientation): Pagination => {
    const { width, height } = ROOM[orientation];
    return { orientation, scale: Math.min(1, width / whole.width, height / whole.height), parts: [whole] };
  };
  const [upright, lying] = [fitting('portrait'), fitting('landscape')];
  const single = upright.scale >= Math.min(SCALE_IN_TEXT, lying.scale) ? upright : lying;
  if (single.scale >= SCALES.at(-1)!) return single;
  const candidates = SCALES.flatMap((scale) =>
    (['landscape', 'portrait'] as const).map((orientation): Pagination => {
      const { width, height } = ROOM[orientation];
      return { orientation, scale, parts: partsOf(whole, labelled, (width - gutter) / scale, height / scale) };
    }),
  );
  return candidates.reduce((best, other) => (other.parts.length < best.parts.length ? other : best));
}

/** Rows are cut first, and then each row where it suits the shapes of that row. */
function partsOf(whole: Box, labelled: Box[], maxWidth: number, maxHeight: number): Box[] {
  const [width, height] = [Math.min(maxWidth, whole.width), Math.min(maxHeight, whole.height)];
  const across = (box: Box): Span => ({ from: box.x, to: box.x + box.width });
  const down = (box: Box): Span => ({ from: box.y, to: box.y + box.height });
  return startsOf(down(whole), labelled.map(down), height).flatMap((y) => {
    const inRow = labelled.filter((box) => intersects(box, { ...whole, y, height }));
    const parts = startsOf(across(whole), inRow.map(across), width).map((x) => ({ x, y, width, height }));
    return parts.filter((part) => inRow.some((box) => intersects(box, part)));
  });
}

/** Where the parts start along one axis. The next one starts before all that the last one has cut through. */
function startsOf(whole: Span, spans: Span[], length: number): number[] {
  const starts = [whole.from];
  for (let end = whole.from + length; end < whole.to - 0.5; end = starts.at(-1)! + length) {
    const ahead = spans.filter(({ to }) => to > end);
    const first = ahead.reduce((least, { from }) => Math.min(least, from), whole.to);
    const cut = ahead.filter(({ from, to }) => to - from <= length / 2);
    const next = cut.reduce((least, { from }) => Math.min(least, from - LEAD), end - OVERLAP);
    // A stray shape far away must not cost the empty pages on the way to it.
    starts.push(Math.min(first > next + length ? first - OVERLAP : next, whole.to - length));
  }
  return starts;
}
