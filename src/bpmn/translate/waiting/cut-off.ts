/**
 * Stalling never helps. A cut-off that cannot happen in prompt play is forbidden, and the agent may hold steps back
 * within its reach. Where one can happen, nothing is held back that could change who wins.
 *
 * Bounds on the times tell which of the two it is. Where they cannot, the second rule covers the first: a step may be
 * held back only in runs in which the cut-off then does not happen.
 */
import { isRange, type DraftConstraint, type Point, type Token } from '../draft/draft.js';
import { ALWAYS, NEVER, type Runs } from '../draft/logic.js';
import type { Frame } from '../frame.js';
import { ancestryOf, type Ancestry } from './ancestry.js';
import { workBefore, type Gains, type LimitBound } from './gains.js';
import { isJoinPoint, pinAfter, pinsOf } from './pin.js';
import { promptTimes } from './prompt-times.js';

export interface CutOff {
  /**
   * What cuts the work off. A `timer` is bound to come, a `chance` event need never come, and a `message` can come once
   * another pool has sent it. The `agent` sets an event off as it likes. A `throw` is a terminate, error or cancel end.
   */
  kind: 'timer' | 'chance' | 'message' | 'agent' | 'throw';
  /** Its point, in the runs in which it comes first. */
  winner: Token;
  /** Where the work would have ended. */
  work: Token[];
  mayNeverEnd?: boolean;
  /** For a throw, the points that it calls off. */
  victims?: Point[];
  /** For a throw, the others that it can forestall and that have other consequences. */
  competitors?: Point[];
}

/** Adds the constraints that forbid cut-offs and stretching. Returns for each point the runs in which it must be prompt. */
export function ruleOutStalling(frame: Frame, limits: DraftConstraint[], gains: Gains): Map<Point, Runs> {
  const { draft, logic } = frame;
  const prompt = new Map<Point, Runs>();
  const demand = (point: Point, runs: Runs): void => void prompt.set(point, logic.or(prompt.get(point) ?? NEVER, runs));
  const read = pointsReadBy(frame, limits);

  for (const cutOff of frame.cutOffs.filter(({ kind }) => kind !== 'agent')) {
    const ends = cutOff.work.map(({ point }) => point);
    const ancestry = ancestryOf(draft, [cutOff.winner.point], ends, ALWAYS);
    const { first: cutting, second: working } = ancestry;
    const causes = cutOff.kind === 'throw' ? cutting.flatMap((point) => workBefore(frame, point)) : [];
    const stalling = new Set([...causes, ...placesToStall(frame, cutOff, working, read)]);
    const canPay = stalling.size > 0 || cutOff.kind === 'timer' || cutOff.kind === 'message';
    const isHeld = [...cutting, ...working].some((point) => gains.has(point));
    if (!canPay && !isHeld) continue;

    if (causes.length === 0 && cannotHappen(frame, cutOff, ancestry)) {
      forbid(frame, cutOff);
      // Holding a throw back could make room for the work that it would cut off.
      if (isHeld) for (const point of cutting) if (!gains.has(point)) gains.set(point, []);
      continue;
    }
    for (const point of cutting) if (canPay || gains.has(point)) demand(point, ALWAYS);
    let happens: Runs | undefined;
    const isWork = new Set(working);
    for (const point of new Set([...stalling, ...working.filter((point) => gains.has(point))])) {
      const runs = gains.has(point) ? (happens ??= runsCutOff(frame, cutOff)) : ALWAYS;
      demand(point, runs);
      // A limit whose end comes only after the work gains nothing by stretching, but the cut-off.
      const bounds = (gains.get(point) ?? []).filter(({ late }) => isWork.has(late));
      if (stalling.has(point)) capRanges(frame, point, runs, bounds);
    }
  }
  return prompt;
}

/**
 * The points of the work whose being late could pay. Being slow cannot make a message come. A throw comes in any case,
 * so there it pays only to miss it with something that has consequences.
 */
function placesToStall({ draft }: Frame, cutOff: CutOff, working: Point[], read: Set<Point>): Point[] {
  const { kind, winner, competitors = [], victims = [] } = cutOff;
  if (kind === 'timer' || (kind === 'throw' && draft.readsSideways)) return working;
  const consequential = [...competitors, ...victims.filter((victim) => read.has(victim))];
  return consequential.length > 0 ? ancestryOf(draft, consequential, [winner.point], ALWAYS).first : [];
}

/**
 * The points whose being called off frees the agent of a limit. The end of a sub-process's own limit is not among them:
 * its upper bound must not have passed by then either.
 */
function pointsReadBy({ draft, logic, cutOffs }: Frame, limits: DraftConstraint[]): Set<Point> {
  if (!cutOffs.some(({ kind }) => kind === 'throw')) return new Set();
  const read = limits.flatMap(({ from, to, min, runs }) => [
    from,
    ...(min === undefined ? [] : [to]),
    ...[...logic.variablesOf(runs)].map((variable) => draft.variables[variable].point),
  ]);
  return new Set(read);
}

function cannotHappen({ draft }: Frame, { winner, work, mayNeverEnd }: CutOff, { dominator }: Ancestry): boolean {
  if (mayNeverEnd || work.length === 0) return false;
  const last = work.reduce((most, { point }) => Math.max(most, point.index), winner.point.index);
  const windowOf = promptTimes(draft, dominator, last, ALWAYS);
  return work.every(({ point }) => windowOf(point).latest < windowOf(winner.point).earliest);
}

function forbid({ draft }: Frame, { kind, winner, work }: CutOff): void {
  const origin = { element: winner.point.element, role: 'order' } as const;
  const to = winner.point;
  // No point can come after itself, so the second form is broken whenever its point occurs.
  if (kind === 'throw')
    for (const { point, runs } of work) draft.constraints.push({ from: point, to, runs, ordered: true, ...origin });
  else draft.constraints.push({ from: to, to, min: 1, runs: winner.runs, ...origin });
}

function runsCutOff({ draft, logic }: Frame, { kind, winner, work }: CutOff): Runs {
  const wins = logic.and(winner.runs, draft.marked(winner.point));
  if (kind !== 'throw') return wins;
  const unfinished = work.map(({ point, runs }) => ({ runs: logic.without(runs, draft.marked(point)) }));
  return logic.and(wins, logic.anyOf(unfinished));
}

/** In these runs the agent may use a range only as far as a limit could ask for it, and not to reach the cut-off. */
function capRanges(frame: Frame, point: Point, runs: Runs, bounds: LimitBound[]): void {
  const { draft } = frame;
  const needed = bounds.reduce((most, { side, gap }) => Math.max(most, side === 'min' ? gap : Infinity), 0);
  if (point.endsLink || !point.waits.some(isRange)) return;
  // At a join, a range also has to cover the wait for the other tokens.
  const caps = isJoinPoint(draft, point)
    ? needed > 0
      ? []
      : pinsOf(frame, point, point.runs)
    : point.waits
        .filter((wait) => isRange(wait) && needed < wait.max!)
        .map((wait) => pinAfter(wait, point, Math.max(wait.min, needed)));
  draft.constraints.push(...draft.among(caps, runs));
}
