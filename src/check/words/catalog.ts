/** The elements of a model by id, and what to call them. */
import { isBetweenRounds } from '../../bpmn/between-rounds.js';
import type { FlowNode, Limit, Model, Process, TimeRange, Scope, SequenceFlow } from '../../bpmn/model.js';
import { sideOf } from '../../bpmn/time/range.js';
import { STOP } from '../../bpmn/translation.js';
import type { Part, Sentence } from '../findings.js';
import { listed, plainText, rangeInWords, say } from './sentence.js';

type Item =
  | { type: 'process'; item: Process }
  | { type: 'node'; item: FlowNode }
  | { type: 'flow'; item: SequenceFlow }
  | { type: 'limit'; item: Limit };

/** `foreign`: it stands in another file, where no edit reaches. */
type Entry = Item & { foreign: boolean };

const GATEWAYS = new Set<FlowNode['kind']>(['exclusive', 'inclusive', 'parallel', 'eventBased', 'complex']);
const EVENTS = new Set<FlowNode['kind']>(['start', 'end', 'catch', 'throw', 'boundary']);
const MAX_NAME_LENGTH = 60;
const MAX_MENTIONED = 3;

export class Catalog {
  private readonly entries = new Map<string, Entry>();
  private readonly incoming = new Map<string, SequenceFlow[]>();
  private readonly outgoing = new Map<string, SequenceFlow[]>();
  /** For the start event of an event sub-process, that sub-process. */
  private readonly triggered = new Map<string, string>();
  private readonly namelessLimits: Limit[] = [];
  private processes = 0;

  constructor(model: Model) {
    this.add(model, false);
  }

  /** The first element with an id keeps it, so those of the model itself win over those of called files. */
  add({ processes, limits }: Pick<Model, 'processes' | 'limits'>, foreign: boolean): void {
    const enter = (entry: Item): boolean => {
      if (this.entries.has(entry.item.id)) return false;
      this.entries.set(entry.item.id, { ...entry, foreign });
      return true;
    };
    const scopes: Scope[] = processes.filter((item) => enter({ type: 'process', item }));
    this.processes += scopes.length;
    for (const { nodes, flows } of scopes) {
      for (const item of nodes) {
        if (!enter({ type: 'node', item }) || !item.contents) continue;
        scopes.push(item.contents);
        const starts =
          item.kind === 'eventSubProcess' ? item.contents.nodes.filter(({ kind }) => kind === 'start') : [];
        for (const { id } of starts) this.triggered.set(id, item.id);
      }
      for (const item of flows) {
        if (!enter({ type: 'flow', item })) continue;
        this.incoming.set(item.target, [...this.flowsInto(item.target), item]);
        this.outgoing.set(item.source, [...(this.outgoing.get(item.source) ?? []), item]);
      }
    }
    for (const item of limits) if (enter({ type: 'limit', item }) && !item.name?.trim()) this.namelessLimits.push(item);
  }

  get(id: string): Entry | undefined {
    return this.entries.get(id);
  }

  node(id: string): FlowNode | undefined {
    const entry = this.entries.get(id);
    return entry?.type === 'node' ? entry.item : undefined;
  }

  flow(id: string): SequenceFlow | undefined {
    const entry = this.entries.get(id);
    return entry?.type === 'flow' ? entry.item : undefined;
  }

  flowsOutOf(id: string): SequenceFlow[] {
    return this.outgoing.get(id) ?? [];
  }

  flowsInto(id: string): SequenceFlow[] {
    return this.incoming.get(id) ?? [];
  }

  /** The order of a gateway's branches in the file. Those that are no flows of it come last. */
  inFileOrder(gateway: string, branches: Iterable<string>): string[] {
    const given = new Set(branches);
    const flows = (this.outgoing.get(gateway) ?? []).map(({ id }) => id).filter((id) => given.has(id));
    return [...new Set([...flows, ...given])];
  }

  kindOf(id: string): 'activity' | 'event' | 'gateway' {
    const kind = this.node(id)?.kind ?? 'task';
    return GATEWAYS.has(kind) ? 'gateway' : EVENTS.has(kind) ? 'event' : 'activity';
  }

  isTimer(id: string): boolean {
    return this.node(id)?.events.some(({ kind }) => kind === 'timer') ?? false;
  }

  /** The times that the element states. */
  rangeOf(id: string): TimeRange {
    const entry = this.entries.get(id);
    if (!entry) return {};
    if (entry.type === 'process') return entry.item.limit;
    if (entry.type === 'node') return entry.item.range;
    if (entry.type === 'flow') return entry.item.delay;
    return { ...sideOf(entry.item, 'min'), ...sideOf(entry.item, 'max') };
  }

  /** The share of cases in which the element's limit must hold, unless that is every case. */
  targetOf(id: string): number | undefined {
    const entry = this.entries.get(id);
    return entry?.type === 'flow' ? undefined : entry?.item.target;
  }

  /** The name on the diagram, on one line. */
  nameOf(id: string): string | undefined {
    const entry = this.entries.get(id);
    const name = entry?.item.name?.trim() || (entry?.type === 'process' ? entry.item.pool?.name : undefined);
    return name?.replace(/\s+/g, ' ').trim() || undefined;
  }

