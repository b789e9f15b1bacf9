/** The solver's strategies for a unit, in which as few steps are held back as can be. */
import { eased } from '../../analysis/bounds.js';
import type { BoundReference } from '../../analysis/question.js';
import type { Diagnostic } from '../../bpmn/diagnostic.js';
import type { Unit } from '../../bpmn/translation.js';
import { findHolds } from '../../check/holds/must-wait.js';
import { avoidableIn, withoutAvoiding } from '../../check/limits/avoided.js';
import { withoutLimits } from '../../check/limits/dropping.js';
import { unlessUnfinished, type SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import type { Network } from '../../network/network.js';
import type { Strategy } from '../../solver/strategy/strategy.js';

export interface FoundStrategy {
  /** The unit to play it in, with the limits as they are stated. */
  unit: Unit;
  strategy: Strategy;
  /** The steps that it holds back. */
  diagnostics: Diagnostic[];
}

type Variant = (unit: Unit) => Network;

export class StrategyFinder {
  constructor(
    private readonly unit: Unit,
    private readonly targets: ReadonlySet<string>,
    private readonly catalog: Catalog,
    private readonly queries: SolverQueries,
  ) {}

  /** One that meets every limit in every case. It may not avoid a limit that has a target. */
  forAllLimits(): Promise<FoundStrategy | undefined> {
    return unlessUnfinished(() => this.strategyOf((unit) => this.unavoided(unit)));
  }

  /** One that meets the limits without a target in every case, and keeps the worst miss of the others least. */
  forExactLimits(): Promise<FoundStrategy | undefined> {
    return unlessUnfinished(async () => {
      const bounds = this.boundsOfTargets();
      const threshold = await this.queries.threshold(this.unavoided(this.unit), { bounds, least: 0 });
      if (threshold.found === 'never') return this.strategyOf((unit) => withoutLimits(unit, this.targets));
      return this.strategyOf((unit) =>
        eased(this.unavoided(unit), bounds, threshold.found === 'edge' ? threshold.amount : 0),
      );
    });
  }

  private unavoided(unit: Unit): Network {
    const avoidable = avoidableIn(unit).filter(({ limit }) => this.targets.has(limit));
    return withoutAvoiding(unit, avoidable).network;
  }

  private boundsOfTargets(): BoundReference[] {
    const { network, roles } = this.unit;
    return network.constraints.flatMap((constraint, index) => {
      if (roles.constraints[index] !== 'limit' || !this.targets.has(constraint.element!)) return [];
      const sides = (['min', 'max'] as const).filter((side) => constraint[side] !== undefined);
      return sides.map((side): BoundReference => ({ list: 'constraints', index, side }));
    });
  }

  /** The variant is made of both of the unit's networks, in which the limits have the same positions. */
  private async strategyOf(variant: Variant): Promise<FoundStrategy | undefined> {
    const { unit, queries } = this;
    const network = variant(unit);
    if (!(await queries.holds(network))) return undefined;
    const prompt = unit.prompt && { ...unit.prompt, network: variant({ ...unit, ...unit.prompt }) };
    const holding = await findHolds({ ...unit, network, prompt }, this.catalog, queries);
    const strategy = await queries.strategyOf(holding.unit.network);
    const played = holding.unit.network === network ? unit : { ...unit, ...unit.prompt };
    return { unit: played, strategy, diagnostics: holding.diagnostics };
  }
}
