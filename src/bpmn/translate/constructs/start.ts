/** How a scope begins: at the start event that the environment picks, or at all nodes that nothing leads to. */
import type { FlowNode, ModelElement, Scope } from '../../model.js';
import type { Token } from '../draft/draft.js';
import type { Arrival, Frame } from '../frame.js';
import { chooseOne } from './choice.js';

export type Entries = Map<FlowNode, Arrival>;

export function pickStart(frame: Frame, owner: ModelElement, scope: Scope, start: Token): Entries {
  const { entries } = frame.library.graphOf(scope);
  const options = entries.map((element) => ({ element }));
  const tokens = entries[0]?.kind === 'start' ? chooseOne(frame, start, owner, 'environment', options) : [];
  return new Map(entries.map((node, index) => [node, { ...(tokens[index] ?? start), state: 'begun' }]));
}
