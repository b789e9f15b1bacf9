/**
 * Keeps the agent from meeting a limit by stalling until the work is cut off. There are two rules:
 *
 * 1. A cut-off that cannot happen in prompt play is forbidden, and the agent may hold steps back within its reach.
 * 2. If it can happen, a step may be held back only in runs in which the cut-off then does not happen, and nothing that
 *    leads to the cut-off itself is held back.
 *
 * Bounds on the times tell whether the first rule applies. Where they are too loose to tell, the second is used.
 */
import type { CutOff, TranslationContext } from '../context.js';
import { ALWAYS, NEVER, type Runs } from '../draft/bdd.js';
import { isRange, type DraftConstraint, type DraftPoint } from '../draft/draft.js';
import { ancestryOf, beforeCalendars, type Ancestry } from './ancestry.js';
import { workBefore, type Gains, type LimitSide } from './gains.js';
import { isJoinPoint, pinAfter, pinsOf } from './pin.js';
import { promptTimes } from './prompt-times.js';

/**
 * Adds the constraints that forbid cut-offs and cap ranges. Returns for each point the runs in which it must be prompt.
 */
export function ruleOutStalling(
  context: TranslationContext,
  limits: DraftConstraint[],
  gains: Gains,
): Map<DraftPoint, Runs> {
  const { bdd } = context;
  const prompt = new Map<DraftPoint, Runs>();
  const demand = (point: DraftPoint, runs: Runs): void =>
    void prompt.set(point, bdd.or(prompt.get(point) ?? NEVER, runs));
  const read = pointsReadBy(context, limits);

  for (const cutOff of context.cutOffs) if (cutOff.kind !== 'agent') guardCutOff(context, cutOff, gains, read, demand);
  return prompt;
}

/** Applies one of the two rules to the cut-off. `demandPrompt` says that a point must be prompt in some runs. */
function guardCutOff(
  context: TranslationContext,
  cutOff: CutOff,
  gains: Gains,
  read: Set<DraftPoint>,
  demandPrompt: (point: DraftPoint, runs: Runs) => void,
): void {
  const ends = cutOff.work.map(({ point }) => point);
  const ancestry = ancestryOf(context.draft, [cutOff.winner.point], ends, ALWAYS);
  // With calendars, the day on which the work begins bears on whether it is cut off, unless that is mere chance.
  const before = cutOff.kind === 'chance' ? [] : beforeCalendars(context.draft, ancestry);
  const [leadingToCutOff, working] = [ancestry.first, [...ancestry.second, ...before]];
  // A throw may lie behind the firing of a timer, which slow work can bring about.
  const causes = cutOff.kind === 'throw' ? leadingToCutOff.flatMap((point) => workBefore(context, point)) : [];
  const stalling = new Set([...causes, ...placesToStall(context, cutOff, working, read)]);
  const stallingCanPay = stalling.size > 0 || cutOff.kind === 'timer' || cutOff.kind === 'message';
  if (stallingCanPay) for (const point of before) stalling.add(point);
  const mayBeHeldBack = [...leadingToCutOff, ...working].some((point) => gains.has(point));
  if (!stallingCanPay && !mayBeHeldBack) return;

  if (causes.length === 0 && cannotHappen(context, cutOff, ancestry)) {
    forbid(context, cutOff);
    // Holding a throw back could make room for the work that it would cut off.
    if (mayBeHeldBack) for (const point of leadingToCutOff) if (!gains.has(point)) gains.set(point, []);
    return;
  }
  for (const point of leadingToCutOff) if (stallingCanPay || gains.has(point)) demandPrompt(point, ALWAYS);
  // For a single step the bounds are tight, so the cut-off can indeed happen, and no earlier hold may bear on that.
  if (ancestry.second.length <= 1) for (const point of before) demandPrompt(point, ALWAYS);
  let happens: Runs | undefined;
  const isWork = new Set(working);
  for (const point of new Set([...stalling, ...working.filter((point) => gains.has(point))])) {
    const runs = gains.has(point) ? (happens ??= runsCutOff(context, cutOff)) : ALWAYS;
    demandPrompt(point, runs);
    // Only a limit that ends inside the work justifies a longer duration. A later end can be put off after the work.
    const bounds = (gains.get(point) ?? []).filter(({ late }) => isWork.has(late));
    if (stalling.has(point)) capRanges(context, point, runs, bounds);
  }
}

