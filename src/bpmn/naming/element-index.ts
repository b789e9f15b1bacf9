/** The elements of a model by id, with their names and their neighbours. */
import { entryOf } from '../../common/entry-of.js';
import { originalId } from '../read/preparse/safe-ids.js';
import type { FlowNode, Limit, MessageFlow, Model, Process, Scope, SequenceFlow } from '../model.js';

type Item =
  | { type: 'process'; item: Process }
  | { type: 'node'; item: FlowNode }
  | { type: 'flow'; item: SequenceFlow }
  | { type: 'limit'; item: Limit };

type ItemsByType = { [Entry in Item as Entry['type']]: Entry['item'][] };

/** `foreign`: it stands in another file, where no edit reaches. */
export type IndexedElement = Item & { foreign: boolean };

const onOneLine = (name = ''): string => name && name.replace(/\s+/g, ' ').trim();
const poolOf = (entry: Item): Process['pool'] => (entry.type === 'process' ? entry.item.pool : undefined);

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
  private readonly byType: ItemsByType = { process: [], node: [], flow: [], limit: [] };
  /** The names that have been asked for. An element without one has the empty string. */
  private readonly names = new Map<string, string>();
  private readonly incoming = new Map<string, SequenceFlow[]>();
  private readonly outgoing = new Map<string, SequenceFlow[]>();
  private readonly pools = new Map<string, string>();
  private readonly parents = new Map<string, string>();

  /** The first element with an id keeps it, so those of the model itself win over those of called files. */
  add({ processes, limits, messageFlows = [] }: Elements, foreign: boolean): void {
    const enter = ({ type, item }: Item): boolean => {
      if (this.entries.has(item.id)) return false;
      this.entries.set(item.id, { type, item, foreign } as IndexedElement);
      this.byType[type].push(item as never);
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
        entryOf(this.incoming, item.target, () => []).push(item);
        entryOf(this.outgoing, item.source, () => []).push(item);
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
  all<Type extends Item['type']>(type: Type): ItemsByType[Type] {
    return this.byType[type].slice() as ItemsByType[Type];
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
    if (!entry) return undefined;
    const name = entryOf(this.names, id, () => onOneLine(entry.item.name) || onOneLine(poolOf(entry)?.name));
    return name || undefined;
  }
}
