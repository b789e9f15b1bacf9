/** The plugin's icons, as SVG paths. */
import { svg } from './dom.js';

const CIRCLE = 'M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13';

/** Strokes on a grid of 16 by 16. */
const ICONS = {
  person: 'M8 2a2.7 2.7 0 1 0 0 5.4A2.7 2.7 0 1 0 8 2M2.8 14c.3-3 2.4-4.3 5.2-4.3s4.9 1.3 5.2 4.3',
  uncertain: 'M1.5 6c2-3 4.3-2 6.5-.5s4.5 2 6.5-1M1.5 11.5c2-3 4.3-2 6.5-.5s4.5 2 6.5-1',
  clock: `${CIRCLE}M8 4.5V8l2.5 1.5`,
  calendar: 'M2 3.5h12v10.5H2zM2 7h12M5 1.5v3M11 1.5v3',
  flag: 'M3.5 14.5v-12.5h9.5l-2.3 3.3 2.3 3.3h-9.5',
  task: 'M3.5 3.5h9a2 2 0 0 1 2 2v5a2 2 0 0 1-2 2h-9a2 2 0 0 1-2-2v-5a2 2 0 0 1 2-2',
  gateway: 'M8 1.5L14.5 8 8 14.5 1.5 8z',
  scope: 'M1.5 3h13v10h-13zM4.8 3v10',
  repeat: 'M13.5 8a5.5 5.5 0 1 1-1.8-4.1M12.5 1v3.5H9',
  tie: 'M6.5 4.5H5a3.5 3.5 0 0 0 0 7h1.5M9.5 4.5H11a3.5 3.5 0 0 1 0 7H9.5M5.5 8h5',
  met: `${CIRCLE}M5 8.2l2.2 2.2L11 6`,
  estimate: 'M1 13c4.2 0 4.2-10 7-10s2.8 10 7 10M8 8.5V13',
  missed: 'M8 1.8l6.7 12H1.3zM8 6.3v3.4M8 11.7v.1',
  open: `${CIRCLE}M5 8v.1M8 8v.1M11 8v.1`,
  avoided: 'M1.5 12.5h2V8a4.5 4.5 0 0 1 9 0v4.5M10 10l2.5 2.5L15 10M8 10v.1',
  hold: `${CIRCLE}M6.4 5.5v5M9.6 5.5v5`,
  error: `${CIRCLE}M5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6`,
  unknown: `${CIRCLE}M6.1 6.3a1.9 1.9 0 1 1 2.8 1.7c-.6.4-.9.7-.9 1.3M8 11.5v.1`,
  info: `${CIRCLE}M8 7.3v4M8 4.8v.1`,
  busy: 'M8 1.5a6.5 6.5 0 1 1-6.5 6.5',
  offline: `${CIRCLE}M3.4 3.4l9.2 9.2`,
  close: 'M4 4l8 8M12 4l-8 8',
  apply: 'M2.5 8h11M9.5 4l4 4-4 4',
  log: 'M2 2.5h12v11H2zM2 6.2h12M2 9.8h12M6 2.5v11',
  configured: 'M2 4.5h12M2 11.5h12M10.5 2v5M5.5 9v5',
  fold: 'M3.5 6l4.5 4.5L12.5 6',
};

export type IconName = keyof typeof ICONS;

export function iconPath(name: IconName, color = 'currentColor'): SVGPathElement {
  return svg('path', {
    d: ICONS[name],
    fill: 'none',
    stroke: color,
    'stroke-width': 1.6,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  });
}

/** An icon beside a text, which says the same to a screen reader. */
export function icon(name: IconName): SVGSVGElement {
  return svg(
    'svg',
    { class: `ontime-icon ontime-icon-${name}`, viewBox: '0 0 16 16', 'aria-hidden': 'true' },
    iconPath(name),
  );
}
