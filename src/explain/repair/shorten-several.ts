/** A repair that shortens several steps, each by about the same share, where no one of them is enough. */
import { stepOf } from '../../analysis/bounds.js';
import { MILLISECONDS } from '../../bpmn/time/quantity.js';
import { adjustableBoundsIn, adjustableBoundsOf, type AdjustableBound } from '../../check/adjustable-bounds.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import type { Network } from '../../network/network.js';
import type { Conflict } from '../../solver/result.js';
import type { Failure } from '../cause/failure.js';
import { withAdjustments, withOtherAdjustments, type Adjustment } from './minimal-relaxation.js';
import { repairKindOf } from './repair-words.js';

/**
 * The severity says how much all steps are shortened. From 0 to 1, each longest time comes down to the shortest. Beyond
 * 1 both come down, and at 2 nothing would be left, so the search stops a little before that.
 */
const MAX_SEVERITY = 1.9;
/** This many halvings find the severity to within 0.015. */
const BISECTIONS = 7;
/** With more steps than this, no time is given back: the repair would be too long to read either way. */
const MAX_STEPS_TRIMMED = 12;

/** Nothing if shortening steps does not make the network consistent. */
export async function shortenSeveral(
  { unit, network, conflict }: Failure,
  catalog: Catalog,
  queries: SolverQueries,
): Promise<Adjustment[] | undefined> {
  const candidates = adjustableBoundsOf(unit, catalog).filter(
    (adjustable) => repairKindOf(adjustable) === 'shorten' && !catalog.isTimer(adjustable.element),
  );
  const search = new ShorteningSearch(network, candidates, queries);
  if (!(await search.includeEnoughSteps(conflict))) return undefined;
  const adjustments = search.adjustmentsAt(await search.leastSeverity());
  if (adjustments.length <= MAX_STEPS_TRIMMED) await search.giveBackSurplus(adjustments);
  return adjustments.filter(({ amount }) => amount > 0);
}

class ShorteningSearch {
  private readonly included: AdjustableBound[] = [];
  /** Steps are shortened by multiples of this: the largest unit of which all times in the network are multiples. */
  private readonly grain: number;

  constructor(
    private readonly network: Network,
    /** The steps that could be shortened and are not included yet. */
    private candidates: AdjustableBound[],
    private readonly queries: SolverQueries,
  ) {
    const step = stepOf(network);
    this.grain = [MILLISECONDS.day, MILLISECONDS.minute, MILLISECONDS.second].find((size) => step % size === 0) ?? 1;
  }

  adjustmentsAt(severity: number): Adjustment[] {
    return this.included
      .map((adjustable) => ({ adjustable, amount: amountAt(adjustable, severity, this.grain) }))
      .filter(({ amount }) => amount > 0);
  }

  /** Includes the steps of one conflict after another, until the greatest severity leaves none. False if it always does. */
  async includeEnoughSteps(first: Conflict): Promise<boolean> {
    for (let conflict: Conflict | undefined = first; conflict; conflict = await this.conflictAt(MAX_SEVERITY))
      if (!this.includeStepsOf(conflict)) return false;
    return true;
  }

  /** Bisects. A step on another branch may join a conflict only at a lower severity; it is then included too. */
  async leastSeverity(): Promise<number> {
    let [failing, holding] = [0, MAX_SEVERITY];
    let bisections = 0;
    while (bisections < BISECTIONS) {
      const severity = (failing + holding) / 2;
      const conflict = await this.conflictAt(severity);
      if (conflict && this.includeStepsOf(conflict)) continue;
      if (conflict) failing = severity;
      else holding = severity;
      bisections++;
    }
    return holding;
  }

  /** Rounding up shortens a little too much. This lowers the amounts in place where it can, the smallest first. */
  async giveBackSurplus(adjustments: Adjustment[]): Promise<void> {
    const { network, queries, grain } = this;
    for (const adjustment of adjustments.toSorted((a, b) => a.amount - b.amount)) {
      const { adjustable, amount } = adjustment;
      const others = withOtherAdjustments(network, adjustments, adjustment);
      if (!(await queries.holds(withAdjustments(others, [{ adjustable, amount: amount - grain }])))) continue;
      const threshold = await queries.threshold(others, { bounds: adjustable.bounds, least: 0, most: amount });
      if (threshold.found === 'always') adjustment.amount = 0;
      if (threshold.found === 'edge') adjustment.amount = Math.ceil(threshold.amount / grain) * grain;
    }
  }

  /** Returns whether the conflict has any step that was not included yet. */
  private includeStepsOf(conflict: Conflict): boolean {
    const more = adjustableBoundsIn(conflict, this.candidates);
    this.included.push(...more);
    this.candidates = this.candidates.filter((candidate) => !more.includes(candidate));
    return more.length > 0;
  }

  private conflictAt(severity: number): Promise<Conflict | undefined> {
    return this.queries.conflictOf(withAdjustments(this.network, this.adjustmentsAt(severity)));
  }
}

/** By how much a step is shortened at this severity: a whole number of grains, which leaves it at least one. */
function amountAt({ range, side, uncertain }: AdjustableBound, severity: number, grain: number): number {
  const { min = 0 } = range;
  const spread = uncertain ? range[side]! - min : 0;
  const amount = Math.min(severity, 1) * spread + Math.max(severity - 1, 0) * min;
  return Math.min(Math.ceil(amount / grain) * grain, spread + min - grain);
}
