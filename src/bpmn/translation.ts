import type { Label, Network } from '../network/network.js';
import type { Diagnostic } from './diagnostic.js';
import type { Limit, Process } from './model.js';

export interface TranslateOptions {
  /** How often a loop without a bound is taken to repeat. Default: 1. */
  maxRepeats?: number;
  /** Finds a called process that the model itself lacks. */
  findProcess?: (id: string) => { process: Process; limits: Limit[] } | undefined;
}

/** What a constraint or link says of its `element`. `order` is structure, which no modeller can change by a number. */
export type Role = 'limit' | 'duration' | 'wait' | 'delay' | 'order';

/** One execution of a flow node; a node in a loop has one for each round. */
export interface Visit {
  element: string;
  start: string;
  end: string;
  /** It happens in the runs in which this holds and `start` is not called off. */
  label: Label;
}

/** After the id of a repeated activity or an ad-hoc sub-process, names the branch in which it does no more. */
export const STOP = ':stop';

/** One execution of anything that picks among branches. */
export interface Choice {
  element: string;
  /** `race` when timing picks the branch. */
  by: 'agent' | 'environment' | 'race';
  /** The time-points that disclose its letters, in order. */
  timePoints: string[];
  /** `element` is the flow or the event that is taken wherever `label` holds. */
  branches: { element: string; label: Label }[];
}

/** Processes that are checked as one, in milliseconds. */
export interface Unit {
  processes: string[];
  network: Network;
  /** By position in the network's lists. */
  roles: { constraints: Role[]; contingentLinks: Role[] };
  /** For each run of a process, the time-points of its start and of the end of its last token, and the runs that hold it. */
  spans: Visit[];
  visits: Visit[];
  /** Each sequence flow, once for each time it can be passed, with the runs that do. */
  passages: { element: string; label: Label }[];
  choices: Choice[];
}

export interface Translation {
  units: Unit[];
  /** The ids of the elements that set a limit. With none there is nothing to check. */
  limits: string[];
  diagnostics: Diagnostic[];
}
