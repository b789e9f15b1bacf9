/** What kind of thing a node is, in a word or two of BPMN. */
import type { FlowNode } from '../model.js';
import type { ElementIndex } from './element-index.js';

const NOUNS: Partial<Record<FlowNode['kind'], string>> = {
  start: 'start event',
  end: 'end event',
  task: 'task',
  receive: 'task',
  call: 'call activity',
  subProcess: 'sub-process',
  eventSubProcess: 'event sub-process',
  adHoc: 'sub-process',
  transaction: 'transaction',
};
const JOINS: Partial<Record<FlowNode['kind'], string>> = {
  exclusive: 'merge',
  inclusive: 'inclusive join',
  parallel: 'parallel join',
};

export function onlyJoins(id: string, index: ElementIndex): boolean {
  return index.kindOf(id) === 'gateway' && index.flowsInto(id).length > 1 && index.flowsOutOf(id).length < 2;
}

export function nounOf({ id, kind, events }: FlowNode, index: ElementIndex): string {
  if (index.isTimer(id)) return 'timer';
  if (index.kindOf(id) === 'gateway') {
    if (onlyJoins(id, index)) return JOINS[kind] ?? 'gateway';
    if (kind !== 'parallel') return 'gateway';
    return index.flowsInto(id).length > 1 ? 'parallel gateway' : 'parallel split';
  }
  const trigger = events.length === 1 ? `${events[0].kind.replace('compensate', 'compensation')} ` : '';
  return NOUNS[kind] ?? `${trigger}event`;
}
