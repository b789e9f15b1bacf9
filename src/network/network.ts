/**
 * A conditional temporal network with decisions and uncertain durations (CSTNUD), as plain data in the shape of the
 * `ontime-network/1` format. After Cairo et al., TIME 2017, and Zavatteri, TIME 2017.
 *
 * Three additions let a network say what a process needs: `Condition` names a disjunction, and `marks` with `unless`
 * make races, in which the first time-point to occur calls the others off.
 *
 * `ontime-network/2` adds calendars. Its times are whole milliseconds, and its first time-point is the start of a case,
 * which the environment puts anywhere on the wall clock before the agent does anything.
 */
import type { Calendar } from '../calendar/calendar.js';

export const NETWORK_FORMAT = 'ontime-network/1';
/** A format of its own, so that a checker that knows no calendars refuses such a network and does not misread it. */
export const CALENDAR_NETWORK_FORMAT = 'ontime-network/2';

/** Literals that must all hold, separated by spaces: `"b !e"`. The empty label always holds. */
export type Label = string;

/** How soon the agent may act on an observation: any time later, in the same instant, or that much later. */
export type Reaction = 'standard' | 'instantaneous' | number;

/** Occurs once in every run, unless it is called off. The agent places it, unless it ends a contingent link. */
export interface TimePoint {
  id: string;
  /** The letter whose value the environment reveals here. False if the point is called off. */
  observes?: string;
  /** The letter whose value the agent picks here. False if the point is called off. */
  decides?: string;
  /** A letter that becomes true when the point occurs, and false when it is called off. */
  marks?: string;
  /**
   * The point is called off, and never occurs, as soon as the letters known so far make one of these labels true.
   * An upper bound on it, counted from a point that has occurred, must then not have passed (as it has if that point
   * is `ordered` after it); its other constraints are void. The end of a link is also called off with the link's start.
   */
  unless?: Label[];
  /** The id of the model element it stands for. */
  element?: string;
}

/**
 * The ids of the calendars whose open time the bounds count. The bounds of a link or an `ordered` constraint are
 * durations: each is over as soon as that much open time has passed, and one of 0 at the first open moment.
 */
export interface BoundCalendars {
  minCalendar?: string;
  maxCalendar?: string;
}

/** `min ≤ to − from ≤ max` in every run in which `label` holds. */
export interface Constraint extends BoundCalendars {
  from: string;
  to: string;
  min?: number;
  max?: number;
  label?: Label;
  /** `to` comes after `from`, also within one instant. Outside instantaneous reaction this only means `min ≥ 0`. */
  ordered?: boolean;
  /** Only with calendars, and with `from` = `to`: that point occurs as soon as its `ordered` constraints allow. */
  prompt?: boolean;
  /** The id of the model element it came from. */
  element?: string;
}

/**
 * The environment places `to` between `min` and `max` after `from`. It may do so before any move of the agent in the
 * same instant, and it orders the ends that fall in one instant. A link without `max` may never end; a run is lost
 * if a point that the agent places, or an upper bound, then waits for ever.
 */
export interface ContingentLink extends BoundCalendars {
  from: string;
  to: string;
  min: number;
  max?: number;
  /** The id of the model element it came from. */
  element?: string;
}

/** `head − tail ≤ weight` for at least one head, in every run in which `label` (decisions only) holds. */
export interface HyperConstraint {
  tail: string;
  heads: Record<string, number>;
  label?: Label;
}

/** A letter that holds when any of its labels does. It may build on the conditions listed before it. */
export interface Condition {
  letter: string;
  anyOf: Label[];
}

/** Narrows down when a case may start. */
export interface CaseStart {
  /** Just this moment, like `2027-03-26T14:00`, or `Fri 14:00` in a week without holidays. */
  at?: string;
  /** Where its `label` holds, a case starts only while that calendar is open. `at` overrides these. */
  whileOpen?: { calendar: string; label?: Label }[];
}

export interface Network {
  format: 'ontime-network/1' | 'ontime-network/2';
  calendars?: Calendar[];
  start?: CaseStart;
  reaction?: Reaction;
  timePoints: TimePoint[];
  constraints: Constraint[];
  contingentLinks: ContingentLink[];
  hyperConstraints: HyperConstraint[];
  conditions: Condition[];
}

/** A network with the given parts; lists that are not given are empty. */
export function createNetwork(parts: Partial<Network> = {}): Network {
  return {
    format: NETWORK_FORMAT,
    timePoints: [],
    constraints: [],
    contingentLinks: [],
    hyperConstraints: [],
    conditions: [],
    ...parts,
  };
}

export const hasCalendars = ({ format }: Network): boolean => format === CALENDAR_NETWORK_FORMAT;

/** Contingent links, races and calendars are defined for instantaneous reaction only. */
export function needsInstantReaction(network: Network): boolean {
  return (
    hasCalendars(network) ||
    network.contingentLinks.length > 0 ||
    network.timePoints.some((point) => point.marks !== undefined || (point.unless?.length ?? 0) > 0)
  );
}

export function reactionOf(network: Network): Reaction {
  return network.reaction ?? (needsInstantReaction(network) ? 'instantaneous' : 'standard');
}
