/** One run of a composed plan: the earliest of the steps that its pieces and its pruned points propose. */
import type { Occurrence, Step } from '../../../network/execution.js';
import { lists } from '../../problem/lists.js';
import { AutomatonRun } from '../automaton/run.js';
import { PlanHistory } from '../history.js';
import type { ComposedPlan, Piece, Plan, PrunedPoint } from '../plan.js';
import type { PlanRunner } from '../runner.js';

interface PieceRun extends Piece {
  runner?: PlanRunner;
  /** Its context has failed or it is cut off, so its points no longer matter. */
  abandoned?: boolean;
  exitTime?: number;
}

export class ComposedRun implements PlanRunner {
  private now = 0;
  private readonly history: PlanHistory;
  private readonly pieces: PieceRun[];
  private readonly contingent: Set<number>;
  /** By point: the piece that places it or waits for it, and its number in that piece. */
  private readonly owners = new Map<number, [PieceRun, number]>();
  /** By point: the regions of which it is the entry, and those of which it is the exit. */
  private readonly entered: PieceRun[][];
  private readonly exited: PieceRun[][];
  private readonly steps = new Map<PieceRun, Step<number>>();
  private readonly ready = new Set<PrunedPoint>();
  /** Points that no longer matter, each with the decision that was fixed for it beforehand, if any. */
  private readonly idle = new Map<number, boolean | undefined>();

  constructor(
    plan: ComposedPlan,
    private readonly runnerFor: (plan: Plan) => PlanRunner,
  ) {
    this.history = new PlanHistory(plan);
    this.contingent = new Set(plan.links.map(([, end]) => end));
    this.pieces = plan.pieces.map((piece) => ({ ...piece }));
    this.entered = lists(plan.size);
    this.exited = lists(plan.size);
    for (const piece of this.pieces) {
      const { points, context, exit } = piece;
      points.forEach((point, number) => (context && number === 0) || this.owners.set(point, [piece, number]));
      if (exit) this.exited[exit.point].push(piece);
      if (!context) continue;
      this.entered[points[0]].push(piece);
      this.history.whenDecided(context, (holds) => holds || this.abandon(piece));
      for (const cut of piece.cuts ?? []) this.history.whenDecided(cut, (holds) => holds && this.abandon(piece));
    }
    for (const pruned of plan.loose) if (!this.contingent.has(pruned.point)) this.await(pruned);
    this.history.notifyListeners();
    for (const piece of this.pieces) if (!piece.context) this.start(piece);
  }

  record(occurrence: Occurrence<number>): void {
    const [owner, number] = this.owners.get(occurrence.point) ?? [];
    this.now = occurrence.time;
    owner?.runner?.record({ ...occurrence, point: number! });
    this.history.record(occurrence);
    if (owner) this.refresh(owner);
    for (const piece of this.entered[occurrence.point]) this.start(piece);
  }

  next(): Step<number> | undefined {
    const { history, now } = this;
    let best: Step<number> | undefined;
    let latest = Infinity;
    const consider = (step: Step<number>): void => {
      const at = Math.max(step.at, now);
      latest = Math.min(latest, step.latest);
      if ((!best || at < best.at) && !this.isHeldBack(step.point, at)) best = { ...step, at };
    };
    for (const [point, decision] of this.idle) {
      if (this.isToPlace(point)) consider({ point, at: now, latest: now, decision });
      else this.idle.delete(point);
      if (best) break;
    }
    for (const [piece, step] of this.steps) if (!this.isToPlace(step.point)) this.refresh(piece);
    for (const step of this.steps.values()) consider(step);
    for (const pruned of this.ready) {
      if (this.isToPlace(pruned.point)) consider(this.stepOf(pruned));
      else this.ready.delete(pruned);
    }
    if (!best) return undefined;
    const { point, at, decision = false } = best;
    return { point, at, latest: Math.max(at, latest), ...(history.decides(point) && { decision }) };
  }

  private isToPlace(point: number): boolean {
    return this.history.times[point] === undefined && !this.contingent.has(point);
  }

  /**
   * Whether the point is the exit of a region that is due now but not done yet. The region goes first in that instant.
   */
  private isHeldBack(point: number, at: number): boolean {
    return this.exited[point].some(
      ({ runner, exitTime, points, exit }) =>
        runner && exitTime === undefined && at >= this.history.times[points[0]]! + exit!.within,
    );
  }

  private start(piece: PieceRun): void {
    const { points, automaton, plan, context } = piece;
    if (!piece.abandoned) {
      let entered = !context;
      const isToPlace = (number: number): boolean => (!entered && number === 0) || this.isToPlace(points[number]);
      piece.runner = automaton
        ? new AutomatonRun(automaton, points.length, isToPlace, this.now)
        : plan && this.runnerFor(plan);
      if (context) piece.runner?.record({ point: 0, time: this.now });
      entered = true;
    }
    this.refresh(piece);
  }

  private abandon(piece: PieceRun): void {
    piece.abandoned = true;
    piece.runner = undefined;
    const { automaton, points } = piece;
    const unused = automaton?.echoes.length ? new AutomatonRun(automaton, points.length, () => false, 0) : undefined;
    points.forEach((point, number) => number === 0 || this.idle.set(point, unused?.decisionAt(number)));
    this.refresh(piece);
  }

  /** Takes the piece's next step, and tells those that wait for it when it will be done. */
  private refresh(first: PieceRun): void {
    for (let piece: PieceRun | undefined = first; piece;) {
      const { runner, points, signal, abandoned }: PieceRun = piece;
      const step = runner?.next();
      if (step) this.steps.set(piece, { ...step, point: points[step.point] });
      else this.steps.delete(piece);
      const before: number | undefined = piece.exitTime;
      if (runner instanceof AutomatonRun) piece.exitTime = runner.timeOf(points.length);
      else if (abandoned && typeof this.history.times[points[0]] === 'number') piece.exitTime = this.now;
      const waiting: PieceRun | undefined = signal && piece.exitTime !== before ? this.pieces[signal.piece] : undefined;
      if (waiting?.runner instanceof AutomatonRun) waiting.runner.expect(signal!.point, piece.exitTime);
      piece = waiting;
    }
  }

  /** Makes a pruned point ready once each point that it waits for is settled, or the label of that edge has failed. */
  private await(pruned: PrunedPoint): void {
    const waits = new Set(pruned.edges.filter(({ tail }) => tail === pruned.point));
    if (waits.size === 0) this.ready.add(pruned);
    for (const edge of waits) {
      const over = (): void => {
        if (!waits.delete(edge) || waits.size > 0) return;
        if (pruned.edges.every(({ label }) => this.history.fails(label))) this.idle.set(pruned.point, undefined);
        else this.ready.add(pruned);
      };
      this.history.whenSettled(edge.head, over);
      this.history.whenDecided(edge.label, (holds) => holds || over());
    }
  }

  private stepOf({ point, edges }: PrunedPoint): Step<number> {
    const step = { point, at: this.now, latest: Infinity };
    for (const { tail, head, weight, label } of edges) {
      const time = this.history.times[tail === point ? head : tail];
      if (typeof time !== 'number' || this.history.fails(label)) continue;
      if (tail === point) step.at = Math.max(step.at, time - weight);
      else step.latest = Math.min(step.latest, time + weight);
    }
    return step;
  }
}
