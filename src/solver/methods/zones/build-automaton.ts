/** Builds the winning automaton from the states of a solved game. */
import type { Budget } from '../../budget.js';
import { without, type Federation } from '../../engines/dbm/federation.js';
import { dimensionOf, type Guard, type Zone } from '../../engines/dbm/zone.js';
import type { Automaton, AutomatonLocation, Echo, Transition } from '../../strategy/automaton/automaton.js';
import type { DependencyGraph } from './dependency-graph.js';
import type { MoveBranch, State } from './explore.js';
import { OPEN, Position } from './position.js';
import type { WinningSets } from './winning.js';

export function automatonOf(
  graph: DependencyGraph,
  start: State,
  winning: WinningSets,
  echoes: Echo[],
  budget: Budget,
): Automaton {
  return { ...new AutomatonBuilder(graph, winning, budget).build(start), echoes };
}

class AutomatonBuilder {
  private readonly position: Position;
  private readonly points: number[];
  /** The states that winning play reaches, each with the number of its location. */
  private readonly numbers = new Map<State, number>();

  constructor(
    private readonly graph: DependencyGraph,
    private readonly winning: WinningSets,
    private readonly budget: Budget,
  ) {
    this.position = new Position(graph);
    this.points = Array.from({ length: graph.firstLetter }, (_, point) => point);
  }

  build(start: State): Omit<Automaton, 'echoes'> {
    const states: AutomatonLocation[] = [];
    this.numbers.set(start, 0);
    // Making a location adds the targets of its transitions to the map, so the loop goes on to them.
    for (const state of this.numbers.keys()) states.push(this.locationOf(state));
    return { states, dropped: this.noLongerOpen(this.points, start) };
  }

  private locationOf(state: State): AutomatonLocation {
    const { position, winning } = this;
    const location: AutomatonLocation = { clocks: state.clocks, steps: [], exits: [] };
    position.load(state.key);
    const open = this.points.filter((point) => position.status[point] === OPEN);
    const losingEnds = winning.losingEnds(state);

    /** Adds the agent's steps for the safe times among these, and says whether there are any. */
    const addSteps = (point: number, times: Federation, decision?: boolean): boolean => {
      const zones = without(times, losingEnds, this.budget);
      for (const zone of zones) location.steps.push({ point, decision, guards: guardsOf(zone, state.hull) });
      return zones.length > 0;
    };

    for (const move of state.moves) {
      const { point, link, decides, outcomes } = move;
      const mayBeTaken = link || decides || addSteps(point, winning.afterMove(state, move));
      outcomes.forEach((branches, index) => {
        const value = outcomes.length === 1 ? undefined : index === 0;
        // Each value of the agent's decision is a step of its own.
        const mayOccur = decides && !link ? addSteps(point, winning.after(state, branches), value) : mayBeTaken;
        if (mayOccur)
          for (const transition of this.transitionsOf(point, value, branches, open)) location.exits.push(transition);
      });
    }
    return location;
  }

  /** One for each branch after which the agent can still win. `open` are the points that were to come before it. */
  private transitionsOf(
    point: number,
    value: boolean | undefined,
    branches: MoveBranch[],
    open: number[],
  ): Transition[] {
    const { numbers } = this;
    const transitions: Transition[] = [];
    for (const { guards, target } of branches) {
      if (this.winning.at(target).length === 0) continue;
      if (!numbers.has(target)) numbers.set(target, numbers.size);
      const dropped = this.noLongerOpen(open, target).filter((other) => other !== point);
      transitions.push({ point, value, guards, next: numbers.get(target)!, dropped });
    }
    return transitions;
  }

  private noLongerOpen(points: number[], state: State): number[] {
    const { position } = this;
    position.load(state.key);
    this.budget.spend(this.graph.nodeCount);
    return points.filter((point) => position.status[point] !== OPEN);
  }
}

/**
 * The zone's bounds, less those that hold all over the hull. Upper bounds on the present stay, since waiting passes
 * them.
 */
function guardsOf(zone: Zone, hull: Zone): Guard[] {
  const size = dimensionOf(zone);
  const guards: Guard[] = [];
  zone.forEach((bound, at) => {
    if (bound < hull[at] || (at > 0 && at < size && bound < Infinity))
      guards.push([Math.floor(at / size), at % size, bound]);
  });
  return guards;
}
