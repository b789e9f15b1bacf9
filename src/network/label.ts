/** Takes labels apart, and puts them together. */
import type { Label } from './network.js';

export interface Literal {
  letter: string;
  value: boolean;
}

export function literalsOf(label: Label | undefined): Literal[] {
  return (label?.match(/\S+/g) ?? []).map((word) =>
    word.startsWith('!') ? { letter: word.slice(1), value: false } : { letter: word, value: true },
  );
}

export function labelOf(literals: readonly Literal[]): Label {
  return literals.map(({ letter, value }) => (value ? letter : `!${letter}`)).join(' ');
}

/** The label that holds where all of these do. Their literals must be separated by single spaces. */
export function conjunction(...labels: Label[]): Label {
  const given = labels.filter(Boolean);
  return given.length < 2 ? (given[0] ?? '') : [...new Set(given.join(' ').split(' '))].join(' ');
}

/** Whether `label` has every literal of `other`. Their literals must be separated by single spaces. */
export function implies(label: Label | undefined, other: Label): boolean {
  const words = label?.split(' ') ?? [];
  return other === '' || other.split(' ').every((word) => words.includes(word));
}
