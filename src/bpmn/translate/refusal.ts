import { diagnostic } from '../codes.js';
import type { Diagnostic } from '../diagnostic.js';

export const MAX_TIME_POINTS = 100_000;
const MAX_DEPTH = 100;

/** Ends the unfolding of a process. It blocks the verdict unless no limit can feel what was refused. */
export class Refusal extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** A refusal from a layer that knows no element. The one who catches it names the process. */
export class TooLarge extends Error {
  refusal(name: string, id: string): Refusal {
    const cure = 'Lower its repeats or instances, or split it into processes that are checked apart.';
    return new Refusal(diagnostic('too-large', `Unrolled, ${name} ${this.message}. ${cure}`, [id]));
  }
}

export const tooManyPoints = (): TooLarge =>
  new TooLarge(`has more than the ${MAX_TIME_POINTS.toLocaleString('en')} time-points that are checked`);

export function refuseIfTooDeep(depth: number): void {
  if (depth > MAX_DEPTH)
    throw new TooLarge(`has more than ${MAX_DEPTH} sub-processes, calls or loops inside each other`);
}
