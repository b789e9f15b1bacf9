/** A strategy as a timed automaton: in each location, the steps that win and when, and where each occurrence leads. */
import type { Guard } from '../../engines/dbm/zone.js';

export interface Automaton {
  /** The first one is the start. */
  states: AutomatonLocation[];
  /** The points that matter in no run. */
  dropped: number[];
  echoes: Echo[];
}

/** A point whose observed or decided value is that of an earlier point. One of the two is hidden. */
export type Echo = [point: number, original: number];

export interface AutomatonLocation {
  /** The points whose times the guards read as variables from 1 on. Variable 0 is the present. */
  clocks: number[];
  /** The agent wins by any of these, whenever its guards hold. */
  steps: { point: number; decision?: boolean; guards: Guard[] }[];
  /** An occurrence follows the first of these that fits it. */
  exits: Transition[];
}

export interface Transition {
  point: number;
  value?: boolean;
  guards: Guard[];
  next: number;
  /** The points that stop mattering. */
  dropped: number[];
}
