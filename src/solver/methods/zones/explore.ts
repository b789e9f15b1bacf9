/**
 * The forward pass: the positions that play can reach, the moves between them, and for each position one zone that
 * holds all the times with which it can be reached. Every move uses up a point, so the graph has no cycle.
 */
import type { Budget } from '../../budget.js';
import type { Board, Rule } from './dependency-graph.js';
import { Candidates } from './candidate-moves.js';
import { FORBIDDEN, GONE, HELD, OPEN, Position } from './position.js';
import { atMost, below, constrain, elapse, enclose, everything, guarded, image, negation, sizeOf } from '../../engines/dbm/zone.js';
import type { Guard, Zone } from '../../engines/dbm/zone.js';

export interface State {
  key: string;
  /** The points whose times are the variables from 1 on. */
  clocks: number[];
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
  outcomes: Branch[][];
}

/** Branches differ in the rules that they break, fewest first; a run takes the first whose guards hold. */
export interface Branch {
  guards: Guard[];
  target: State;
  /** For each variable of the target, the variable that it was before the move. */
  sources: number[];
}

/**
 * The states, in an order in which every move leads forward. `unknown` is a point that counts as having occurred, at
 * any time, which may lie ahead.
 */
export function explore(candidates: Candidates, budget: Budget, unknown?: number): State[] {
  return new Explorer(candidates.board, candidates, budget).run(unknown);
}

class Explorer {
  private readonly position: Position;
  /** The states still to expand, by their number of open points. */
  private readonly layers: (Map<string, State> | undefined)[] = [];
  private bytes = 0;

  constructor(
    private readonly board: Board,
    private readonly candidates: Candidates,
    private readonly budget: Budget,
  ) {
    this.position = new Position(board);
  }

  run(unknown: number | undefined): State[] {
    const { position, layers } = this;
    if (unknown !== undefined) position.cells[unknown] = HELD;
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
    const { board, position } = this;
    position.forget();
    this.budget.spend(150 + 2 * (board.cellCount + board.rules.length));
    let open = 0;
    const clocks: number[] = [];
    for (let point = 0; point < board.firstLetter; point++) {
      if (position.cells[point] === OPEN) open++;
      else if (position.cells[point] === HELD) clocks.push(point);
    }
    const key = position.key();
    const layer = (this.layers[open] ??= new Map());
    let state = layer.get(key);
    if (!state) {
      layer.set(key, (state = { key, clocks, hull: [], final: position.isFinal(), moves: [] }));
      this.bytes += 300 + 2 * key.length + 24 * (clocks.length + 1) ** 2;
    }
    this.budget.hold((this.bytes += 400));
    return state;
  }

  private runningEnds(): number[] {
    const { cells } = this.position;
    const running = this.board.game.links.filter(({ start, end }) => cells[start] === HELD && cells[end] === OPEN);
    return running.map(({ end }) => end);
  }

  /** Widens the hull up to the first deadline or forced end. False if a deadline has passed on arrival. */
  private letTimePass({ hull, clocks }: State): boolean {
    const { board, position } = this;
    elapse(hull);
    this.budget.spend(hull.length * clocks.length);
    return clocks.every(
      (point, index) =>
        board.rulesAt[point].every(
          (rule) =>
            !(rule.tail === point && position.isLive(rule) && position.binds(rule.cube)) ||
            constrain(hull, 0, index + 1, rule.bound),
        ) &&
        board.feeds[point].every(
          (end) =>
            !(end < board.firstLetter && position.cells[end] === OPEN) ||
            constrain(hull, 0, index + 1, atMost(board.linkTo[end]!.max)),
        ),
    );
  }

  private move(state: State, point: number): Move {
    const { board, position } = this;
    position.load(state.key);
    const letter = board.feeds[point].find(
      (cell) => cell >= board.firstLetter && position.cells[cell] === OPEN && board.kindOf(cell) !== 'mark',
    );
    const move: Move = { point, decides: letter !== undefined && board.kindOf(letter) === 'decision', outcomes: [] };
    const link = board.linkTo[point];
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

  /** Rules whose label binds must be kept. Those under each other label are kept, or else the label is forbidden. */
  private branches(state: State, point: number, zone: Zone, due: Rule[]): Branch[] {
    const { position } = this;
    const { cells } = position;
    const variable = (clock: number): number => state.clocks.indexOf(clock) + 1;
    const binding: Guard[] = [];
    const optional = new Map<number, Guard[]>();
    for (const { tail, head, bound, precedes, cube } of due) {
      const [i, j] = [variable(head), variable(tail)];
      const guard: Guard = [i, j, precedes && tail === point && i === 0 ? below(0) : bound];
      if (cells[cube] === GONE || guard[2] >= zone[i * sizeOf(zone) + j]) continue;
      if (position.binds(cube)) binding.push(guard);
      else optional.set(cube, [...(optional.get(cube) ?? []), guard]);
    }

    const branches: Branch[] = [];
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
      for (const cube of forbidden) cells[cube] = FORBIDDEN;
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
