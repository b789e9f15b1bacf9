/**
 * Finds the silent transitions that lead to the next event of a case. Only those are tried that the event needs, as
 * in a stubborn set (Valmari 1991), so parallel branches do not multiply the search. Answers are kept for later cases.
 */
import type { Net, Place, Transition } from './net.js';

export interface SearchState {
  /** A place for each token, in the order of the net. */
  marking: Place[];
  /** The answers so far, by their goals. */
  moves: Map<Transition[], AlignmentMove[]>;
  movesWithGaps: Map<Transition[], AlignmentMove[]>;
}

export interface AlignmentMove {
  to: SearchState;
  /** It ends in one of the goals. */
  path: Transition[];
  cost: number;
}

interface Visit {
  marking: Place[];
  cost: number;
  gaps: number;
  by?: Transition;
  previous?: Visit;
}

/** The cost of an event that the model does not allow, or of a step that the log lacks. It outweighs all silent moves. */
export const DEVIATION_COST = 100_000;
/** How many steps in a row a case may lack before the replay gives up on its next event. */
const MAX_GAPS = 3;
const MAX_MOVES = 8;
/** A silent loop can make tokens without end, so a search visits at most this many markings for each transition. */
const VISITS_PER_TRANSITION = 8;
const MAX_STATES_KEPT = 50_000;

const keyOf = (marking: Place[]): string => marking.map(({ index }) => index).join();

export class Search {
  private states = new Map<string, SearchState>();

  constructor(private readonly net: Net) {}

  /** The state in which a case starts. Between cases is the time to forget answers, if there are too many. */
  start(): SearchState {
    if (this.states.size > MAX_STATES_KEPT) this.states = new Map();
    return this.stateOf(this.net.initial);
  }

  /** The cheapest ways to fire one of the goals. `withGaps` lets a few logged transitions fire without their events. */
  moves(from: SearchState, goals: Transition[], withGaps = false): AlignmentMove[] {
    const known = withGaps ? from.movesWithGaps : from.moves;
    let moves = known.get(goals);
    if (!moves) known.set(goals, (moves = this.search(from.marking, goals, withGaps ? MAX_GAPS : 0)));
    return moves;
  }

  private stateOf(marking: Place[]): SearchState {
    const key = keyOf(marking);
    if (!this.states.has(key)) this.states.set(key, { marking, moves: new Map(), movesWithGaps: new Map() });
    return this.states.get(key)!;
  }

  /** Dijkstra's algorithm. The queue is short, and is kept sorted with the cheapest last. */
  private search(start: Place[], goals: Transition[], mostGaps: number): AlignmentMove[] {
    const moves = new Map<SearchState, AlignmentMove>();
    const seen = new Set<string>();
    const queue: Visit[] = [{ marking: start, cost: 0, gaps: 0 }];
    const mostVisits = VISITS_PER_TRANSITION * this.net.transitions.length;
    for (let visit; (visit = queue.pop()) && moves.size < MAX_MOVES && seen.size < mostVisits;) {
      const { marking, cost, gaps } = visit;
      if (seen.size === seen.add(keyOf(marking)).size) continue;
      for (const by of neededFor(goals, new Set(marking), gaps < mostGaps)) {
        const next = { marking: fired(marking, by), cost: cost + by.cost, gaps, by, previous: visit };
        if (goals.includes(by)) {
          const to = this.stateOf(next.marking);
          if (!moves.has(to)) moves.set(to, { to, path: pathTo(next), cost: next.cost });
          mostGaps = Math.min(mostGaps, gaps);
          continue;
        }
        if (by.isLogged) Object.assign(next, { cost: next.cost + DEVIATION_COST, gaps: gaps + 1 });
        queue.splice(queue.findLastIndex((other) => other.cost > next.cost) + 1, 0, next);
      }
    }
    return [...moves.values()];
  }
}

/** The enabled transitions that are goals or bring one nearer: each disabled one names a place that must change. */
function neededFor(goals: Transition[], marked: Set<Place>, withLogged: boolean): Transition[] {
  const enabled: Transition[] = [];
  const needed = new Set(goals);
  for (const transition of needed) {
    const helpers =
      transition.inputs.find((place) => !marked.has(place))?.producers ??
      transition.blockers.find((place) => marked.has(place))?.consumers;
    if (!helpers) enabled.push(transition);
    else for (const helper of helpers) if (withLogged || !helper.isLogged) needed.add(helper);
  }
  return enabled;
}

function fired(marking: Place[], { inputs, merges, clears, outputs }: Transition): Place[] {
  const left = [...marking];
  for (const place of [...inputs, ...merges]) if (left.includes(place)) left.splice(left.indexOf(place), 1);
  const next = clears.length > 0 ? left.filter((place) => !clears.includes(place)) : left;
  for (const place of outputs) if (!place.isOptional || place.isMessage || !next.includes(place)) next.push(place);
  return next.sort((a, b) => a.index - b.index);
}

function pathTo(last: Visit): Transition[] {
  const path: Transition[] = [];
  for (let visit = last; visit.by; visit = visit.previous!) path.push(visit.by);
  return path.reverse();
}
