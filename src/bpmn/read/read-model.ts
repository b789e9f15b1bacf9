import type { Diagnostic } from '../diagnostic.js';
import { UnreadableError } from '../xml/unreadable.js';
import { condense } from './preparse/condense.js';
import { modelOf, type Reading } from './model-of.js';
import { distinctId } from './preparse/safe-ids.js';
import { moddle } from './preparse/schema.js';
import { survey, type Survey } from './preparse/survey.js';

export interface FileReading extends Reading {
  /** The line, from 1, on which the element with that id starts. */
  lineOf(id: string): number | undefined;
}

/** Reads a file for a check. Bad input never throws: it gives a diagnostic of severity `error`. */
export async function readModel(file: string | Uint8Array): Promise<FileReading> {
  let surveyed: Survey;
  try {
    surveyed = survey(file, false);
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    const model = { processes: [], messageFlows: [], limits: [] };
    return { model, diagnostics: [error.toDiagnostic()], lineOf: () => undefined };
  }
  const { rootElement } = await moddle.fromXML(condense(surveyed));
  const { model, diagnostics } = modelOf(rootElement, distinctId);

  const { lineAt } = surveyed.inventory;
  let offsets: Map<string, number> | undefined;
  const lineOf = (id: string): number | undefined => {
    offsets ??= new Map(Array.from(surveyed.ids, ([entry, safe]) => [distinctId(safe), entry.element.start]));
    return offsets.has(id) ? lineAt(offsets.get(id)!) : undefined;
  };
  const placed = (found: Diagnostic): Diagnostic => {
    const line = lineOf(found.elements[0]);
    return line ? { ...found, line } : found;
  };
  return { model, diagnostics: [...surveyed.inventory.diagnostics, ...diagnostics.map(placed)], lineOf };
}
