/** A solved game as a timed automaton: in each state, the steps that win and when, and where each occurrence leads. */
import type { Budget } from '../../budget.js';
import type { Board } from './dependency-graph.js';
import type { Branch, State } from './explore.js';
import { without } from '../../engines/dbm/federation.js';
import { OPEN, Position } from './position.js';
import type { Reduction } from './reduce.js';
import type { Winning } from './winning.js';
import { sizeOf, type Guard, type Zone } from '../../engines/dbm/zone.js';

export interface Automaton {
  /** The first one is the start. */
  states: Location[];
  /** The points that matter in no run. */
  dropped: number[];
  echoes: Reduction['echoes'];
}

export interface Location {
  /** The points whose times the guards read as variables from 1 on. Variable 0 is the present. */
  clocks: number[];
  /** The agent wins by any of these, whenever its guards hold. */
  steps: { point: number; decision?: boolean; guards: Guard[] }[];
  /** An occurrence follows the first of these that fits it. */
  exits: Exit[];
}

export interface Exit {
  point: number;
  value?: boolean;
  guards: Guard[];
  next: number;
  /** The points that stop mattering. */
  dropped: number[];
}

export function automatonOf(
  board: Board,
  start: State,
  winning: Winning,
  echoes: Reduction['echoes'],
  budget: Budget,
): Automaton {
  const position = new Position(board);
  const points = Array.from({ length: board.firstLetter }, (_, point) => point);
  const droppedOnTheWay = (open: number[], target: State): number[] => {
    position.load(target.key);
    budget.spend(board.cellCount);
    return open.filter((point) => position.cells[point] !== OPEN);
  };

  const numbers = new Map([[start, 0]]);
  const states: Location[] = [];
  for (const state of numbers.keys()) {
    const location: Location = { clocks: state.clocks, steps: [], exits: [] };
    states.push(location);
    position.load(state.key);
    const open = points.filter((point) => position.cells[point] === OPEN);
    const danger = winning.danger(state);

    const addExits = (point: number, branches: Branch[], value: boolean | undefined): void => {
      for (const { guards, target } of branches) {
        if (winning.at(target).length === 0) continue;
        if (!numbers.has(target)) numbers.set(target, numbers.size);
        const dropped = droppedOnTheWay(open, target).filter((other) => other !== point);
        location.exits.push({ point, value, guards, next: numbers.get(target)!, dropped });
      }
    };
    const addSteps = (point: number, region: readonly Zone[], decision?: boolean): boolean => {
      const zones = without(region, danger, budget);
      for (const zone of zones) location.steps.push({ point, decision, guards: guardsOf(zone, state.hull) });
      return zones.length > 0;
    };

    for (const move of state.moves) {
      const { point, link, decides, outcomes } = move;
      const taken = link || decides || addSteps(point, winning.afterMove(state, move));
      outcomes.forEach((branches, index) => {
        const value = outcomes.length === 1 ? undefined : index === 0;
        if (decides && !link ? addSteps(point, winning.after(state, branches), value) : taken)
          addExits(point, branches, value);
      });
    }
  }
  return { states, dropped: droppedOnTheWay(points, start), echoes };
}

/** The zone's bounds, less those that hold all over the hull. Upper bounds on the present stay, since waiting passes them. */
function guardsOf(zone: Zone, hull: Zone): Guard[] {
  const size = sizeOf(zone);
  const guards: Guard[] = [];
  zone.forEach((bound, at) => {
    if (bound < hull[at] || (at > 0 && at < size && bound < Infinity))
      guards.push([Math.floor(at / size), at % size, bound]);
  });
  return guards;
}
