/** A network's conflict as lines that a person can check by hand. */
import type { Constraint, HyperConstraint, Network } from '../../network/network.js';
import type { Conflict } from '../../solver/result.js';
import type { FileFindings } from '../report/verdict-report.js';

const where = (label: string | undefined): string => (label?.trim() ? ` if ${label}` : '');

function calendarsInWords({ minCalendar, maxCalendar }: Constraint): string[] {
  if (minCalendar === maxCalendar) return minCalendar === undefined ? [] : [`counted on ${minCalendar}`];
  return [
    minCalendar && `the minimum counted on ${minCalendar}`,
    maxCalendar && `the maximum counted on ${maxCalendar}`,
  ].filter((text) => text !== undefined);
}

function constraintInWords(constraint: Constraint): string {
  const { from, to, min, max, ordered, prompt, label } = constraint;
  const gap = `${to} − ${from}`;
  const lower = max === undefined ? `${gap} ≥ ${min}` : min === max ? `${gap} = ${min}` : `${min} ≤ ${gap} ≤ ${max}`;
  const bounds = min !== undefined ? lower : max !== undefined && `${gap} ≤ ${max}`;
  return (
    [bounds, ...calendarsInWords(constraint), ordered && `${to} after ${from}`, prompt && `${to} as soon as it can`]
      .filter(Boolean)
      .join(', ') + where(label)
  );
}

function hyperConstraintInWords({ tail, heads, label }: HyperConstraint): string {
  const options = Object.entries(heads).map(([head, weight]) => `${head} − ${tail} ≤ ${weight}`);
  return options.join(' or ') + where(label);
}

export function conflictInWords(network: Network, conflict: Conflict): Pick<FileFindings, 'summary' | 'conflict'> {
  const constraints = conflict.constraints.map((index) => network.constraints[index]);
  const links = conflict.contingentLinks.map((index) => network.contingentLinks[index]);
  const hyperConstraints = conflict.hyperConstraints.map((index) => network.hyperConstraints[index]);
  const requirements = [
    ...constraints.map(constraintInWords),
    ...links.map((link) => `${constraintInWords(link)}, picked by the environment`),
    ...hyperConstraints.map(hyperConstraintInWords),
  ];
  const elements = [
    ...[...constraints, ...links].flatMap(({ element, from, to }) => element ?? [from, to]),
    ...hyperConstraints.flatMap(({ tail, heads }) => [tail, ...Object.keys(heads)]),
  ];
  const { length } = requirements;
  const claim = length === 1 ? 'one requirement cannot be met' : `${length} requirements cannot be met together`;
  return {
    summary: `The network is not dynamically consistent: ${claim}.`,
    conflict: { elements: [...new Set(elements)], minimal: conflict.minimal, requirements },
  };
}
