/**
 * Edits that make a model consistent. Their sizes are found on the network; none is proposed before it has been made in
 * the model, translated and checked. Whatever cures the whole must break every conflict, so one conflict names them all.
 */
import { stopsCheck } from '../../bpmn/diagnostic.js';
import { translate } from '../../bpmn/translate/translate.js';
import type { Unit } from '../../bpmn/translation.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import { failuresOf, type Failure } from '../cause/cause.js';
import type { CheckedModel } from '../../check/check-model.js';
import { controllable } from './controllable.js';
import {
  adjustableBoundsIn,
  adjustableBoundsOf,
  elementsIn,
  roundAmount,
  relaxedRange,
  type AdjustableBound,
} from '../../check/adjustable-bounds.js';
import { applyEdits } from './edits.js';
import type { Repair, Repairs } from '../../check/findings.js';
import { waitsBefore } from './grant-wait.js';
import { imposedIn } from '../../check/holds/prompt-game.js';
import { avoidableIn, withoutAvoiding } from '../../check/limits/avoided.js';
import { consequenceOf } from './avoiding-repair.js';
import { findMinimalRelaxation, withRelaxations, type Relaxation } from './minimal-relaxation.js';
import { controlAsRepair, repairKindOf, relaxationsAsRepair } from './repair-words.js';
import { shortenSeveral } from './shorten-several.js';
import { causeOf } from '../cause/describe-miss.js';

/** For each kind of repair, how many are proposed at most, and how many are tried. */
const MAX_PROPOSED = 3;
const MAX_TRIED = 12;

const KINDS: Repair['kind'][] = ['relax', 'shorten', 'lengthen', 'control'];

