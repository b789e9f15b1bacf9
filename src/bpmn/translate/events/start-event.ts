/** A scope begins at the start event that the environment picks or, without any, at all nodes that nothing leads to. */
import type { FlowNode, ModelElement, Scope } from '../../model.js';
import type { TranslationContext } from '../context.js';
import type { Token } from '../draft/draft.js';
import { chooseOne } from '../gateways/choice.js';
import type { Arrival } from '../tokens.js';

/** The nodes at which a scope begins, each with its token. */
export type Entries = Map<FlowNode, Arrival>;

export function pickStart(context: TranslationContext, owner: ModelElement, scope: Scope, start: Token): Entries {
  const { entries } = context.lookup.graphOf(scope);
  const options = entries.map((element) => ({ element }));
  const tokens = entries[0]?.kind === 'start' ? chooseOne(context, start, owner, 'environment', options) : [];
  return new Map(entries.map((node, index) => [node, { ...(tokens[index] ?? start), state: 'begun' }]));
}
