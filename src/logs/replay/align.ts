/** Aligns a case with the net: which transitions fire, and which event each logged one stands for. */
import type { FlowNode } from '../../bpmn/model.js';
import { grouped } from '../../common/grouped.js';
import type { Instance } from '../cases.js';
import { closure, isBackArc, type Net, type Place, type Transition } from './net.js';
import { DEVIATION_COST, Search, type SearchState } from './search.js';

/**
 * The last transition of `path` stands for the instance. An empty path means that the model has no place for it. A
 * logged transition earlier in the path is a step that the case lacks.
 */
export interface AlignedMove {
  path: Transition[];
  instance?: Instance;
  /** The instance came too early and was passed over, and is now taken where it belongs. */
  isPostponed?: boolean;
}

export interface Alignment {
  moves: AlignedMove[];
  deviates: boolean;
  isFinished: boolean;
}

/** One way to explain the case so far. */
interface Candidate extends AlignedMove {
  state: SearchState;
  cost: number;
  previous?: Candidate;
}

/** Only this many of the cheapest explanations are followed. */
const MAX_CANDIDATES = 12;
/** Of the orders in which events with the same time can be taken, about this many are tried. */
const MAX_ORDERS = 50;
/** The cost of going on from a step that has not ended: less than a deviation, and more than any silent moves. */
const OVERLAP_COST = 200;
/** How many moves back a step is looked for to see whether it has ended. */
const MAX_LOOK_BACK = 50;
/** How many instances may wait for a step that they came before. */
const MAX_EARLY = 8;

export class Aligner {
  private readonly search: Search;
  private readonly finish: Transition[];
  /** For each activity, how far down the flow it lies. It orders events that have the same time. */
  private readonly ranks: number[];
  private ordersLeft = 0;
  /** The instances of the present case that came before a step which they should have waited for. */
  private early: Instance[] = [];

  /** `goals` has, for each activity of the log, the transitions that it may stand for. */
  constructor(
    private readonly net: Net,
    private readonly goals: Transition[][],
  ) {
    this.search = new Search(net);
    this.finish = [net.finish];
    const earlier = (place: Place): Place[] =>
      isBackArc(net, place.arc) ? [] : place.producers.flatMap(({ inputs }) => inputs);
    this.ranks = goals.map((transitions) => {
      const depth = closure(
        transitions.flatMap(({ inputs }) => inputs),
        earlier,
      ).size;
      return depth * net.transitions.length + net.transitions.indexOf(transitions[0]);
    });
  }

  align(instances: Instance[]): Alignment {
    const { ranks } = this;
    const lengthOf = ({ start, end, isAborted }: Instance): number =>
      isAborted ? 0 : (end ?? Number.MAX_VALUE) - start;
    const inOrder = instances.toSorted(
      (a, b) => a.start - b.start || lengthOf(a) - lengthOf(b) || ranks[a.activity] - ranks[b.activity],
    );
    let candidates: Candidate[] = [{ state: this.search.start(), cost: 0, path: [] }];
    this.early = [];
    for (let first = 0, last = 0; first < inOrder.length; first = last) {
      while (inOrder[last]?.start === inOrder[first].start) last++;
      const together = inOrder.slice(first, last);
      this.ordersLeft = together.length > MAX_ORDERS ? 0 : MAX_ORDERS;
      candidates = this.inSomeOrder(candidates, together) ?? this.withDeviations(candidates, together, inOrder);
      if (this.early.length > 0) candidates = this.withEarlyOnes(candidates);
    }
    const [finished] = this.extended(candidates, this.finish);
    const best = finished ?? candidates[0];
    const moves: AlignedMove[] = [];
    for (let move = best; move.previous; move = move.previous) moves.push(move);
    const deviates = moves.some(
      ({ path, instance }) => instance && path.findIndex(({ isLogged }) => isLogged) !== Math.max(0, path.length - 1),
    );
    return { moves: moves.reverse(), deviates, isFinished: finished !== undefined };
  }

