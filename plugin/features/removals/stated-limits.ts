/** All limits of the open document in words, so that they can still be named once they are gone. */
import type { TimeRange } from '../../../src/bpmn/model.js';
import { hasBound } from '../../../src/bpmn/time/range.js';
import type { Semantic, Translate } from '../../bpmn-js.js';
import { limitText } from '../../ui/words.js';
import { CONSTRAINT } from '../model/document.js';
import type { OntimeModel } from '../model/model.js';
import { conditionsOf } from '../references/retarget.js';

export interface StatedLimit {
  text: string;
  /** How many conditions narrow the runs in which it applies. */
  conditions: number;
}

/** By id. A constraint that has no id is its own key. */
export function statedLimits(model: OntimeModel, t: Translate): Map<string | Semantic, StatedLimit> {
  const { limits, processes } = model.reading.model;
  const stated = new Map<string | Semantic, StatedLimit>();
  const add = (key: string | Semantic, name: string, range: TimeRange = {}, conditions = 0): void =>
    void stated.set(key, { text: limitText(name, range), conditions });
  const between = (from = '', to = ''): string =>
    t('From {from} to {to}', { from: model.nameOf(from), to: model.nameOf(to) });

  // These are taken from the document, since the model leaves out one that has a mistake.
  const ranges = new Map(limits.map((limit) => [limit.id, limit]));
  for (const limit of model.contents.hosts.keys()) {
    const name = limit.name || between(limit.get('from'), limit.get('to'));
    add(limit.id ?? limit, name, ranges.get(limit.id), conditionsOf(limit.get('when')).length);
  }
  for (const limit of limits) {
    const written = model.find(limit.id);
    if (limit.dueDateSetting) add(limit.id, t('Due date of {name}', { name: model.nameOf(limit.to) }), limit);
    else if (written && !written.$instanceOf(CONSTRAINT))
      add(limit.id, limit.name ?? between(limit.from, limit.to), limit);
  }
  const addWhole = (id: string, range: TimeRange): unknown =>
    hasBound(range) && add(id, t('All of {name}', { name: model.nameOf(id) }), range);
  for (const { id, limit } of processes) addWhole(id, limit);
  for (const { id, range, contents } of model.reading.nodes.values()) if (contents) addWhole(id, range);
  return stated;
}
