/** Names the flows of a model by their ends, so that no two have the same name. */
import type { Model, SequenceFlow } from '../../bpmn/model.js';
import type { Catalog } from '../../check/words/catalog.js';
import { grouped } from '../../common/grouped.js';
import { elementsOf } from '../match.js';

/** A source without a telling name is left out. Where names then clash it is given after all, and at last the flow's id. */
export function flowNamesIn(model: Model, catalog: Catalog): Map<SequenceFlow, string> {
  const arrow = ({ id }: SequenceFlow): string => `→ ${catalog.label(catalog.destination(id))}`;
  const full = (flow: SequenceFlow): string => `${catalog.label(flow.source)} ${arrow(flow)}`;
  const isTelling = (id: string): boolean =>
    Boolean(catalog.nameOf(id)) || (catalog.label(id) !== id && !catalog.isKnownByWhatFollows(id));
  const withId = (flow: SequenceFlow): string => `${full(flow)} (${flow.id})`;

  const { flows } = elementsOf(model.processes);
  const names = new Map(flows.map((flow) => [flow, isTelling(flow.source) ? full(flow) : arrow(flow)]));
  for (const longer of [full, withId])
    for (const alike of grouped(flows, (flow) => names.get(flow)).values())
      if (alike.length > 1) for (const flow of alike) names.set(flow, longer(flow));
  return names;
}