  /** Takes instances that start at the same time, in the first order in which all of them fit. */
  private inSomeOrder(candidates: Candidate[], together: Instance[]): Candidate[] | undefined {
    if (together.length === 0) return candidates;
    for (let at = 0; at < together.length && this.ordersLeft > 0; at++) {
      const next = this.extended(candidates, this.goals[together[at].activity], together[at]);
      if (next.length === 0) continue;
      const done = this.inSomeOrder(next, together.toSpliced(at, 1));
      if (done) return done;
      this.ordersLeft--;
    }
    return undefined;
  }

  /** Takes first what fits. Where nothing does, an instance is either passed over or reached across missing steps. */
  private withDeviations(candidates: Candidate[], together: Instance[], all: Instance[]): Candidate[] {
    const waiting = [...grouped(together, ({ activity }) => activity).values()].map((list) => list.reverse());
    while (waiting.length > 0) {
      const fits = (goals: Transition[]): boolean =>
        candidates.some(({ state }) => this.search.moves(state, goals).length > 0);
      const at = waiting.findIndex(([{ activity }]) => fits(this.goals[activity]));
      const list = waiting[Math.max(0, at)];
      const instance = list.pop()!;
      if (list.length === 0) waiting.splice(Math.max(0, at), 1);
      const passing = (previous: Candidate): Candidate => ({
        state: previous.state,
        cost: previous.cost + DEVIATION_COST,
        path: [],
        instance,
        previous,
      });
      const next = this.extended(candidates, this.goals[instance.activity], instance, at < 0);
      const isEarly =
        at < 0 && next.length > 0 && this.early.length < MAX_EARLY && this.lacksOnlyLaterSteps(next[0], all);
      if (isEarly) this.early.push(instance);
      candidates = at < 0 ? cheapest([...candidates.map(passing), ...(isEarly ? [] : next)]) : next;
    }
    return candidates;
  }

  /** Whether the steps that a candidate jumps over are not missing but late. In a loop that cannot be told. */
  private lacksOnlyLaterSteps({ path, instance }: Candidate, all: Instance[]): boolean {
    const comesLater = (step: Transition): boolean =>
      !this.net.loops.has(step.node!) &&
      all.some(({ start, activity }) => start > instance!.start && this.goals[activity].includes(step));
    return path.slice(0, -1).every((step) => !step.isLogged || comesLater(step));
  }

  /** Takes the early instances that fit by now. */
  private withEarlyOnes(candidates: Candidate[]): Candidate[] {
    this.early = this.early.filter((instance) => {
      const next = this.extended(candidates, this.goals[instance.activity], instance);
      if (next.length > 0) candidates = next.map((candidate) => ({ ...candidate, isPostponed: true }));
      return next.length === 0;
    });
    return candidates;
  }

  private extended(candidates: Candidate[], goals: Transition[], instance?: Instance, withGaps = false): Candidate[] {
    const next: Candidate[] = [];
    for (const previous of candidates)
      for (const { to, path, cost } of this.search.moves(previous.state, goals, withGaps))
        next.push({ state: to, cost: previous.cost + cost, path, instance, previous });
    if (next.length < 2) return next;
    for (const candidate of next)
      for (const { leaves } of candidate.path)
        if (leaves && isRunning(leaves, candidate.previous!, instance?.start)) candidate.cost += OVERLAP_COST;
    return cheapest(next);
  }
}

/** Whether the last instance of the node was aborted, or has not ended by that time. */
function isRunning(node: FlowNode, from: Candidate, time?: number): boolean {
  let move: Candidate | undefined = from;
  for (let back = 0; move && back < MAX_LOOK_BACK; back++, move = move.previous) {
    const { path, instance } = move;
    if (instance && path.at(-1)?.node === node)
      return instance.isAborted || (time !== undefined && (instance.end ?? Infinity) > time);
  }
  return false;
}

/** The cheapest candidate for each state, the cheapest first. */
function cheapest(candidates: Candidate[]): Candidate[] {
  const states = new Set<SearchState>();
  const isNew = ({ state }: Candidate): boolean => states.size < states.add(state).size;
  return candidates
    .sort((a, b) => a.cost - b.cost)
    .filter(isNew)
    .slice(0, MAX_CANDIDATES);
}
