/** Sorts the limits of an inconsistent unit: those that are missed by themselves, those that conflict, and the rest. */
import type { Threshold } from '../../analysis/question.js';
import type { Unit } from '../../bpmn/translation.js';
import { adjustableBoundsOf, elementsIn, type AdjustableBound } from '../../check/adjustable-bounds.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Sentence } from '../../check/findings.js';
import { withOnlyLimit, withoutLimits } from '../../check/limits/dropping.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import { say } from '../../check/words/sentence.js';
import type { Conflict } from '../../solver/result.js';
import { missInWords } from '../cause/cause-words.js';
import type { Failure } from '../cause/failure.js';

export interface MissedLimit {
  limit: string;
  /** The side that is missed, and how far it would have to move. Absent if no number would do. */
  by?: { adjustable: AdjustableBound; threshold: Threshold };
}

export function missedInWords({ limit, by }: MissedLimit, catalog: Catalog): Sentence {
  if (!by) return say`${catalog.limitWithRange(limit)} can be missed`;
  return missInWords({ ...by.threshold, adjustable: by.adjustable, greatest: true }, { certain: false }, catalog);
}

/** The bounds by which a limit can be relaxed. Of a flow only the maximum is a limit. */
export function sidesOfLimit(limit: string, unit: Unit, catalog: Catalog): AdjustableBound[] {
  return adjustableBoundsOf(unit, catalog).filter(
    ({ element, role, side }) => element === limit && (role === 'limit' || side === 'max'),
  );
}

export class LimitSorter {
  readonly missed: MissedLimit[] = [];
  /** Each with the limits that it was found in conflict with. */
  readonly conflicting = new Map<string, string[]>();
  private readonly canBeMet = new Set<string>();
  private readonly unit: Unit;

  constructor(
    private readonly checked: CheckedModel,
    private readonly failure: Failure,
    private readonly queries: SolverQueries,
    /** Limits that are dropped from the outset. */
    private readonly dropped: string[] = [],
  ) {
    this.unit = failure.unit;
  }

  /** The limits without which the unit is consistent, once `sort` has ended. */
  get failing(): string[] {
    return [...this.dropped, ...this.missed.map(({ limit }) => limit), ...this.conflicting.keys()];
  }

  /** Drops the limits of one conflict after another. If the budget ends, what has been found so far stands. */
  async sort(): Promise<void> {
    const { unit, queries } = this;
    let conflict: Conflict | undefined = this.failure.conflict;
    for (; conflict; conflict = await queries.conflictOf(withoutLimits(unit, this.failing))) {
      const limits = this.limitsIn(conflict);
      if (limits.length === 0) return;
      const before = this.missed.length;
      const isOnlyLimit = this.limitsIn(conflict, []).length === 1;
      for (const limit of limits) await this.tryAlone(limit, isOnlyLimit);
      if (this.missed.length === before) this.noteConflict(limits);
    }
  }

  /** A limit may also conflict with one that was dropped early on. Those are put back one at a time. */
  async findFurtherConflicts(): Promise<void> {
    for (const limit of [...this.conflicting.keys()])
      for (;;) {
        const others = this.failing.filter((other) => other !== limit);
        const conflict = await this.queries.conflictOf(withoutLimits(this.unit, others));
        const limits = conflict ? this.limitsIn(conflict) : [];
        if (limits.length < 2) break;
        this.noteConflict(limits);
      }
  }

  private noteConflict(limits: string[]): void {
    for (const limit of limits) {
      const others = [...(this.conflicting.get(limit) ?? []), ...limits.filter((other) => other !== limit)];
      this.conflicting.set(limit, [...new Set(others)]);
    }
  }

  private limitsIn(conflict: Conflict, except = this.failing): string[] {
    const leftOut = new Set(except);
    return elementsIn(this.unit, conflict).filter((id) => this.checked.limits.includes(id) && !leftOut.has(id));
  }

  /** A limit that is the only one in a conflict needs no check to be called missed. */
  private async tryAlone(limit: string, isOnlyLimit: boolean): Promise<void> {
    if (this.canBeMet.has(limit)) return;
    const { unit, checked, queries } = this;
    const alone = withOnlyLimit(unit, limit, checked.limits);
    if (!isOnlyLimit && (await queries.holds(alone))) return void this.canBeMet.add(limit);
    const missed: MissedLimit = { limit };
    this.missed.push(missed);
    const adjustables = sidesOfLimit(limit, unit, checked.catalog);
    // If neither side of a range is enough by itself, both are eased together.
    const both =
      adjustables.length > 1 ? [{ ...adjustables[0], bounds: adjustables.flatMap(({ bounds }) => bounds) }] : [];
    for (const adjustable of [...adjustables, ...both]) {
      const threshold = await queries.threshold(alone, { bounds: adjustable.bounds, least: 0 });
      if (threshold.found === 'edge') return void (missed.by = { adjustable, threshold });
    }
  }
}
