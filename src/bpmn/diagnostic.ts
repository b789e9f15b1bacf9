export type Severity = 'error' | 'warning' | 'info';

/**
 * How a time found in a text could become a setting, in milliseconds. A `range` is the `ontime:min` and `ontime:max` of
 * `element`. A `deadline` is an `ontime:constraint` from the start of `from`, or from its
 * `fromPoint`, to the end of `element`. With `inWorkingDays` the times count working days, each of 24 hours.
 */
export type Suggestion =
  | { kind: 'range'; element: string; min?: number; max?: number; inWorkingDays?: boolean }
  | {
      kind: 'deadline';
      element: string;
      from: string;
      fromPoint?: 'end';
      name?: string;
      max: number;
      inWorkingDays?: boolean;
    };

/** Something the modeller should know about a file. An `error` makes it invalid. */
export interface Diagnostic {
  severity: Severity;
  code: string;
  /** In the modeller's words: what is the matter, and the cure. */
  message: string;
  /** Ids as the file spells them. */
  elements: string[];
  /** The words by which `message` calls what it is about. Diagnostics that differ only in them can be told as one. */
  subject?: string;
  /** Whether the verdict rests on it. */
  assumption?: boolean;
  /** Whether it keeps the model from being checked, which makes the verdict `unknown`. */
  blocking?: boolean;
  /** The line in the file, from 1, where that is known. */
  line?: number;
  suggestion?: Suggestion;
}

/** Whether it keeps the model, or a part of it, from being checked. */
export function stopsCheck({ severity, blocking }: Diagnostic): boolean {
  return severity === 'error' || blocking === true;
}

/** The elements that the diagnostics with this code name, each once. */
export function elementsWith(wanted: string, diagnostics: Diagnostic[]): string[] {
  return [...new Set(diagnostics.flatMap(({ code, elements }) => (code === wanted ? elements : [])))];
}
