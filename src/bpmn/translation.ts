/** What the translator is asked and what it returns: networks, and what their parts stand for in the model. */
import type { Constraint, Label, Network } from '../network/network.js';
import type { Diagnostic } from './diagnostic.js';
import type { Limit, Process } from './model.js';

export interface TranslateOptions {
  /** How often a loop without a bound is taken to repeat. Default: 1. */
  maxRepeats?: number;
  /** The one start of a case to check, as `readMoment` takes it. Default: every start. */
  start?: string;
  /** Finds a called process that the model itself lacks, with the limits and the path of its file. */
  findProcess?: (id: string) => { process: Process; limits: Limit[]; path?: string } | undefined;
  /** Flows and gateways whose range is to be the environment's, whatever the model says. */
  uncertain?: ReadonlySet<string>;
  /**
   * Asks for more `holds` than the verdict needs: at the gateways and sub-processes from which time is counted, or on
   * the way to each decision.
   */
  sparePins?: 'passages' | 'before decisions';
  /** Asks for the `influences` of each unit. */
  influences?: boolean;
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

/** Appended to the id of a repeated activity or an ad-hoc sub-process, it names the branch in which that stops. */
export const STOP = ':stop';

/** One execution of anything that picks among branches. */
export interface Choice {
  element: string;
  /** `race` when timing picks the branch. */
  by: 'agent' | 'environment' | 'race';
  /** The time-points at which its letters get their values, in order. */
  timePoints: string[];
  /** `element` is the flow or the event that is taken wherever `label` holds. */
  branches: { element: string; label: Label }[];
  /** Absent for a race. */
  selection?: Selection;
}

/** What the letters of a choice mean. Each says whether one option is picked, provided that it is open. */
export interface Selection {
  /**
   * `one` option, or `any` set of them. With `otherwise`, the last option stands for picking none of the others. With
   * `needed`, it can go with them, and is picked in any case without them.
   */
  takes: 'one' | 'any' | 'otherwise' | 'needed';
  /** The ids of the options, in the order in which they are asked about. */
  options: string[];
  /** For each of the choice's time-points, the position of the option that its letter is about. */
  asked: number[];
}

export interface NetworkWithRoles {
  network: Network;
  /** By position in the network's lists. */
  roles: { constraints: Role[]; contingentLinks: Role[] };
}

/** The start of an element, or the end of an untimed one, which the agent could put off. */
export interface Hold {
  element: string;
  side: 'start' | 'end';
  /** One for each round. */
  timePoints: string[];
  /** The constraints that make it prompt, for the network of `Unit.prompt`. */
  pins: Constraint[];
  /** The positions of the constraints that keep it prompt in any case, where waiting could change who wins a race. */
  imposed: number[];
  /** The sides of limits that putting it off makes easier to meet. */
  serves: { limit: string; side: 'min' | 'max' }[];
  /** Whether no verdict depends on it. */
  isSpare: boolean;
}

/** What meeting a limit may rest on besides times: that the agent avoids it, or that untimed steps are quick. */
export interface Dependence {
  limit: string;
  /** Constraints that forbid the agent to keep the limit from applying. */
  unavoided: Constraint[];
  /** The gateways and events at which the agent could keep it from applying. */
  avoidedAt: string[];
  /** The steps without a longest time that could break it, each with the time-point of its end. */
  untimed: { element: string; end: string }[];
}

/** The steps, waits and choices that bear on the time between the ends of a limit. */
export interface Influence {
  limit: string;
  elements: string[];
}

/** Processes that are checked as one, in milliseconds. In its network the agent may hold steps back, but not stall. */
export interface Unit extends NetworkWithRoles {
  processes: string[];
  holds: Hold[];
  /** The positions of the agent's ranges in which taking more than the minimum could gain anything. */
  ranges: number[];
  /**
   * The network with what the pins of `holds` need. With those pins it is the game of prompt play. It is absent if
   * holding back can gain nothing, so that the two games are one.
   */
  prompt?: NetworkWithRoles;
  dependences: Dependence[];
  /** One for each limit that applies in some run, if they were asked for. */
  influences?: Influence[];
  /** For each run of a process, the time-points of its start and of the end of its last token, and the runs that hold it. */
  spans: Visit[];
  visits: Visit[];
  /** Each sequence flow, once for each time it can be passed, with the runs that do. */
  passages: { element: string; label: Label }[];
  choices: Choice[];
  /**
   * The end of a scope waits for each event sub-process that has started, and keeps the others from starting. These are
   * such waits between time-points, each with the time-point of the event that starts the sub-process.
   */
  waitsAfterEvents: { from: string; to: string; event: string }[];
}

export interface Translation {
  units: Unit[];
  /** The ids of the elements that set a limit. With none there is nothing to check. */
  limits: string[];
  diagnostics: Diagnostic[];
}
