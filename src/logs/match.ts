/** Matches the activities of a log to the elements of a model. */
import type { FlowNode, Model, Scope } from '../bpmn/model.js';
import { isEvent, isGateway } from '../bpmn/translate/graph/graph.js';
import { grouped } from '../common/grouped.js';
import { quoted } from '../common/quoted.js';
import { likelySpelling } from '../common/spelling.js';
import { LogError } from './log-error.js';

/** The nodes and flows of the processes, with those of their sub-processes. */
export function elementsOf(scopes: Scope[]): Scope {
  const all = [...scopes];
  for (const { nodes } of all) for (const { contents } of nodes) if (contents) all.push(contents);
  return { nodes: all.flatMap(({ nodes }) => nodes), flows: all.flatMap(({ flows }) => flows) };
}

export const isActivityNode = (node: FlowNode): boolean => !isEvent(node) && !isGateway(node);

/** Going through upper case makes "ß" and "SS" the same. */
const keyOf = (name: string): string =>
  name
    .normalize('NFKC')
    .toUpperCase()
    .toLowerCase()
    .replace(/[\s\p{Cf}]/gu, '')
    .replace(/[‘’]/g, "'")
    .replace(/[“”„]/g, '"')
    .replace(/[‐–—]/g, '-');

export class ActivityMatcher {
  readonly nodes: FlowNode[];
  private readonly byId: Map<string, FlowNode[]>;
  private readonly byName: Map<string, FlowNode[]>;
  private readonly byActivity = new Map<string, FlowNode[]>();
  /** Engines also log the flows that a case takes, and its process. Those events add nothing, but are no mistake. */
  private readonly otherIds: Set<string>;

  /** `asked` gives, for an activity, the id or the name of its element. */
  constructor(model: Model, asked: Record<string, string> = {}) {
    const { nodes, flows } = elementsOf(model.processes);
    this.nodes = nodes;
    this.byId = grouped(nodes, ({ id }) => id);
    this.byName = grouped(nodes, ({ name }) => keyOf(name ?? ''));
    this.byName.delete('');
    this.otherIds = new Set([...flows, ...model.processes].map(({ id }) => id));
    for (const node of nodes) {
      const names = node.activity === undefined ? [] : [node.activity, ...node.activity.split('|')];
      for (const key of new Set(names.map(keyOf)))
        this.byActivity.set(key, [...(this.byActivity.get(key) ?? []), node]);
    }
    for (const [activity, element] of Object.entries(asked)) {
      const found = this.named(element);
      if (!found) throw new LogError(`The model has no task or event ${quoted(element)}. Give its id.`, 'match');
      this.byActivity.set(keyOf(activity), found);
    }
  }

  /** The elements that the activity may stand for, or nothing if it matches none. */
  elementsFor(activity: string): FlowNode[] | undefined {
    return (
      this.byActivity.get(keyOf(activity)) ?? this.named(activity) ?? (this.otherIds.has(activity) ? [] : undefined)
    );
  }

  /** One of the candidates whose name is nearly that of the activity. */
  likely(activity: string, candidates: FlowNode[]): FlowNode | undefined {
    const byName = new Map(candidates.map((node) => [keyOf(node.name ?? node.id), node]));
    return byName.get(likelySpelling(keyOf(activity), byName.keys()) ?? '');
  }

  /** Of several with one name, activities win over events, and those over gateways. */
  private named(text: string): FlowNode[] | undefined {
    const found = this.byId.get(text) ?? this.byName.get(keyOf(text));
    return found && [found.filter(isActivityNode), found.filter(isEvent), found].find(({ length }) => length > 0);
  }
}
