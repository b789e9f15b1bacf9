/**
 * Searches for edits that make a model consistent. A repair has to remove every conflict, so the elements of any one
 * conflict are all the candidates. The size of each edit is found on the network, and confirm-repair.ts has the last
 * word.
 */
import {
  adjustableBoundsIn,
  adjustableBoundsOf,
  elementsIn,
  roundAmount,
  relaxedRange,
  type AdjustableBound,
} from '../../check/adjustable-bounds.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Repair, Repairs } from '../../check/findings.js';
import { imposedIn } from '../../check/holds/prompt-game.js';
import { avoidableIn, withoutAvoiding } from '../../check/limits/avoided.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import { causeOf } from '../cause/describe-miss.js';
import { failuresOf, type Failure } from '../cause/failure.js';
import type { Miss } from '../cause/miss.js';
import { checkRepairedModel, confirmRepair } from './confirm-repair.js';
import { controllable } from './controllable.js';
import { waitsBefore } from './grant-wait.js';
import { extensionsIn } from './longer-hours.js';
import { findMinimalRelaxation, withOtherAdjustments, type Relaxation } from './minimal-relaxation.js';
import { controlAsRepair, repairKindOf, adjustmentsAsRepair } from './repair-words.js';
import { shortenSeveral } from './shorten-several.js';

/** For each kind of repair, how many are proposed at most, and how many are tried. */
const MAX_PROPOSED = 3;
const MAX_TRIED = 12;

const KINDS: Repair['kind'][] = ['relax', 'shorten', 'hours', 'lengthen', 'control'];

/** The best of each kind come first. */
export async function findRepairs(checked: CheckedModel, options?: BudgetOptions): Promise<Repairs> {
  const search = new RepairSearch(checked, new SolverQueries(checked, options));
  const complete = (await unlessUnfinished(() => search.run().then(() => true))) ?? false;
  const isBestOfKind = (repair: Repair): boolean => search.repairs.find(({ kind }) => kind === repair.kind) === repair;
  const rank = (repair: Repair): number => (isBestOfKind(repair) ? 0 : KINDS.length) + KINDS.indexOf(repair.kind);
  const repairs = search.repairs.toSorted((a, b) => rank(a) - rank(b));
  return { repairs, avoiding: search.avoiding, furtherCauses: search.furtherCauses, complete };
}

/** Collects repairs as it goes, so that what was found stands if the budget ends. */
class RepairSearch {
  readonly repairs: Repairs['repairs'] = [];
  readonly avoiding: Repairs['avoiding'] = [];
  readonly furtherCauses: Repairs['furtherCauses'] = [];
  private readonly tried = new Set<unknown>();
  /** The limits of the conflicts found so far. */
  private readonly missed = new Set<string>();

  constructor(
    private readonly checked: CheckedModel,
    private readonly queries: SolverQueries,
  ) {}

  async run(): Promise<void> {
    const failures = failuresOf(this.checked);
    if (failures.length === 0) return;
    for (const { unit, conflict } of failures)
      for (const id of elementsIn(unit, conflict)) if (this.checked.limits.includes(id)) this.missed.add(id);
    await this.relaxAll(failures);
    if (failures.length > 1) return;
    await this.grantWaits(failures[0]);
    await this.seekEachKind(failures[0]);
    await this.seekWithoutAvoiding(failures[0]);
  }

  /** Where the least changes count on avoiding a limit, greater ones are sought under which it is really met. */
  private async seekWithoutAvoiding(failure: Failure): Promise<void> {
    const avoidable = avoidableIn(failure.unit).filter(({ limit }) => this.missed.has(limit));
    if (avoidable.length === 0 || this.avoiding.length === 0) return;
    const unit = withoutAvoiding(failure.unit, avoidable);
    const unavoided = { unit, network: unit.network, conflict: (await this.queries.conflictOf(unit.network))! };
    const relaxations = await findMinimalRelaxation(unavoided, this.checked.catalog, this.queries);
    if (relaxations?.length) await this.propose(adjustmentsAsRepair(relaxations, this.checked.catalog));
    await this.seekEachKind(unavoided);
  }

