/** A scope begins at the start event that the environment picks or, without any, at all nodes that nothing leads to. */
import type { FlowNode, ModelElement, Scope } from '../../model.js';
import { addDuration } from '../activities/duration.js';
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

/**
 * A calendar on the start event of a case says when cases come. On any other start event, the token has come already,
 * and waits until the calendar opens.
 */
export function startWhileOpen(context: TranslationContext, node: FlowNode, start: Token): Token {
  const { draft, hosts, processes } = context;
  const { calendar } = node;
  if (!calendar) return start;
  if (hosts.length > 0 || draft.points[0].element !== processes[0].id)
    return addDuration(context, start, node, { ...node.range, min: 0, max: 0 });
  draft.starts.push({ runs: start.runs, calendar });
  return start;
}