/**
 * The points of the work at which stalling could pay. Against a timer, that is all of them. Being slow cannot make a
 * message come. A throw comes in any case, so stalling pays only before a point that a limit reads, or another throw.
 */
function placesToStall(
  { draft }: TranslationContext,
  cutOff: CutOff,
  working: DraftPoint[],
  read: Set<DraftPoint>,
): DraftPoint[] {
  const { kind, winner, competitors = [], callsOff = [] } = cutOff;
  if (kind === 'timer' || (kind === 'throw' && draft.readsParallelChoices)) return working;
  const consequential = [...competitors, ...callsOff.filter((point) => read.has(point))];
  return consequential.length > 0 ? ancestryOf(draft, consequential, [winner.point], ALWAYS).first : [];
}

/**
 * The points whose being called off frees the agent of a limit. The end of a sub-process's own limit is not among them:
 * its upper bound must not have passed by then either.
 */
function pointsReadBy({ draft, bdd, cutOffs }: TranslationContext, limits: DraftConstraint[]): Set<DraftPoint> {
  if (!cutOffs.some(({ kind }) => kind === 'throw')) return new Set();
  const ends = limits.flatMap(({ from, to, min }) => (min === undefined ? [from] : [from, to]));
  const choices = [...bdd.variablesOfAny(limits)].map((variable) => draft.variables[variable].point);
  return new Set([...ends, ...choices]);
}

/** Whether in prompt play all of the work is sure to end before the cut-off can come. */
function cannotHappen(
  { draft }: TranslationContext,
  { winner, work, mayNeverEnd }: CutOff,
  { dominator }: Ancestry,
): boolean {
  if (mayNeverEnd || work.length === 0) return false;
  const last = work.reduce((most, { point }) => Math.max(most, point.index), winner.point.index);
  const windowOf = promptTimes(draft, dominator, last, ALWAYS);
  return work.every(({ point }) => windowOf(point).latest < windowOf(winner.point).earliest);
}

/** A throw is ordered after all of the work. Any other cut-off must not occur at all. */
function forbid({ draft }: TranslationContext, { kind, winner, work }: CutOff): void {
  const origin = { element: winner.point.element, role: 'order' } as const;
  const to = winner.point;
  if (kind === 'throw')
    for (const { point, runs } of work) draft.constraints.push({ from: point, to, runs, ordered: true, ...origin });
  // No point can come after itself, so this constraint is broken whenever its point occurs.
  else draft.constraints.push({ from: to, to, min: 1, runs: winner.runs, ...origin });
}

/** The runs in which the cut-off comes while some of the work is unfinished. */
function runsCutOff({ draft, bdd }: TranslationContext, { kind, winner, work }: CutOff): Runs {
  const wins = bdd.and(winner.runs, draft.marked(winner.point));
  if (kind !== 'throw') return wins;
  const unfinished = work.map(({ point, runs }) => ({ runs: bdd.without(runs, draft.marked(point)) }));
  return bdd.and(wins, bdd.anyOf(unfinished));
}

/** In these runs the agent may use a range only as far as a limit could ask for it, and not to reach the cut-off. */
function capRanges(context: TranslationContext, point: DraftPoint, runs: Runs, bounds: LimitSide[]): void {
  const { draft } = context;
  const needed = bounds.reduce((most, { side, gap }) => Math.max(most, side === 'min' ? gap : Infinity), 0);
  if (point.endsLink || !point.waits.some(isRange)) return;
  // At a join, a range also has to cover the wait for the other tokens.
  const caps = isJoinPoint(draft, point)
    ? needed > 0
      ? []
      : pinsOf(context, point, point.runs)
    : point.waits
        .filter((wait) => isRange(wait) && needed < wait.max!)
        .flatMap((wait) =>
          needed <= wait.min && draft.hasCalendars
            ? pinsOf(context, point, wait.runs)
            : { ...pinAfter(wait, point, Math.max(wait.min, needed)), maxCalendar: wait.maxCalendar },
        );
  draft.constraints.push(...draft.among(caps, runs));
}