  private async grantWaits(failure: Failure): Promise<void> {
    const holds = imposedIn(failure.unit, failure.conflict).filter(({ serves }) => serves.length > 0);
    for (const hold of holds.slice(0, MAX_TRIED))
      for (const repair of await waitsBefore(failure, hold, this.checked.catalog, this.queries))
        if (await this.propose(repair)) return;
  }

  private async seekEachKind(failure: Failure): Promise<void> {
    const adjustables = adjustableBoundsIn(failure.conflict, adjustableBoundsOf(failure.unit, this.checked.catalog));
    const room = ({ range, uncertain }: AdjustableBound): number => (uncertain ? range.max! - (range.min ?? 0) : 0);
    const promising = adjustables.toSorted((a, b) => room(b) - room(a) || (b.most ?? 0) - (a.most ?? 0));
    // Against a plain deadline, taking longer only helps by setting off a timer or outlasting one: a last resort.
    const tooSoon = adjustables.some(({ role, side }) => role === 'limit' && side === 'min');
    const extensions = extensionsIn(failure, this.checked.catalog);
    // One of each kind is sought before a second of any, in case the budget ends.
    for (const most of [1, MAX_PROPOSED]) {
      for (const kind of ['relax', 'shorten', 'lengthen'] as const) {
        if (kind === 'lengthen' && !tooSoon && this.count('shorten') > 0) continue;
        const alike = promising.filter((adjustable) => repairKindOf(adjustable) === kind);
        await this.tryEach(kind, most, alike, (adjustable) => this.relaxAlone(failure, adjustable));
      }
      await this.tryEach('hours', most, extensions, (extend) => extend((repair) => this.suffices(repair)));
      if (most === 1 && this.count('shorten') === 0) await this.shortenSeveral(failure);
      await this.handOverOne(failure, most);
    }
    // If a gateway among them helps only by avoiding a limit, the durations alone may still do.
    for (const kinds of [['gateway', 'activity'], ['activity']])
      if (this.count('control') === 0) await this.handOverSeveral(failure, kinds);
  }

  /** One repair that eases a bound in each conflict, and the causes of all conflicts but the first. */
  private async relaxAll(failures: Failure[]): Promise<void> {
    const { checked, queries } = this;
    const relaxed: { failure: Failure; relaxations?: Relaxation[] }[] = [];
    for (const failure of failures)
      relaxed.push({ failure, relaxations: await findMinimalRelaxation(failure, checked.catalog, queries) });
    for (const { adjustable } of relaxed.flatMap(({ relaxations = [] }) => relaxations))
      if (checked.limits.includes(adjustable.element)) this.missed.add(adjustable.element);
    const all = relaxed.flatMap(({ relaxations = [] }) => relaxations);
    if (relaxed.every(({ relaxations }) => relaxations)) await this.propose(adjustmentsAsRepair(all, checked.catalog));

    const first = relaxed[0].relaxations?.[0];
    for (const { failure, relaxations = [] } of relaxed)
      for (const relaxation of relaxations.filter((other) => other !== first)) {
        const miss = missBehind(relaxation, relaxations, failure);
        // Without diagnostics, a further cause does not count the assumptions again.
        this.furtherCauses.push(await causeOf({ ...checked, diagnostics: [] }, miss, queries, true));
      }
  }

  /** The least easing of this one bound that is enough. Nothing if a step would be left with no time at all. */
  private async relaxAlone({ unit, network }: Failure, adjustable: AdjustableBound): Promise<Repair | undefined> {
    const { bounds, most } = adjustable;
    const threshold = await this.queries.threshold(network, { bounds, least: 0, most });
    if (threshold.found !== 'edge') return undefined;
    const amount = roundAmount(threshold, unit, adjustable);
    const takesNoTime =
      adjustable.role !== 'limit' &&
      adjustable.role !== 'delay' &&
      relaxedRange(adjustable, amount)[adjustable.side] === 0;
    return takesNoTime ? undefined : adjustmentsAsRepair([{ adjustable, amount }], this.checked.catalog);
  }