  /** The element within a sentence: its name, or else its id. */
  part(id: string): Part {
    const name = [...(this.nameOf(id) ?? id)];
    const text = name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH - 1).join('')}…` : name.join('');
    return { kind: 'element', text, element: id };
  }

  /** As `part`, but an element that has no name is described where that says more than its id. */
  mention(id: string): Sentence {
    const entry = this.entries.get(id);
    const word = (text: string): Part => ({ kind: 'element', text, element: id, described: true });
    if (entry?.type === 'flow')
      return say`the ${word('wait')} from ${this.mention(entry.item.source)} to ${this.mention(entry.item.target)}`;
    if (!entry || this.nameOf(id)) return [this.part(id)];
    const holding = (noun: string, scope?: Scope): Sentence | undefined => {
      const named = scope?.nodes.find((node) => this.kindOf(node.id) === 'activity' && this.nameOf(node.id));
      return named && say`the ${word(noun)} with ${this.part(named.id)}`;
    };
    if (entry.type === 'process')
      return this.processes === 1 ? say`the ${word('process')}` : (holding('process', entry.item) ?? [this.part(id)]);
    if (entry.type === 'limit') {
      const { from, fromPoint, to, toPoint } = entry.item;
      if (entry.item.dueDateSetting) return say`the ${word('due date')} of ${this.mention(to)}`;
      if (this.hasNamelessTwin(entry.item)) return [this.part(id)];
      if (this.entries.get(from)?.type === 'process' && fromPoint === 'start' && toPoint === 'end')
        return say`the ${word('deadline')} of ${this.mention(to)}`;
      if (isBetweenRounds(entry.item))
        return say`the ${word('limit')} from ${this.moment(from, fromPoint)} to its next ${toPoint}`;
      return say`the ${word('limit')} from ${this.moment(from, fromPoint)} to ${this.moment(to, toPoint)}`;
    }
    const { kind, attachedTo, contents } = entry.item;
    const noun = word(this.isTimer(id) ? 'timer' : this.kindOf(id));
    if (this.triggered.has(id)) return say`the ${noun} that starts ${this.mention(this.triggered.get(id)!)}`;
    if (kind === 'start' || kind === 'end') return say`the ${word(kind)}`;
    if (attachedTo) return say`the ${noun} on ${this.mention(attachedTo)}`;
    if (contents) return holding('sub-process', contents) ?? [this.part(id)];
    const landmark = this.landmarkOf(id);
    return landmark ? say`the ${noun} ${landmark.side} ${this.part(landmark.element)}` : [this.part(id)];
  }

  /** The element at the head of a row or a field: `Triage`, `Timer on "Triage"`. */
  label(id: string): string {
    const mention = this.mention(id);
    if (mention.length === 1) return this.nameOf(id) ?? id;
    return plainText(mention).replace(/^the (.)/, (_, letter: string) => letter.toUpperCase());
  }

  /** Whether `mention` can only call it "the gateway before …". */
  isKnownByWhatFollows(id: string): boolean {
    return !this.nameOf(id) && this.landmarkOf(id)?.side === 'before';
  }

  /** A named neighbour by which a gateway or an event can be found. */
  private landmarkOf(id: string): { side: 'after' | 'before'; element: string } | undefined {
    if (this.kindOf(id) === 'activity') return undefined;
    const [flow, ...others] = this.flowsInto(id);
    if (flow && others.length === 0 && this.nameOf(flow.source)) return { side: 'after', element: flow.source };
    const next = this.outgoing.get(id)?.find(({ target }) => this.nameOf(target));
    return next && { side: 'before', element: next.target };
  }

  /** An end of a limit. Only for what takes time does it matter whether that is its start or its end. */
  moment(id: string, point: Limit['fromPoint']): Sentence {
    const lasts = this.kindOf(id) === 'activity' || (this.kindOf(id) === 'gateway' && this.rangeOf(id).max);
    return lasts ? say`the ${point} of ${this.mention(id)}` : this.mention(id);
  }

  /** The limit between two elements that has this id. */
  limit(id: string): Limit | undefined {
    const entry = this.entries.get(id);
    return entry?.type === 'limit' ? entry.item : undefined;
  }

  private hasNamelessTwin(limit: Limit): boolean {
    const ends = ['from', 'fromPoint', 'to', 'toPoint'] as const;
    return this.namelessLimits.some((other) => other !== limit && ends.every((end) => other[end] === limit[end]));
  }

  /** The limit that the element sets. */
  mentionLimit(id: string): Sentence {
    const type = this.entries.get(id)?.type;
    if (type === 'limit' || type === 'flow') return this.mention(id);
    const limited = type === 'process' || this.node(id)?.contents !== undefined || this.node(id)?.kind === 'call';
    return say`the ${limited ? 'time limit' : 'duration'} of ${this.mention(id)}`;
  }

  /** The same with its times: `"Door to needle" (60 min)`. */
  limitWithRange(id: string): Sentence {
    return say`${this.mentionLimit(id)} (${rangeInWords(this.rangeOf(id))})`;
  }

  /** Several elements: `"A", "B" and 3 more`. */
  mentionAll(ids: string[], conjunction = 'and'): Sentence {
    const mentions = ids.map((id) => this.mention(id));
    return listed(mentions, conjunction, MAX_MENTIONED);
  }

  /** Where a branch leads: the first node on it that is more than a nameless merge. */
  destination(branch: string): string {
    const entry = this.entries.get(branch);
    const passed = new Set([entry?.type === 'flow' ? entry.item.target : branch]);
    for (const id of passed) {
      const onward = this.outgoing.get(id) ?? [];
      if (this.kindOf(id) === 'gateway' && !this.nameOf(id) && onward.length === 1) passed.add(onward[0].target);
    }
    return [...passed].at(-1)!;
  }

  /** A branch goes by the name of its flow, or else by where it leads. */
  branch(id: string): Part {
    if (id.endsWith(STOP)) return { kind: 'text', text: 'no more' };
    const shown = this.nameOf(id) ? id : this.destination(id);
    const mention = this.nameOf(shown) ? [this.part(shown)] : this.mention(shown);
    if (mention.length === 1) return { kind: 'element', element: id, text: mention[0].text };
    return { kind: 'element', element: id, text: plainText(mention), described: true };
  }
}
