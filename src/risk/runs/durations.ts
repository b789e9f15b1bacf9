/** How long each contingent link takes, as the model says or as has to be assumed. */
import type { Distribution } from '../../bpmn/model.js';
import type { Catalog } from '../../check/words/catalog.js';
import { orderStatistic, quantileFunctionOf, uniform, type QuantileFunction } from '../chance/quantile-function.js';
import type { EstimatedModel } from '../model/estimated-model.js';
import type { CompiledNetwork, CompiledLink } from './compiled-network.js';

export class Durations {
  /** By link. Absent for an event that need not come, which chance-events.ts times. */
  readonly quantileFunctions: (QuantileFunction | undefined)[];
  /** The links whose length is left to chance. */
  readonly varying: CompiledLink[] = [];
  /** The elements whose times are taken to be spread evenly. */
  readonly assumed = new Set<string>();
  /** The elements that wait for a message which is sent in this unit. */
  private readonly receivers: Set<string>;

  constructor(
    private readonly network: CompiledNetwork,
    private readonly estimated: EstimatedModel,
  ) {
    const present = new Set(network.unit.visits.map(({ element }) => element));
    const messages = estimated.model.messageFlows.filter(({ source }) => present.has(source));
    this.receivers = new Set(messages.map(({ target }) => target));
    this.quantileFunctions = network.links.map((link) => this.quantileFunctionOf(link));
  }

  private quantileFunctionOf(compiled: CompiledLink): QuantileFunction | undefined {
    const { catalog } = this.estimated;
    const { min, element = '' } = compiled.link;
    // A message that another pool sends comes at once, unless its event says how long that takes.
    const max = compiled.link.max ?? (this.receivers.has(element) ? (catalog.rangeOf(element).max ?? min) : undefined);
    if (max === undefined) return undefined;
    if (min >= max || this.network.unit.roles.contingentLinks[compiled.number] === 'order') return () => min;

    this.varying.push(compiled);
    const distribution = distributionOf(element, catalog);
    if (!distribution) this.assumed.add(element);
    const timeAt = distribution ? quantileFunctionOf(distribution, min, max) : uniform(min, max);
    return this.forAllInstances(element, timeAt);
  }

  /** The translation has one link for all parallel instances of a task. It ends once enough of them have. */
  private forAllInstances(element: string, timeAt: QuantileFunction): QuantileFunction {
    const { catalog, options } = this.estimated;
    const repetition = catalog.node(element)?.repetition;
    if (repetition?.kind !== 'parallel') return timeAt;
    const { count = (options.maxRepeats ?? 1) + 1, completesAfter = count } = repetition;
    return orderStatistic(timeAt, Math.max(1, completesAfter), count);
  }
}

export const distributionOf = (element: string, catalog: Catalog): Distribution | undefined =>
  (catalog.node(element) ?? catalog.flow(element))?.distribution;
