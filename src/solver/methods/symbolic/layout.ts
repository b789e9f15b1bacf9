/**
 * What the diagrams of a problem have in common whatever is decided: the orders of points and letters, and the scale.
 */
import { reactionGain, type Gain } from '../../engines/hytn/gain.js';
import { lettersBehind, pointOf } from '../../problem/letters.js';
import { lists } from '../../problem/lists.js';
import { letterOf, type Cube, type Problem } from '../../problem/problem.js';

/** Of the 53 bits of a double. The rest is room for sums, and for times that a jump lifts beyond the horizon. */
const BITS_FOR_A_PAIR = 49;

export class Layout {
  /** The points, each after those that it waits for. */
  readonly order: number[];
  /** By point: its place in that order. */
  readonly places: number[];
  /** The letters that labels depend on, and the decisions among them. */
  readonly read: number[];
  readonly decisions: number[];
  /** By level: the points that observe such a letter. */
  readonly observers: number[];
  /** A pair (time, rank) is held as the one number `time / grain × ranksInGrain + rank`. */
  readonly grain: number;
  readonly ranksInGrain: number;
  /**
   * No earliest strategy goes beyond this number. Each moment of one of its runs lies within a wait that some past
   * point imposes, or else all that follows could be earlier; so the sum of each point's longest wait is enough.
   */
  readonly horizon: number;

  constructor(problem: Problem) {
    this.order = waitingOrder(problem);
    this.places = new Array<number>(problem.size).fill(0);
    this.order.forEach((point, place) => (this.places[point] = place));
    this.read = lettersBehind(problem, problem.edges);
    const lettersOf = (kind: string): number[] => this.read.filter((letter) => problem.letters[letter].kind === kind);
    this.decisions = lettersOf('decision');
    const observers = new Set(lettersOf('observation').map((letter) => pointOf(problem, letter)));
    this.observers = levelOrder(problem, this.places).filter((point) => observers.has(point));

    const reaction = reactionGain(problem).time;
    const waits = new Array<number>(problem.size).fill(0);
    for (const point of observers) waits[point] = reaction;
    for (const { head, weight } of problem.edges) waits[head] = Math.max(waits[head], -weight);
    this.grain = problem.edges.reduce((grain, { weight }) => gcd(Math.abs(weight), grain), reaction) || 1;
    const grains = waits.reduce((sum, wait) => sum + wait, 0) / this.grain + 0.5;
    this.ranksInGrain = 2 ** (BITS_FOR_A_PAIR - Math.ceil(Math.log2(grains + 1)));
    this.horizon = grains * this.ranksInGrain;
  }

  numberFor({ time, rank }: Gain): number {
    return (time / this.grain) * this.ranksInGrain + rank;
  }

  pairFor(number: number): Gain {
    const grains = Math.round(number / this.ranksInGrain);
    return { time: grains * this.grain + 0, rank: number - grains * this.ranksInGrain };
  }
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/**
 * The observers, first those whose letters are read last, and of nested choices the outer one first. What a new choice
 * adds to a time then sits on top of the diagram of the time before it, which it shares whole.
 */
function levelOrder({ letters, edges }: Problem, places: readonly number[]): number[] {
  const lastReads = letters.map((letter) => ('point' in letter ? places[letter.point] : 0));
  const readAt = (place: number, label: Cube): void => {
    for (const literal of label) lastReads[letterOf(literal)] = Math.max(lastReads[letterOf(literal)], place);
  };
  for (const { tail, weight, label } of edges) if (weight <= 0) readAt(places[tail], label);
  const observers: { point: number; lastRead: number }[] = [];
  for (let number = letters.length - 1; number >= 0; number--) {
    const letter = letters[number];
    if (letter.kind === 'condition') for (const cube of letter.anyOf) readAt(lastReads[number], cube);
    else if (letter.kind === 'observation') observers.push({ point: letter.point, lastRead: lastReads[number] });
  }
  return observers
    .sort((a, b) => b.lastRead - a.lastRead || places[a.point] - places[b.point])
    .map(({ point }) => point);
}

/** Depth first from the last points, which keeps the points of one branch together. */
function waitingOrder({ size, edges }: Problem): number[] {
  const awaited = lists<number>(size);
  const isAwaited = new Array<boolean>(size).fill(false);
  for (const { tail, head, weight } of edges) {
    if (weight > 0 || tail === head) continue;
    awaited[tail].push(head);
    isAwaited[head] = true;
  }
  const points = [...awaited.keys()];
  const order: number[] = [];
  const seen = new Array<boolean>(size).fill(false);
  for (const last of [...points.filter((point) => !isAwaited[point]), ...points]) {
    if (seen[last]) continue;
    seen[last] = true;
    for (const path = [last]; path.length > 0;) {
      const next = awaited[path[path.length - 1]].pop();
      if (next === undefined) order.push(path.pop()!);
      else if (!seen[next]) {
        seen[next] = true;
        path.push(next);
      }
    }
  }
  return order;
}
