/** Collects the translator's diagnostics, and has the wording that their messages share. */
import { diagnostic, type Code } from '../codes.js';
import type { Diagnostic } from '../diagnostic.js';
import type { ModelElement } from '../model.js';
import { originalId } from '../read/preparse/safe-ids.js';
import { quoted } from '../../common/quoted.js';

/** The element's name, or else its id, in quotes. */
export const quotedName = ({ id, name }: ModelElement): string => quoted(name ?? originalId(id));

export const timesOf = (count: number): string => ['0 times', 'once', 'twice'][count] ?? `${count} times`;

/** Keeps one diagnostic for each code and element, however often the element is translated. */
export class DiagnosticSet {
  private readonly byKey = new Map<string, Diagnostic>();

  get all(): Diagnostic[] {
    return [...this.byKey.values()];
  }

  report(code: Code, message: string, ...elements: ModelElement[]): void {
    const ids = elements.map(({ id }) => id);
    this.add(diagnostic(code, message, ids));
  }

  add(found: Diagnostic): void {
    const key = `${found.code} ${found.elements[0]}`;
    if (!this.byKey.has(key)) this.byKey.set(key, found);
  }
}
