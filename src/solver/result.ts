/** The options and the result of a check, as callers see them. */
import type { Reaction } from '../network/network.js';
import type { Strategy } from './strategy/strategy.js';

export type MethodName =
  'zones' | 'parts' | 'extremes' | 'cycle-cut' | 'stnd-cc' | 'expansion' | 'diagrams' | 'game' | 'calendars';

export interface CheckOptions {
  /** Whether decisions are made as the run unfolds (the default) or all beforehand. */
  decisions?: 'online' | 'offline';
  /** Overrides the network's own reading. */
  reaction?: Reaction;
  /** One method by name. By default the network's class and shape pick it. */
  method?: MethodName;
  /** Whether `consistent` comes with its strategy, which takes longer than the verdict. Default: true. */
  strategy?: boolean;
  /**
   * Whether `inconsistent` comes with a shrunken conflict, rather than the first one found. By default shrinking gets a
   * fixed effort, in step with the network's size; with `minimal` it goes on as long as the time budget allows.
   */
  conflict?: boolean | 'minimal';
  /** The time budget in seconds; past it the verdict is `unknown`. Default: none. */
  timeout?: number;
  /** The memory budget in megabytes; past it the verdict is `unknown`. Default: 1024. */
  memory?: number;
  /** Polled while solving; once it returns true the verdict is `unknown`. */
  cancelled?: () => boolean;
}

/** Requirements that are inconsistent by themselves, as positions in the network's lists. */
export interface Conflict {
  constraints: number[];
  contingentLinks: number[];
  hyperConstraints: number[];
  /** True when dropping any one of them is known to make the rest consistent. */
  minimal: boolean;
}

export type UnknownCause = 'time' | 'memory' | 'cancelled' | 'unsupported';

export type CheckResult =
  | { verdict: 'consistent'; method: MethodName; strategy?: Strategy }
  | { verdict: 'inconsistent'; method: MethodName; conflict: Conflict }
  | { verdict: 'unknown'; cause: UnknownCause; reason: string };
