/**
 * How the time between a limit's ends is spread, with the limit drawn in. An estimate is a dashed outline and a count
 * from a log is solid bars, so that the two can be laid over each other and never look alike.
 */
import type { TimeRange } from '../../src/bpmn/model.js';
import { roundedTime } from '../../src/bpmn/time/duration.js';
import { hasBound } from '../../src/bpmn/time/range.js';
import { durationOn } from '../../src/check/words/sentence.js';
import type { Translate } from '../bpmn-js.js';
import { binsOf, type Bins } from './bins.js';
import { html, svg, type Child } from './dom.js';
import { rangeText } from './words.js';

export interface Series {
  kind: 'estimate' | 'log';
  /** The time in each case, or in a fair sample of them, as the limit counts it. */
  gaps: readonly number[];
}

/** The drawing is this many units wide. Above the bars is a row for the limit's label, and below them one for the axis. */
const [WIDTH, TOP, BASE, HEIGHT] = [300, 15, 59, 73];
const LEGEND = { estimate: 'Estimate from the model', log: 'Counted in the log' };
/** Roughly, in units. */
const WIDTH_OF_A_LETTER = 5.6;

/** Nothing if no series has a case, or the limit no bound. Each series is scaled to its own number of cases. */
export function histogram(limit: TimeRange, allSeries: Series[], t: Translate): Child {
  const series = allSeries.filter(({ gaps }) => gaps.length > 0);
  if (series.length === 0 || !hasBound(limit)) return undefined;
  const bins = binsOf(
    series.map(({ gaps }) => gaps),
    limit,
  );
  const [from, to] = [bins.edges[0], bins.edges.at(-1)!];
  const xOf = (time: number): number => 1 + ((WIDTH - 2) * (time - from)) / (to - from);
  const tallest = Math.max(...bins.shares.flat());
  const drawn = series.map(({ kind }, place) => {
    // A bin that holds any case stays visible.
    const tops = bins.shares[place].map((share) => BASE - (share && Math.max(1, ((BASE - TOP - 2) * share) / tallest)));
    return { kind, shapes: (kind === 'log' ? bars : outline)(bins, bins.edges.map(xOf), tops) };
  });
  const bounds = [limit.min, limit.max].filter((bound) => bound !== undefined);
  return html(
    'figure',
    { class: 'ontime-histogram' },
    svg(
      'svg',
      {
        viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
        role: 'img',
        'aria-label': series.map((one) => describe(one, limit, t)).join(' '),
      },
      ['log', 'estimate'].map((wanted) =>
        drawn.map(({ kind, shapes }) => kind === wanted && svg('g', { 'data-series': kind }, shapes)),
      ),
      svg('path', { class: 'ontime-baseline', d: `M0 ${BASE}H${WIDTH}` }),
      bounds.map((bound) => svg('path', { class: 'ontime-bound', d: `M${xOf(bound)} ${TOP - 3}V${BASE + 3}` })),
      limitLabel(limit, (xOf(bounds[0]) + xOf(bounds.at(-1)!)) / 2, t),
      svg('text', { x: 0, y: HEIGHT - 2 }, `${bins.hasEarlier ? '≤ ' : ''}${roughly(from, limit)}`),
      svg(
        'text',
        { x: WIDTH, y: HEIGHT - 2, 'text-anchor': 'end' },
        `${bins.hasLater ? '≥ ' : ''}${roughly(to, limit)}`,
      ),
    ),
    series.length > 1 &&
      html(
        'figcaption',
        {},
        series.map(({ kind }) => html('span', { 'data-series': kind }, t(LEGEND[kind]))),
      ),
  );
}

/** A time as the limit counts it. */
const roughly = (time: number, { maxCalendar, minCalendar }: TimeRange): string =>
  durationOn(roundedTime(time, 8), maxCalendar ?? minCalendar).text;

/** `xs` are the edges of the bins, and `tops` their upper ends. */
function bars({ isMissed }: Bins, xs: number[], tops: number[]): Child {
  return tops.map(
    (y, bin) =>
      y < BASE &&
      svg('rect', {
        x: xs[bin] + 0.5,
        y,
        width: xs[bin + 1] - xs[bin] - 1,
        height: BASE - y,
        'data-missed': isMissed[bin],
      }),
  );
}

/** One stepped shape for each stretch of bins that meets the limit or misses it. */
function outline({ isMissed }: Bins, xs: number[], tops: number[]): Child {
  const starts = tops.map((_, bin) => bin).filter((bin) => bin === 0 || isMissed[bin] !== isMissed[bin - 1]);
  return starts.map((first, place) => {
    const stretch = tops.slice(first, starts[place + 1]);
    const steps = stretch.map((y, offset) => `V${y}H${xs[first + offset + 1]}`).join('');
    return (
      stretch.some((y) => y < BASE) &&
      svg('path', { d: `M${xs[first]} ${BASE}${steps}V${BASE}`, 'data-missed': isMissed[first] })
    );
  });
}

function limitLabel(limit: TimeRange, middle: number, t: Translate): Child {
  const text = t('Limit {range}', { range: rangeText(limit) });
  const half = (text.length * WIDTH_OF_A_LETTER) / 2;
  const x = Math.min(WIDTH - half, Math.max(half, middle));
  return svg('text', { class: 'ontime-bound', x, y: TOP - 6, 'text-anchor': 'middle' }, text);
}

function describe({ kind, gaps }: Series, limit: TimeRange, t: Translate): string {
  const sorted = Float64Array.from(gaps).sort();
  const [median, most] = [0.5, 0.9].map((share) => roughly(sorted[Math.floor(share * sorted.length)], limit));
  return t('{source}: half of the cases take at most {median}, and nine in ten at most {most}.', {
    source: t(LEGEND[kind]),
    median,
    most,
  });
}