/** The best of each kind come first. */
export async function findRepairs(checked: CheckedModel, options?: BudgetOptions): Promise<Repairs> {
  const search = new RepairSearch(checked, new SolverQueries(checked, options));
  const complete = (await unlessUnfinished(() => search.run().then(() => true))) ?? false;
  const leads = (repair: Repair): boolean => search.repairs.find(({ kind }) => kind === repair.kind) === repair;
  const rank = (repair: Repair): number => (leads(repair) ? 0 : KINDS.length) + KINDS.indexOf(repair.kind);
  const repairs = search.repairs.toSorted((a, b) => rank(a) - rank(b));
  return { repairs, avoiding: search.avoiding, furtherCauses: search.furtherCauses, complete };
}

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
    if (relaxations?.length) await this.propose(relaxationsAsRepair(relaxations, this.checked.catalog));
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
    // One of each kind is sought before a second of any, in case the budget ends.
    for (const most of [1, MAX_PROPOSED]) {
      for (const kind of ['relax', 'shorten', 'lengthen'] as const) {
        if (kind === 'lengthen' && !tooSoon && this.count('shorten') > 0) continue;
        const alike = promising.filter((adjustable) => repairKindOf(adjustable) === kind);
        await this.tryEach(kind, most, alike, (adjustable) => this.relaxAlone(failure, adjustable));
      }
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
    for (const failure of failures) relaxed.push({ failure, relaxations: await findMinimalRelaxation(failure, checked.catalog, queries) });
    for (const { adjustable } of relaxed.flatMap(({ relaxations = [] }) => relaxations))
      if (checked.limits.includes(adjustable.element)) this.missed.add(adjustable.element);
    if (relaxed.every(({ relaxations }) => relaxations))
      await this.propose(
        relaxationsAsRepair(
          relaxed.flatMap(({ relaxations }) => relaxations!),
          checked.catalog,
        ),
      );

    for (const { failure, relaxations = [] } of relaxed)
      for (const relaxation of relaxations) {
        const { adjustable, threshold } = relaxation;
        if (relaxation === relaxed[0].relaxations?.[0]) continue;
        const network = withRelaxations(
          failure.network,
          relaxations.filter((other) => other !== relaxation),
        );
        const miss = {
          ...threshold,
          unit: failure.unit,
          network,
          adjustable,
          bounds: adjustable.bounds,
          conflict: threshold.conflict!,
          greatest: true,
        };
        this.furtherCauses.push(await causeOf({ ...checked, diagnostics: [] }, miss, queries, true));
      }
  }

  private async relaxAlone({ unit, network }: Failure, adjustable: AdjustableBound): Promise<Repair | undefined> {
    const { bounds, most } = adjustable;
    const threshold = await this.queries.threshold(network, { bounds, least: 0, most });
    if (threshold.found !== 'edge') return undefined;
    const amount = roundAmount(threshold, unit, adjustable);
    const vanishes = adjustable.role !== 'limit' && adjustable.role !== 'delay' && relaxedRange(adjustable, amount)[adjustable.side] === 0;
    return vanishes ? undefined : relaxationsAsRepair([{ adjustable, amount }], this.checked.catalog);
  }

  /** Gateways and durations that would each do it in the agent's hands. */
  private async handOverOne(failure: Failure, most: number): Promise<void> {
    const { catalog } = this.checked;
    const asRepair = async (element: string): Promise<Repair> => controlAsRepair([element], catalog);
    await this.tryEach('control', most, controllable(failure, catalog), asRepair);
  }

  private async shortenSeveral(failure: Failure): Promise<void> {
    const relaxations = await shortenSeveral(failure, this.checked.catalog, this.queries);
    if (relaxations?.length) await this.propose(relaxationsAsRepair(relaxations, this.checked.catalog));
  }

  /** A set of them that needs every member. */
  private async handOverSeveral(failure: Failure, kinds: string[]): Promise<void> {
    const { catalog } = this.checked;
    const asRepair = (elements: string[]): Repair => controlAsRepair(elements, catalog);
    const candidatesIn = (its: Failure): string[] =>
      controllable(its, catalog).filter((id) => kinds.includes(catalog.kindOf(id)));
    let needed = candidatesIn(failure);
    for (;;) {
      if (needed.length < 1 || needed.length > MAX_TRIED) return;
      const left = await this.failureIn(this.unitsAfter(asRepair(needed)), true);
      if (!left) break;
      const more = left === 'broken' ? [] : candidatesIn(left);
      if (more.length === 0) return;
      needed = [...needed, ...more];
    }
    for (const element of needed.toReversed()) {
      const rest = needed.filter((other) => other !== element);
      if (rest.length > 0 && !(await this.failureIn(this.unitsAfter(asRepair(rest))))) needed = rest;
    }
    await this.propose(asRepair(needed));
  }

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

  /** Confirms the repair and lists it. Returns whether the limits are really met with it. */
  private async propose(repair: Repair): Promise<boolean> {
    const { checked, queries } = this;
    const isSame = ({ edits }: Repair): boolean => JSON.stringify(edits) === JSON.stringify(repair.edits);
    const isForeign = repair.edits.some(({ element }) => checked.catalog.get(element)!.foreign);
    if (isForeign || this.repairs.some(isSame) || this.avoiding.some(isSame)) return false;
    const units = this.unitsAfter(repair);
    if (await this.failureIn(units)) return false;
    const consequence = await consequenceOf(repair, units!, [...this.missed], checked, queries);
    if (!consequence) this.repairs.push(repair);
    else if (this.avoiding.length < MAX_PROPOSED) this.avoiding.push({ ...repair, consequence });
    return !consequence;
  }

  /** Nothing if the model cannot be checked once the edits are made. */
  private unitsAfter({ edits }: Repair): Unit[] | undefined {
    const { units, diagnostics } = translate(applyEdits(this.checked.model, edits), this.checked.options);
    return diagnostics.some(stopsCheck) ? undefined : units;
  }

  /** What is still wrong: nothing, a conflict, or that the model cannot be checked. */
  private async failureIn(units: Unit[] | undefined, shrunken = false): Promise<Failure | 'broken' | undefined> {
    if (!units) return 'broken';
    for (const unit of units) {
      const conflict = await this.queries.conflictOf(unit.network, shrunken);
      if (conflict) return { unit, network: unit.network, conflict };
    }
    return undefined;
  }
}
