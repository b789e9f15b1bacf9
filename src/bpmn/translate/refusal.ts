/** The errors with which the translator gives up on a process, and the sizes at which it does. */
import { diagnostic } from '../codes.js';
import type { Diagnostic } from '../diagnostic.js';

export const MAX_TIME_POINTS = 100_000;
/** How many sub-processes, calls or loops may lie inside each other. */
const MAX_DEPTH = 100;

/** Ends the translation of a process. It blocks the verdict if a limit depends on what was refused. */
export class TranslationRefusal extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** Thrown by code that does not know which process it works on. Whoever catches it names the process with `refusal`. */
export class TooLarge extends Error {
  refusal(name: string, id: string): TranslationRefusal {
    const cure = 'Lower its repeats or instances, or split it into processes that are checked apart.';
    return new TranslationRefusal(diagnostic('too-large', `Unrolled, ${name} ${this.message}. ${cure}`, [id]));
  }
}

export const tooManyPoints = (): TooLarge =>
  new TooLarge(`has more than the ${MAX_TIME_POINTS.toLocaleString('en')} time-points that are checked`);

export function refuseIfTooDeep(depth: number): void {
  if (depth > MAX_DEPTH)
    throw new TooLarge(`has more than ${MAX_DEPTH} sub-processes, calls or loops inside each other`);
}
