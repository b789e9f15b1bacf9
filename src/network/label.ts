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
