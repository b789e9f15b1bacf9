/** A result for each limit. */
import type { Unit } from '../../bpmn/translation.js';
import type { CheckedModel, CheckedUnit, OpenLimit } from '../../check/checked-model.js';
import type { LimitResult, LimitResults, Sentence } from '../../check/findings.js';
import { avoidableIn, avoidedInWords, isAvoided } from '../../check/limits/avoided.js';
import { withoutLimits } from '../../check/limits/dropping.js';
import { budgetOf, openIn, openInWords, openLimitOf } from '../../check/limits/open.js';
import { STATUSES_WORST_FIRST } from '../../check/limits/statuses.js';
import { SolverQueries, unlessUnfinished, type BudgetOptions } from '../../check/solver-queries.js';
import { summarize } from '../../check/summary.js';
import { capitalized, listed, say } from '../../check/words/sentence.js';
import { missOf } from '../cause/miss.js';
import { LimitSorter, missedInWords } from './failing-limits.js';

export async function findLimitResults(checked: CheckedModel, options?: BudgetOptions): Promise<LimitResults> {
  const { verdict, limits, units, catalog } = checked;
  const queries = new SolverQueries(checked, options);
  const found: LimitResult[] = [];
  let complete = true;
  for (const entry of verdict === 'invalid' ? [] : units) {
    const results = new UnitResults(checked, entry, queries);
    complete = ((await unlessUnfinished(() => results.find())) ?? false) && complete;
    found.push(...results.all());
  }
  // A limit in a process that is called from several others gets the worst of its results.
  found.sort((a, b) => rankOf(a) - rankOf(b) || (a.budget ?? 0) - (b.budget ?? 0));
  const isChecked = verdict !== 'invalid' && !checked.diagnostics.some(({ blocking }) => blocking);
  const results = limits.map((limit): LimitResult => {
    const subject = catalog.limitWithRange(limit);
    const otherwise = isChecked
      ? resultOf(limit, 'met', say`${subject} never applies`)
      : resultOf(limit, 'unknown', say`${subject} could not be checked`);
    return found.find((result) => result.limit === limit) ?? otherwise;
  });
  const open = checked.open.map((item) => ({ ...item, budget: results[limits.indexOf(item.limit)]?.budget }));
  return { results, summary: verdict === 'consistent' ? summarize({ ...checked, open }) : checked.summary, complete };
}

/** The verdict's sentence with the time that is left for untimed steps, as far as the budget goes. */
export async function summaryWithBudgets(checked: CheckedModel, options?: BudgetOptions): Promise<Sentence> {
  const queries = new SolverQueries(checked, options);
  const open: OpenLimit[] = checked.open.map((item) => ({ ...item }));
  await unlessUnfinished(async () => {
    for (const item of open) {
      const budgets: number[] = [];
      for (const { unit } of checked.units)
        for (const dependence of openIn(unit).filter(({ limit }) => limit === item.limit))
          budgets.push((await budgetOf(unit, dependence, queries)) ?? Infinity);
      if (budgets.some(Number.isFinite)) item.budget = Math.min(...budgets);
    }
  });
  return summarize({ ...checked, open });
}

const rankOf = ({ status }: LimitResult): number => STATUSES_WORST_FIRST.indexOf(status);

function resultOf(limit: string, status: LimitResult['status'], claim: Sentence, more?: object): LimitResult {
  return { limit, status, ...more, text: capitalized(say`${claim}.`) };
}

/** The results of one unit's limits. If the budget ends during `find`, `all` still gives what was found by then. */
class UnitResults {
  private readonly results = new Map<string, LimitResult>();
  private readonly limits: string[];
  private sorter?: LimitSorter;

  constructor(
    private readonly checked: CheckedModel,
    private readonly entry: CheckedUnit,
    private readonly queries: SolverQueries,
  ) {
    const elements = new Set(entry.unit.network.constraints.map(({ element }) => element));
    this.limits = checked.limits.filter((limit) => elements.has(limit));
  }

  /** Returns whether every limit got its result. */
  async find(): Promise<boolean> {
    const { unit, result } = this.entry;
    if (result?.verdict === 'consistent') return this.findHolding(unit, []);
    if (result?.verdict !== 'inconsistent') return true;
    this.sorter = new LimitSorter(
      this.checked,
      { unit, network: unit.network, conflict: result.conflict },
      this.queries,
    );
    await this.sorter.sort();
    await this.sorter.findFurtherConflicts();
    const { failing } = this.sorter;
    const rest = { ...unit, network: withoutLimits(unit, failing) };
    return (await this.queries.holds(rest.network)) && this.findHolding(rest, failing);
  }

  all(): LimitResult[] {
    const { catalog } = this.checked;
    for (const missed of this.sorter?.missed ?? []) {
      const { limit, by } = missed;
      this.results.set(
        limit,
        resultOf(limit, 'missed', missedInWords(missed, catalog), by && { miss: missOf(by.threshold) }),
      );
    }
    for (const [limit, others] of this.sorter?.conflicting ?? []) {
      const otherLimits = listed(
        others.map((other) => catalog.mentionLimit(other)),
        'and',
        2,
      );
      const claim = say`${catalog.limitWithRange(limit)} can be met alone, but not together with ${otherLimits}`;
      this.results.set(limit, resultOf(limit, 'conflicting', claim));
    }
    const unknown = (limit: string): LimitResult =>
      resultOf(limit, 'unknown', say`there was no time to judge ${catalog.limitWithRange(limit)}`);
    return this.limits.map((limit) => this.results.get(limit) ?? unknown(limit));
  }

  /**
   * Tells met, open and avoided limits apart in a consistent unit, from which the limits of `failing` are dropped. What
   * takes no check is settled first.
   */
  private async findHolding(unit: Unit, failing: string[]): Promise<boolean> {
    const { checked, queries, results } = this;
    const { catalog } = checked;
    const [open, avoidable] = [openIn(unit), avoidableIn(unit)];
    const settle = (limit: string): void => {
      const dependence = open.find((item) => item.limit === limit);
      if (dependence) this.noteOpen(openLimitOf(dependence));
      else results.set(limit, resultOf(limit, 'met', say`${catalog.limitWithRange(limit)} is met`));
    };
    const limits = this.limits.filter((limit) => !failing.includes(limit));
    const doubtful = avoidable.filter(({ limit }) => limits.includes(limit));
    for (const limit of limits) if (!doubtful.some((item) => item.limit === limit)) settle(limit);

    for (const dependence of doubtful) {
      const { limit } = dependence;
      if (!(await isAvoided(unit, dependence, checked.limits, queries))) settle(limit);
      else results.set(limit, resultOf(limit, 'avoided', avoidedInWords(dependence, catalog)));
    }
    for (const dependence of open.filter(({ limit }) => results.get(limit)?.status === 'open'))
      this.noteOpen({ ...openLimitOf(dependence), budget: await budgetOf(unit, dependence, queries) });
    return true;
  }

  private noteOpen(open: OpenLimit): void {
    const { limit, untimed, budget } = open;
    const more = { untimed, ...(budget !== undefined && { budget }) };
    this.results.set(limit, resultOf(limit, 'open', openInWords(open, this.checked.catalog), more));
  }
}
