/**
 * The forward pass: the positions that play can reach, the moves between them, and for each position one zone that
 * holds all the times with which it can be reached. Every move uses up a point, so the graph has no cycle.
 */
import type { Budget } from '../../budget.js';
import {
  atMost,
  below,
  constrain,
  dimensionOf,
  enclose,
  everything,
  guarded,
  image,
  letTimeElapse,
  negation,
  type Guard,
  type Zone,
} from '../../engines/dbm/zone.js';
import type { CandidateMoves } from './candidate-moves.js';
import type { DependencyGraph, GameConstraint } from './dependency-graph.js';
import { FORBIDDEN, GONE, HELD, OPEN, Position } from './position.js';

export interface State {
  key: string;
  /** The points whose times are the variables from 1 on. */
  clocks: number[];
  /** One zone that holds all the times with which the position can be reached. */
  hull: Zone;
  /** Whether the run is won if nothing more happens. */
  final: boolean;
  moves: Move[];
}

export interface Move {
  point: number;
  /** For the end of a link: when it can come, and when it has to. */
  link?: { earliest: Guard; latest?: Guard };
  /** Whether the agent picks among the outcomes. */
  decides: boolean;
  /** One if no value matters; otherwise for true and for false. */
  outcomes: MoveBranch[][];
}

/** Branches differ in the constraints that they break, fewest first; a run takes the first whose guards hold. */
export interface MoveBranch {
  guards: Guard[];
  target: State;
  /** For each variable of the target, the variable that it was before the move. */
  sources: number[];
}

/**
 * The states, in an order in which every move leads forward. `unknown` is a point that counts as having occurred, at
 * any time, which may lie ahead.
 */
export function explore(candidates: CandidateMoves, budget: Budget, unknown?: number): State[] {
  return new Explorer(candidates.graph, candidates, budget).run(unknown);
}

/** Estimates for the memory budget. A state also takes two bytes for each character of its key. */
const BYTES_FOR_A_STATE = 300;
const BYTES_FOR_A_HULL_ENTRY = 24;
const BYTES_FOR_A_BRANCH = 400;

class Explorer {
  private readonly position: Position;
  /** The states still to expand, by their number of open points. */
  private readonly layers: (Map<string, State> | undefined)[] = [];
  private bytes = 0;

  constructor(
    private readonly graph: DependencyGraph,
    private readonly candidates: CandidateMoves,
    private readonly budget: Budget,
  ) {
    this.position = new Position(graph);
  }

  run(unknown: number | undefined): State[] {
    const { position, layers } = this;
    if (unknown !== undefined) position.status[unknown] = HELD;
    const start = this.stateHere();
    start.hull = everything(start.clocks.length + 1);
    const states: State[] = [];
    while (layers.length > 0)
      for (const state of layers.pop()?.values() ?? []) {
        position.load(state.key);
        if (!this.letTimePass(state)) continue;
        states.push(state);
        const points = [...this.runningEnds(), ...this.candidates.in(position)];
        state.moves = points.map((point) => this.move(state, point));
      }
    return states;
  }

  private stateHere(): State {
    const { graph, position } = this;
    position.forget();
    this.budget.spend(150 + 2 * (graph.nodeCount + graph.constraints.length));
    let open = 0;
    const clocks: number[] = [];
    for (let point = 0; point < graph.firstLetter; point++) {
      if (position.status[point] === OPEN) open++;
      else if (position.status[point] === HELD) clocks.push(point);
    }
    const key = position.key();
    const layer = (this.layers[open] ??= new Map());
    let state = layer.get(key);
    if (!state) {
      layer.set(key, (state = { key, clocks, hull: [], final: position.isFinal(), moves: [] }));
      this.bytes += BYTES_FOR_A_STATE + 2 * key.length + BYTES_FOR_A_HULL_ENTRY * (clocks.length + 1) ** 2;
    }
    this.budget.hold((this.bytes += BYTES_FOR_A_BRANCH));
    return state;
  }

