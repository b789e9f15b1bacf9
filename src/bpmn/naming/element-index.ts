/** The elements of a model by id, with their names and their neighbours. */
import { originalId } from '../read/preparse/safe-ids.js';
import type { FlowNode, Limit, MessageFlow, Model, Process, Scope, SequenceFlow } from '../model.js';

type Item =
  | { type: 'process'; item: Process }
  | { type: 'node'; item: FlowNode }
  | { type: 'flow'; item: SequenceFlow }
  | { type: 'limit'; item: Limit };

/** `foreign`: it stands in another file, where no edit reaches. */
export type IndexedElement = Item & { foreign: boolean };

export type Elements = Pick<Model, 'processes' | 'limits'> & Partial<Model>;

const GATEWAYS = new Set<FlowNode['kind']>(['exclusive', 'inclusive', 'parallel', 'eventBased', 'complex']);
const EVENTS = new Set<FlowNode['kind']>(['start', 'end', 'catch', 'throw', 'boundary']);
const LONGEST_PLAIN_ID = 11;

/** Whether a tool made the id up. `Task_12` helps to tell tasks apart, and `Task_0x7k2ab` or `task#3` does not. */
export const isMadeUp = (id: string): boolean =>
  /\d/.test(id) && (originalId(id).length > LONGEST_PLAIN_ID || /^[a-z]+#\d+$/i.test(id));

export class ElementIndex {
  readonly messageFlows: MessageFlow[] = [];
  private readonly entries = new Map<string, IndexedElement>();
  private readonly incoming = new Map<string, SequenceFlow[]>();
  private readonly outgoing = new Map<string, SequenceFlow[]>();
  private readonly pools = new Map<string, string>();
  private readonly parents = new Map<string, string>();

  /** The first element with an id keeps it, so those of the model itself win over those of called files. */
  add({ processes, limits, messageFlows = [] }: Elements, foreign: boolean): void {
    const enter = (entry: Item): boolean => {
      if (this.entries.has(entry.item.id)) return false;
      this.entries.set(entry.item.id, { ...entry, foreign });
      return true;
    };
    const scopes = processes
      .filter((item) => enter({ type: 'process', item }))
      .map((process): [string, Scope] => [process.id, process]);
    for (const [parent, { nodes, flows }] of scopes) {
      for (const item of nodes) {
        if (!enter({ type: 'node', item })) continue;
        this.parents.set(item.id, parent);
        if (item.contents) scopes.push([item.id, item.contents]);
      }
      for (const item of flows) {
        if (!enter({ type: 'flow', item })) continue;
        this.incoming.set(item.target, [...this.flowsInto(item.target), item]);
        this.outgoing.set(item.source, [...this.flowsOutOf(item.source), item]);
      }
    }
    for (const { id, pool } of processes) if (pool) this.pools.set(pool.id, id);
    for (const item of limits) enter({ type: 'limit', item });
    for (const flow of messageFlows) this.messageFlows.push(flow);
  }

  get(id: string): IndexedElement | undefined {
    return this.entries.get(id);
  }

  /** In the order of the file, a scope before those inside it. */
  all<Type extends Item['type']>(type: Type): Extract<Item, { type: Type }>['item'][] {
    return [...this.entries.values()].filter((entry) => entry.type === type).map(({ item }) => item as never);
  }

  node(id: string): FlowNode | undefined {
    const entry = this.entries.get(id);
    return entry?.type === 'node' ? entry.item : undefined;
  }

  flow(id: string): SequenceFlow | undefined {
    const entry = this.entries.get(id);
    return entry?.type === 'flow' ? entry.item : undefined;
  }

  /** The limit between two elements that has this id. */
  limit(id: string): Limit | undefined {
    const entry = this.entries.get(id);
    return entry?.type === 'limit' ? entry.item : undefined;
  }

  /** The process or sub-process that a node stands in. */
  parentOf(id: string): string | undefined {
    return this.parents.get(id);
  }

  processOfPool(pool: string): string | undefined {
    return this.pools.get(pool);
  }

  flowsOutOf(id: string): SequenceFlow[] {
    return this.outgoing.get(id) ?? [];
  }

  flowsInto(id: string): SequenceFlow[] {
    return this.incoming.get(id) ?? [];
  }

  kindOf(id: string): 'activity' | 'event' | 'gateway' {
    const kind = this.node(id)?.kind ?? 'task';
    return GATEWAYS.has(kind) ? 'gateway' : EVENTS.has(kind) ? 'event' : 'activity';
  }

  isTimer(id: string): boolean {
    return this.node(id)?.events.some(({ kind }) => kind === 'timer') ?? false;
  }

  /** The name on the diagram, on one line. */
  nameOf(id: string): string | undefined {
    const entry = this.entries.get(id);
    const name = entry?.item.name?.trim() || (entry?.type === 'process' ? entry.item.pool?.name : undefined);
    return name?.replace(/\s+/g, ' ').trim() || undefined;
  }
}
