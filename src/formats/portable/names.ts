/** Names that another tool can read. A name that it takes is kept. */

const WORD = /^[A-Za-z][A-Za-z0-9_]*$/;

/** Keeps the names that are simple words and not reserved, and gives every other name a new one that is not in use. */
export class UniqueNames {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();
  readonly renamed = new Map<string, string>();

  constructor(names: string[], reserved: string[]) {
    const fits = (name: string): boolean => WORD.test(name) && !reserved.includes(name);
    this.taken = new Set([...reserved, ...names.filter(fits)]);
    for (const name of names) if (!fits(name)) this.renamed.set(name, this.fresh(name));
  }

  fresh(like: string): string {
    const ascii = like
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/[^A-Za-z0-9]+/g, '_');
    const stem = ascii.replace(/^_|_$/g, '').replace(/^(?![A-Za-z])/, 'x');
    let word = stem;
    while (this.taken.has(word)) {
      this.counts.set(stem, (this.counts.get(stem) ?? 1) + 1);
      word = `${stem}_${this.counts.get(stem)}`;
    }
    this.taken.add(word);
    return word;
  }
}

/** New names from `alphabet`, which must be long enough, for the letters that are not in it. */
export function singleLetters(letters: string[], alphabet: string[]): Map<string, string> {
  const free = alphabet.filter((letter) => !letters.includes(letter));
  return new Map(letters.filter((letter) => !alphabet.includes(letter)).map((letter, index) => [letter, free[index]]));
}
