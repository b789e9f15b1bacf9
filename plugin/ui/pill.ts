/** The small rounded label that the plugin draws on a diagram. It needs no stylesheet, so an export shows it too. */
import { entryOf } from '../../src/common/entry-of.js';
import type { Box, CanvasPoint } from '../bpmn-js.js';
import { svg } from './dom.js';
import { iconPath, type IconName } from './icons.js';

export const TONES = {
  uncertain: { ink: '#44505e', fill: '#f7f8fa', line: '#8d98a6' },
  fixed: { ink: '#44505e', fill: '#f7f8fa', line: '#c3cad4' },
  untimed: { ink: '#66717f', fill: '#fff', line: '#e1e5ea' },
  run: { ink: '#1d48a6', fill: '#e9effb', line: '#2f6fe4' },
  controlled: { ink: '#1d48a6', fill: '#e9effb', line: '#9db4e8' },
  limit: { ink: '#5a3aa8', fill: '#f4f0fd', line: '#8a6fd1' },
  counted: { ink: '#fff', fill: '#0f5f66', line: '#0f5f66' },
  countedLate: { ink: '#fff', fill: '#8c2f5d', line: '#8c2f5d' },
  estimate: { ink: '#3b5378', fill: '#edf1f8', line: '#3b5378' },
  missed: { ink: '#a3211a', fill: '#fdeeec', line: '#cf4a41' },
  warning: { ink: '#7d4f00', fill: '#fff6e2', line: '#d29a35' },
};

export type Tone = keyof typeof TONES;

export interface Pill {
  tone: Tone;
  icon: IconName;
  text: string;
  /** Whether it carries the sign of a setting from the configuration. */
  isConfigured?: boolean;
}

const FONT = 'Arial, sans-serif';
const FONT_SIZE = 11;
const HEIGHT = 18;
const TEXT_LEFT = 21;

let ruler: CanvasRenderingContext2D | undefined;
const textWidths = new Map<string, number>();

export function pillSize(pill: Pill): Pick<Box, 'width' | 'height'> {
  ruler ??= Object.assign(document.createElement('canvas').getContext('2d')!, { font: `${FONT_SIZE}px ${FONT}` });
  const textWidth = entryOf(textWidths, pill.text, () => Math.ceil(ruler!.measureText(pill.text).width));
  return { width: textWidth + TEXT_LEFT + 7, height: HEIGHT };
}

export function drawPill(pill: Pill, { x, y }: CanvasPoint): SVGGElement {
  const { ink, fill, line } = TONES[pill.tone];
  // A count from a log has square corners, so that nobody takes it for a guarantee.
  const rx = pill.icon === 'log' ? 2 : HEIGHT / 2;
  const dashes = pill.icon === 'estimate' ? '6 2' : pill.icon === 'uncertain' && '3 2';
  return svg(
    'g',
    { class: 'ontime-pill', 'data-tone': pill.tone, transform: `translate(${Math.round(x)} ${Math.round(y)})` },
    svg('rect', { ...pillSize(pill), rx, fill, stroke: line, 'stroke-dasharray': dashes }),
    svg('g', { transform: 'translate(6 3.4) scale(.7)' }, iconPath(pill.icon, ink)),
    svg('text', { x: TEXT_LEFT, y: 13, fill: ink, 'font-family': FONT, 'font-size': FONT_SIZE }, pill.text),
    pill.isConfigured && configuredSign(pillSize(pill).width),
  );
}

/** It sits on the top right corner, so that the pill needs no more room. */
function configuredSign(pillWidth: number): SVGElement {
  return svg(
    'g',
    { class: 'ontime-configured', transform: `translate(${pillWidth - 8} -7)` },
    svg('rect', { width: 13, height: 13, rx: 3.5, fill: TONES.fixed.ink, stroke: '#fff' }),
    svg('g', { transform: 'translate(1.7 1.7) scale(.6)' }, iconPath('configured', '#fff')),
  );
}