  private runningEnds(): number[] {
    const { status } = this.position;
    const running = this.graph.game.links.filter(({ start, end }) => status[start] === HELD && status[end] === OPEN);
    return running.map(({ end }) => end);
  }

  /** Widens the hull up to the first deadline or forced end. False if a deadline has passed on arrival. */
  private letTimePass({ hull, clocks }: State): boolean {
    const { graph, position } = this;
    letTimeElapse(hull);
    this.budget.spend(hull.length * clocks.length);
    return clocks.every(
      (point, index) =>
        graph.constraintsAt[point].every(
          (constraint) =>
            !(constraint.tail === point && position.isLive(constraint) && position.binds(constraint.cube)) ||
            constrain(hull, 0, index + 1, constraint.bound),
        ) &&
        graph.outputs[point].every(
          (end) =>
            !(end < graph.firstLetter && position.status[end] === OPEN) ||
            constrain(hull, 0, index + 1, atMost(graph.linkTo[end]!.max)),
        ),
    );
  }

  private move(state: State, point: number): Move {
    const { graph, position } = this;
    position.load(state.key);
    const letter = graph.outputs[point].find(
      (node) => node >= graph.firstLetter && position.status[node] === OPEN && graph.kindOf(node) !== 'mark',
    );
    const move: Move = { point, decides: letter !== undefined && graph.kindOf(letter) === 'decision', outcomes: [] };
    const link = graph.linkTo[point];
    if (link) {
      const clock = state.clocks.indexOf(link.start) + 1;
      move.link = { earliest: [clock, 0, atMost(-link.min)] };
      if (link.max < Infinity) move.link.latest = [clock, 0, atMost(-link.max)];
    }
    const zone = move.link ? guarded(state.hull, [move.link.earliest]) : state.hull;
    for (const value of letter === undefined ? [true] : [true, false]) {
      if (!value) position.load(state.key);
      const due = zone && position.occur(point, value);
      move.outcomes.push(due ? this.branches(state, point, zone, due) : []);
    }
    return move;
  }

  /**
   * Constraints whose label binds must be kept. Those under each other label are kept, or else the label is forbidden.
   */
  private branches(state: State, point: number, zone: Zone, due: GameConstraint[]): MoveBranch[] {
    const { position } = this;
    const { status } = position;
    const variable = (clock: number): number => state.clocks.indexOf(clock) + 1;
    const binding: Guard[] = [];
    const optional = new Map<number, Guard[]>();
    for (const { tail, head, bound, precedes, cube } of due) {
      const [i, j] = [variable(head), variable(tail)];
      const guard: Guard = [i, j, precedes && tail === point && i === 0 ? below(0) : bound];
      if (status[cube] === GONE || guard[2] >= zone[i * dimensionOf(zone) + j]) continue;
      if (position.binds(cube)) binding.push(guard);
      else optional.set(cube, [...(optional.get(cube) ?? []), guard]);
    }

    const branches: MoveBranch[] = [];
    const groups = [...optional];
    const moved = groups.length > 0 ? position.key() : undefined;
    const split = (index: number, zone: Zone | undefined, guards: Guard[], forbidden: number[]): void => {
      if (!zone) return;
      this.budget.spend(2 * zone.length);
      if (index < groups.length) {
        const [cube, group] = groups[index];
        split(index + 1, guarded(zone, group), [...guards, ...group], forbidden);
        split(index + 1, group.length > 1 ? zone : guarded(zone, [negation(group[0])]), guards, [...forbidden, cube]);
        return;
      }
      if (moved !== undefined) position.load(moved);
      for (const cube of forbidden) status[cube] = FORBIDDEN;
      const target = this.stateHere();
      const sources = [0, ...target.clocks.map(variable)];
      const arrival = image(zone, sources);
      target.hull = target.hull.length === 0 ? arrival : enclose(target.hull, arrival);
      branches.push({ guards, target, sources });
    };
    split(0, guarded(zone, binding), binding, []);
    return branches;
  }
}
