/** The error for a BPMN file that cannot be read at all. */
import { diagnostic, type Code } from '../codes.js';
import type { Diagnostic } from '../diagnostic.js';

/** The message is one line, with the place and the cure. */
export class UnreadableError extends Error {
  constructor(
    readonly code: Code,
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }

  toDiagnostic(): Diagnostic {
    return { ...diagnostic(this.code, this.message), ...(this.line && { line: this.line }) };
  }
}
