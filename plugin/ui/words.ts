/** Ranges and elements in few words. */
import type { TimeRange } from '../../src/bpmn/model.js';
import { formatDuration } from '../../src/bpmn/time/duration.js';
import type { Semantic, Translate } from '../bpmn-js.js';

export function isSet(range: TimeRange): boolean {
  return range.min !== undefined || range.max !== undefined;
}

/** "10–25 min", "≤ 2 h", "45 min – 2 h". */
export function rangeText({ min, max }: TimeRange): string {
  if (max === undefined) return min === undefined ? '' : `≥ ${formatDuration(min)}`;
  if (min === undefined) return `≤ ${formatDuration(max)}`;
  const [least, most] = [formatDuration(min), formatDuration(max)];
  if (min === max) return most;
  const [, number, unit] = /^([\d.]+) (\S+)$/.exec(least) ?? [];
  const sameUnit = min === 0 ? /^[\d.]+ \S+$/.test(most) : unit !== undefined && most.replace(/^[\d.]+ /, '') === unit;
  return sameUnit ? `${number ?? 0}–${most}` : `${least} – ${most}`;
}

/** "Door to needle ≤ 60 min", "Second dose: 4–6 h". */
export function limitText(name: string, range: TimeRange): string {
  const time = rangeText(range);
  return name && /^[-\d]/.test(time) ? `${name}: ${time}` : `${name} ${time}`.trim();
}

export function shortened(text: string, length: number): string {
  const letters = [...text];
  return letters.length > length
    ? `${letters
        .slice(0, length - 1)
        .join('')
        .trimEnd()}…`
    : text;
}

/** The element's name on one line, or else its kind: "Exclusive gateway". */
export function displayName(semantic: Semantic, translate: Translate): string {
  const name = (semantic.name ?? semantic.text)?.replace(/\s+/g, ' ').trim();
  const kind = semantic.$type.replace(/^.*:/, '').replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return name || translate({ Constraint: 'Limit', 'Sequence flow': 'Flow' }[kind] ?? kind);
}
