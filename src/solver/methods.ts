/** The methods by name. */
import type { Budget } from './budget.js';
import { cycleCut } from './cycle-cut/method.js';
import { diagrams } from './diagrams/method.js';
import { expansion } from './expansion/method.js';
import { extremes } from './extremes/method.js';
import { game } from './game/method.js';
import { parts } from './parts/method.js';
import type { Outcome, Problem } from './problem.js';
import { stndCc } from './stnd-cc/method.js';
import { zones } from './zones/method.js';

export interface Method {
  /** Why it cannot take this problem, as the end of a sentence that starts with its name; nothing if it can. */
  refuses(problem: Problem): string | undefined;
  /** An exact answer; nothing only from a method that works with bounds, when they leave the problem open. */
  solve(problem: Problem, budget: Budget): Outcome | undefined;
}

export const methods = {
  zones,
  parts,
  extremes,
  'cycle-cut': cycleCut,
  'stnd-cc': stndCc,
  expansion,
  diagrams,
  game,
} satisfies Record<string, Method>;

export type MethodName = keyof typeof methods;
