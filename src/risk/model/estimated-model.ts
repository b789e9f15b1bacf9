/**
 * The model that estimates are made on. The translation goes by ranges, for example when it leaves out a timer that
 * cannot fire. So here each range is made to hold all the times that its distribution gives.
 */
import { changeModel, hasContents, type CallingModel } from '../../bpmn/change-model.js';
import type { Distribution, FlowNode, Model, Scope, SequenceFlow, TimeRange } from '../../bpmn/model.js';
import { calendarsOf, sideOf } from '../../bpmn/time/range.js';
import { eventDefinitionOf } from '../../bpmn/translate/graph/graph.js';
import { translateInto } from '../../check/translate-into.js';
import type { TranslateOptions, Translation } from '../../bpmn/translation.js';
import { Catalog } from '../../check/words/catalog.js';
import { supportOf } from '../chance/quantile-function.js';

export type StatedModel = CallingModel & Pick<TranslateOptions, 'start'>;

export interface EstimatedModel {
  model: Model;
  options: TranslateOptions;
  catalog: Catalog;
  translation: Translation;
}

/** `repeats` gives some flows that have no bound the number of times for which they are followed. */
export function estimatedModelOf(
  stated: StatedModel,
  maxRepeats: number | undefined,
  repeats: ReadonlyMap<string, number> = new Map(),
): EstimatedModel {
  const uncertain = new Set<string>();
  const receivers = new Set(stated.model.messageFlows.map(({ target }) => target));
  const { model, findProcess } = changeModel(stated, {
    node(node, scope) {
      const isSpread = node.distribution && node.control !== 'agent' && !hasContents(node, stated);
      // The time at a gateway is the agent's unless the translator is told otherwise.
      if (isSpread) uncertain.add(node.id);
      const spread = isSpread ? { ...node, range: rangeFor(node.distribution!, node.range) } : node;
      return decidedByShares(spread, scope, receivers);
    },
    flow: (flow) => ({ ...spreadFlow(flow), ...(repeats.has(flow.id) && { maxRepeats: repeats.get(flow.id) }) }),
  });
  const catalog = new Catalog(model);
  const options = { maxRepeats, start: stated.start, findProcess, uncertain };
  return { model, options, catalog, translation: translateInto(catalog, model, options) };
}

/**
 * Quantiles tell what has happened, also outside the range. Any other distribution is cut off at the range's ends. Each
 * counts on the clock of the range's `max`. No range gets narrower, so that a strategy also holds for the stated model.
 */
function rangeFor(distribution: Distribution, range: TimeRange): TimeRange {
  const support = supportOf(distribution);
  const calendar = range.max === undefined ? range.minCalendar : range.maxCalendar;
  const onItsClock = calendarsOf({ minCalendar: calendar, maxCalendar: calendar });
  const { min = 0, max = Math.max(min, support.max) } = range;
  if (distribution.kind !== 'quantiles') return { ...onItsClock, ...range, min, max };
  return { ...onItsClock, min: Math.min(min, support.min), max: Math.max(max, support.max) };
}

/** A wait that has a distribution is not the agent's to pick, unless the model says that it is. */
function spreadFlow(flow: SequenceFlow): SequenceFlow {
  if (!flow.distribution || flow.control === 'agent') return flow;
  return { ...flow, control: 'environment', delay: rangeFor(flow.distribution, flow.delay) };
}

const isTimer = (node: FlowNode): boolean => eventDefinitionOf(node, 'timer') !== undefined;

/**
 * Shares on the flows out of an event-based gateway say which event wins, and the times of its messages then say only
 * when a winner comes. So against a timer a message need not come, and without one the gateway is a plain choice.
 */
function decidedByShares(node: FlowNode, scope: Scope, receivers: ReadonlySet<string>): FlowNode {
  const mayBeBehind = (node.kind === 'catch' || node.kind === 'receive') && node.range.max !== undefined;
  if (node.kind !== 'eventBased' && !mayBeBehind) return node;
  const nodeOf = (id?: string): FlowNode | undefined => scope.nodes.find((other) => other.id === id);
  const gateway = mayBeBehind ? nodeOf(scope.flows.find(({ target }) => target === node.id)?.source) : node;
  if (gateway?.kind !== 'eventBased' || gateway.control === 'agent') return node;
  const flows = scope.flows.filter(({ source }) => source === gateway.id);
  const events = flows.map(({ target }) => nodeOf(target)!);
  if (flows.every(({ share }) => share === undefined) || events.some(({ id }) => receivers.has(id))) return node;
  if (!events.some(isTimer)) return node === gateway ? { ...node, kind: 'exclusive' } : node;
  if (node === gateway || isTimer(node)) return node;
  const { min = 0, max } = node.range;
  return {
    ...node,
    range: sideOf(node.range, 'min'),
    distribution: node.distribution ?? { kind: 'uniform', min, max: max! },
  };
}
