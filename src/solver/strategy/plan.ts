/**
 * The kinds of plan. A plan is what a method knows about how to win, as self-contained data that survives JSON.
 * Users store strategies, so the names of these fields must not change.
 */
import type { CallOff, Cube, Edge, Letter, Problem } from '../problem/problem.js';
import type { Automaton } from './automaton/automaton.js';
import type { CalendarPlan } from './calendar/plan.js';
import type { Timetable } from './timetable/plan.js';

export type Plan = ComposedPlan | PatientPlan | Timetable | CalendarPlan;

/** A plan that takes no notice of a link's end until the link's longest duration is over. */
export interface PatientPlan {
  kind: 'patient';
  /** The ends of the links, which `plan` places at their latest as if they were the agent's. */
  ends: number[];
  plan: Plan;
  /**
   * Only with races. `plan` then also places the points that are called off, and takes each of those in `marked` to
   * observe whether it has really occurred.
   */
  races?: RaceStructure & { marked: number[] };
}

/** What it takes to tell, during a run, which labels hold and which points are called off. */
export interface RaceStructure {
  size: number;
  letters: Letter[];
  callOffs: CallOff[];
  /** The start and the end of each link. */
  links: [number, number][];
}

/** A plan of pieces that run side by side: one for each contracted region, and one for the rest of the network. */
export interface ComposedPlan extends RaceStructure {
  kind: 'composed';
  pieces: Piece[];
  /** The pruned points, which belong to no piece. */
  loose: PrunedPoint[];
}

export interface Piece {
  /** The points of the whole, in the piece's own numbering. A region's first point is its entry, which starts it. */
  points: number[];
  /** How the piece is run. It has neither an automaton nor a plan if the agent keeps its context from ever holding. */
  automaton?: Automaton;
  plan?: Plan;
  /** Only for a region: the label of the runs in which it matters, and the labels that cut it off from outside. */
  context?: Cube;
  cuts?: Cube[];
  /**
   * A region's exit, and the time after the entry within which the region gets there. In the piece's automaton the exit
   * is a hidden point, numbered `points.length`.
   */
  exit?: { point: number; within: number };
  /** The enclosing piece, and the hidden end of a link in it that occurs when this region is done. */
  signal?: { piece: number; point: number };
}

/** A point that bears on no deadline. It is placed as soon as the points that it waits for have occurred. */
export interface PrunedPoint {
  point: number;
  /** The edges that it is placed to satisfy. */
  edges: Edge[];
}

export function raceStructureOf({ size, letters, callOffs, links }: Problem): RaceStructure {
  return { size, letters, callOffs, links: links.map(({ start, end }) => [start, end]) };
}

export function composedPlan(problem: Problem, pieces: Piece[], pruned: PrunedPoint[]): ComposedPlan {
  return { kind: 'composed', ...raceStructureOf(problem), pieces, loose: pruned };
}
