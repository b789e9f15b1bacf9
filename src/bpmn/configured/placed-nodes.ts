/** The flow nodes of a model, each with what decides which entries of a configuration can be for it. */
import { grouped } from '../../common/grouped.js';
import { nameKey } from '../../common/name-key.js';
import type { FlowNode, Model, Process, Scope, SequenceFlow } from '../model.js';
import { hasBound } from '../time/range.js';
import { RAISED } from '../times-table/entries.js';

export interface PlacedNode {
  node: FlowNode;
  process: Process;
  /** The names of the sub-processes, the process and the pool around it, the innermost first. */
  holders: string[];
  outgoing: SequenceFlow[];
  waitsForMessage: boolean;
  /** Whether it is an event that need not come at all: one on a boundary, or behind an event-based gateway. */
  mayNotCome: boolean;
}

const ACTIVITIES: FlowNode['kind'][] = ['task', 'receive', 'call', 'subProcess', 'transaction', 'adHoc'];
const CHOICES: FlowNode['kind'][] = ['exclusive', 'inclusive', 'complex'];

/** A process also goes by the name of its pool. */
export function namesOf({ name, pool }: Pick<Process, 'name' | 'pool'>): string[] {
  const names = [name ?? [], pool?.name ?? []].flat();
  return names.filter((each, at) => at === 0 || nameKey(each) !== nameKey(names[0]));
}

export function placedNodesOf({ processes, messageFlows }: Model): PlacedNode[] {
  const addressed = new Set(messageFlows.map(({ target }) => target));
  const within = ({ nodes, flows }: Scope, process: Process, holders: string[]): PlacedNode[] => {
    const outgoing = grouped(flows, ({ source }) => source);
    const races = nodes.filter(({ kind }) => kind === 'eventBased');
    const racing = new Set(races.flatMap(({ id }) => outgoing.get(id) ?? []).map(({ target }) => target));
    return nodes.flatMap((node) => {
      const mayNotCome = node.kind === 'boundary' || racing.has(node.id);
      const waitsForMessage = node.kind === 'receive' || (isActivity(node) && addressed.has(node.id));
      const inner = node.contents ? within(node.contents, process, [...namesOf(node), ...holders]) : [];
      return [{ node, process, holders, outgoing: outgoing.get(node.id) ?? [], waitsForMessage, mayNotCome }, ...inner];
    });
  };
  return processes.flatMap((process) => within(process, process, namesOf(process)));
}

export const isActivity = ({ kind }: FlowNode): boolean => ACTIVITIES.includes(kind);

export const isWait = ({ kind, events }: FlowNode): boolean =>
  (kind === 'catch' || kind === 'boundary') && !events.some((event) => RAISED.includes(event.kind));

export const isChoice = ({ node, outgoing }: PlacedNode): boolean => CHOICES.includes(node.kind) && outgoing.length > 1;

/** Whether the model says how long it takes: by a range, a distribution, its contents, or the process that it calls. */
export const hasOwnTime = ({ range, distribution, contents, calls }: FlowNode): boolean =>
  hasBound(range) || !!distribution || !!contents || calls !== undefined;
