/** Collects the translator's diagnostics, and has the wording that their messages share. */
import { diagnostic, type Code } from '../codes.js';
import type { Diagnostic } from '../diagnostic.js';
import type { ModelElement } from '../model.js';
import { quotedName, withSubject } from '../naming/placeholders.js';

export { quotedName };

export const timesOf = (count: number): string => ['0 times', 'once', 'twice'][count] ?? `${count} times`;

const keyOf = (code: string, element: string | undefined): string => `${code} ${element}`;

/** Keeps one diagnostic for each code and element, however often the element is translated. */
export class DiagnosticSet {
  private readonly byKey = new Map<string, Diagnostic>();

  get all(): Diagnostic[] {
    return [...this.byKey.values()];
  }

  report(code: Code, message: string, ...elements: ModelElement[]): void {
    if (this.byKey.has(keyOf(code, elements[0]?.id))) return;
    const ids = elements.map(({ id }) => id);
    this.add(withSubject(diagnostic(code, message, ids), elements[0] && quotedName(elements[0])));
  }

  add(found: Diagnostic): void {
    const key = keyOf(found.code, found.elements[0]);
    if (!this.byKey.has(key)) this.byKey.set(key, found);
  }
}
