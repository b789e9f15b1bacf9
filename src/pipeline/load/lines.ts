import type { Diagnostic } from '../../bpmn/diagnostic.js';
import type { FileReading } from '../../bpmn/read/read-model.js';

/** Gives each diagnostic that has no line that of its first element, where that is known. */
export function withLines(diagnostics: Diagnostic[], lineOf: FileReading['lineOf']): Diagnostic[] {
  return diagnostics.map((found) => {
    const line = found.line ?? (found.elements.length > 0 ? lineOf(found.elements[0]) : undefined);
    return line ? { ...found, line } : found;
  });
}

/** For a command that a diagnostic ends: `ward.bpmn:12: …`. */
export function errorAt(path: string, { line, message }: Diagnostic): Error {
  return new Error(`${path}${line ? `:${line}` : ''}: ${message}`);
}
