/**
 * Other tools give labels to time-points, and our networks do not. A labelled point is read as one that, wherever its
 * label holds, comes after the points that observe or decide the letters of that label.
 */
import { literalsOf } from '../network/label.js';
import type { Constraint, Label, Network, TimePoint } from '../network/network.js';
import type { Offsets } from './lines.js';

/** For each letter, the point that observes or decides it. */
export function disclosersOf(timePoints: readonly TimePoint[]): Map<string, string> {
  const disclosers = new Map<string, string>();
  for (const { id, observes, decides } of timePoints) {
    const letter = observes ?? decides;
    if (letter !== undefined) disclosers.set(letter, id);
  }
  return disclosers;
}

/** Adds the constraints that the labels of the points stand for. */
export function orderLabelledPoints(network: Network, labels: Map<TimePoint, Label>, offsets: Offsets): void {
  const disclosers = disclosersOf(network.timePoints);
  for (const [point, label] of labels)
    for (const { letter } of literalsOf(label)) {
      // Where nothing discloses the letter, the constraint still carries the label to validation.
      const from = disclosers.get(letter);
      if (from === point.id) continue;
      const constraint: Constraint = { from: from ?? point.id, to: point.id, min: 0, label, ordered: true };
      network.constraints.push(constraint);
      offsets.set(constraint, offsets.get(point)!);
    }
}
