export type Severity = 'error' | 'warning' | 'info';

/** Something the modeller should know about a file. An `error` makes it invalid. */
export interface Diagnostic {
  severity: Severity;
  code: string;
  /** In the modeller's words: what is the matter, and the cure. */
  message: string;
  /** Ids as the file spells them. */
  elements: string[];
  /** Whether the verdict rests on it. */
  assumption?: boolean;
  /** Whether it keeps the model from being checked, which makes the verdict `unknown`. */
  blocking?: boolean;
  /** The line in the file, from 1, where that is known. */
  line?: number;
}