  private async suffices(repair: Repair): Promise<boolean> {
    return (await checkRepairedModel(repair, this.checked, this.queries)).status === 'consistent';
  }

  /** Gateways and durations that would each do it in the agent's hands. */
  private async handOverOne(failure: Failure, most: number): Promise<void> {
    const { catalog } = this.checked;
    const asRepair = async (element: string): Promise<Repair> => controlAsRepair([element], catalog);
    await this.tryEach('control', most, controllable(failure, catalog), asRepair);
  }

  private async shortenSeveral(failure: Failure): Promise<void> {
    const relaxations = await shortenSeveral(failure, this.checked.catalog, this.queries);
    if (relaxations?.length) await this.propose(adjustmentsAsRepair(relaxations, this.checked.catalog));
  }

  /**
   * Hands several elements of these kinds to the agent: adds those of each conflict until none is left, and then takes
   * out each that is not needed.
   */
  private async handOverSeveral(failure: Failure, kinds: string[]): Promise<void> {
    const { catalog } = this.checked;
    const asRepair = (elements: string[]): Repair => controlAsRepair(elements, catalog);
    const candidatesIn = (remaining: Failure): string[] =>
      controllable(remaining, catalog).filter((id) => kinds.includes(catalog.kindOf(id)));
    let needed = candidatesIn(failure);
    for (;;) {
      if (needed.length < 1 || needed.length > MAX_TRIED) return;
      const repaired = await checkRepairedModel(asRepair(needed), this.checked, this.queries, true);
      if (repaired.status === 'consistent') break;
      const more = repaired.status === 'inconsistent' ? candidatesIn(repaired.failure) : [];
      if (more.length === 0) return;
      needed = [...needed, ...more];
    }
    for (const element of needed.toReversed()) {
      const rest = needed.filter((other) => other !== element);
      if (rest.length === 0) continue;
      const repaired = await checkRepairedModel(asRepair(rest), this.checked, this.queries);
      if (repaired.status === 'consistent') needed = rest;
    }
    await this.propose(asRepair(needed));
  }

  /** Makes and proposes a repair from each item that has not been tried, until there are `most` repairs of the kind. */
  private async tryEach<T>(
    kind: Repair['kind'],
    most: number,
    items: T[],
    make: (item: T) => Promise<Repair | undefined>,
  ): Promise<void> {
    for (const item of items.slice(0, MAX_TRIED)) {
      if (this.count(kind) >= most) return;
      if (this.tried.has(item)) continue;
      this.tried.add(item);
      const repair = await make(item);
      if (repair) await this.propose(repair);
    }
  }

  private count(kind: Repair['kind']): number {
    return this.repairs.filter((repair) => repair.kind === kind).length;
  }

  /** Lists the repair if it is new and is confirmed. Returns whether it was listed as one that really meets the limits. */
  private async propose(repair: Repair): Promise<boolean> {
    const isSame = ({ edits }: Repair): boolean => JSON.stringify(edits) === JSON.stringify(repair.edits);
    if (this.repairs.some(isSame) || this.avoiding.some(isSame)) return false;
    const confirmation = await confirmRepair(repair, [...this.missed], this.checked, this.queries);
    if (confirmation.status === 'confirmed') this.repairs.push(repair);
    if (confirmation.status === 'avoiding' && this.avoiding.length < MAX_PROPOSED)
      this.avoiding.push({ ...repair, consequence: confirmation.consequence });
    return confirmation.status === 'confirmed';
  }
}

/** The miss that remains if all the relaxations but this one are made. */
function missBehind(relaxation: Relaxation, all: Relaxation[], failure: Failure): Miss {
  const { adjustable, threshold } = relaxation;
  const network = withOtherAdjustments(failure.network, all, relaxation);
  const { bounds } = adjustable;
  return {
    ...threshold,
    unit: failure.unit,
    network,
    adjustable,
    bounds,
    conflict: threshold.conflict!,
    greatest: true,
  };
}
