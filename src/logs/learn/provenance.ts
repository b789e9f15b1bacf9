/**
 * Tells learnt values from a person's. `ontime:learnt` holds a checksum of each learnt setting, as in
 * `range:1k3x9a share:p0q2z7`, so a value that somebody has edited since counts as theirs.
 */
import type { FlowNode, Quantile, SequenceFlow } from '../../bpmn/model.js';
import { checksum } from '../checksum.js';
import type { KeptSetting, LearntElement } from './report.js';

export type Setting = KeptSetting['setting'];
export type Learnable = FlowNode | SequenceFlow;
type Values = Pick<LearntElement, 'min' | 'max' | 'share' | 'maxRepeats'> & { quantiles?: Quantile[] };

export const LEARNT_SETTINGS: Setting[] = ['range', 'share', 'maxRepeats'];

export function valuesOf(element: Learnable): Values {
  const { distribution } = element;
  const quantiles = distribution?.kind === 'quantiles' ? distribution.quantiles : undefined;
  if (!('delay' in element)) return { min: element.range.min, max: element.range.max, quantiles };
  return {
    min: element.delay.min,
    max: element.delay.max,
    quantiles,
    share: element.share,
    maxRepeats: element.maxRepeats,
  };
}

/** The word for that setting in `ontime:learnt`, or nothing if there is no value. Files store it, so it must not change. */
export function markOf(setting: Setting, { min, max, quantiles = [], share, maxRepeats }: Values): string | undefined {
  const millionths = (part?: number): number | undefined => part && Math.round(part * 1e6);
  const numbers = {
    range: [min, max, ...quantiles.flatMap(({ share, time }) => [millionths(share), time])],
    share: [millionths(share)],
    maxRepeats: [maxRepeats],
  }[setting];
  return numbers.some((number) => number !== undefined)
    ? `${setting}:${checksum(numbers.join()).toString(36)}`
    : undefined;
}

export function isLearnt(element: Learnable, setting: Setting): boolean {
  return element.learnt?.split(/\s+/).includes(markOf(setting, valuesOf(element)) ?? ' ') ?? false;
}

export function isSetByPerson(element: Learnable, setting: Setting): boolean {
  if (setting === 'range' && element.distribution && element.distribution.kind !== 'quantiles') return true;
  return markOf(setting, valuesOf(element)) !== undefined && !isLearnt(element, setting);
}
