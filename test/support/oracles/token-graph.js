/** The shape of a model's first process, as the token game needs it. The process itself is the sub-process `root`. */

export const isEvent = ({ kind }) => ['start', 'end', 'catch', 'throw', 'boundary'].includes(kind);
export const triggerOf = (node) => node.events[0]?.kind;
export const isTimer = (node) => triggerOf(node) === 'timer';

function cached(find) {
  const known = new Map();
  return (id, other) => {
    const key = other === undefined ? id : `${id} ${other}`;
    if (!known.has(key)) known.set(key, find(id, other));
    return known.get(key);
  };
}

export class TokenGraph {
  nodes = new Map();
  flows = new Map();
  /** For each node and flow, the id of the sub-process that it is drawn in. */
  parents = new Map();

  constructor({ processes: [process] }) {
    this.root = { id: process.id, kind: 'subProcess', range: process.limit, events: [], contents: process };
    const index = (node) => {
      this.nodes.set(node.id, node);
      const { nodes = [], flows = [] } = node.contents ?? {};
      for (const flow of flows) this.flows.set(flow.id, flow);
      for (const { id } of [...nodes, ...flows]) this.parents.set(id, node.id);
      nodes.forEach(index);
    };
    index(this.root);
  }

  outOf = cached((id) => [...this.flows.values()].filter(({ source }) => source === id));
  into = cached((id) => [...this.flows.values()].filter(({ target }) => target === id));
  attachedTo = cached((id) => [...this.nodes.values()].filter((node) => node.attachedTo === id));
  handlersIn = (node) => node.contents?.nodes.filter(({ kind }) => kind === 'eventSubProcess') ?? [];
  /** Without a start event, it is the one node that nothing leads to. */
  startOf = ({ contents: { nodes } }) =>
    nodes.find(({ kind }) => kind === 'start') ?? nodes.find(({ id }) => this.into(id).length === 0);
  isJoin = (id) => ['parallel', 'inclusive'].includes(this.nodes.get(id).kind) && this.into(id).length > 1;

  /** The events that wait while the node runs. */
  eventsOn = cached((id) => {
    const node = this.nodes.get(id);
    const behind = node.kind === 'eventBased' ? this.outOf(id).map(({ target }) => this.nodes.get(target)) : [];
    return [...behind, ...this.handlersIn(node).map(this.startOf), ...this.attachedTo(id)];
  });

  /** The timers and messages among them, which nothing in the process sets off. */
  triggersOn = cached((id) => this.eventsOn(id).filter((event) => ['timer', 'message'].includes(triggerOf(event))));

  /** The ids of the nodes and flows that a token can get to from this node, without passing `avoided`. */
  reach = cached((id, avoided) => {
    const ids = new Set([id]);
    for (const at of ids) {
      if (at === avoided) continue;
      for (const flow of this.outOf(at)) ids.add(flow.id).add(flow.target);
      for (const node of this.attachedTo(at)) ids.add(node.id);
    }
    return ids;
  });

  /** Whether the event interrupts a sub-process that the node is in. */
  interrupts(eventId, id) {
    const { attachedTo, interrupting } = this.nodes.get(eventId);
    const parent = this.parents.get(id);
    return !!interrupting && !!parent && (parent === attachedTo || this.interrupts(eventId, parent));
  }

  /** Whether a node or a flow lies on the model's one loop, or inside a sub-process that does. */
  isInLoop = cached((id) => {
    const back = [...this.flows.values()].find(({ maxRepeats }) => maxRepeats);
    if (!back || id === this.root.id) return false;
    const leadsBack = id === back.id || this.reach(this.flows.get(id)?.target ?? id).has(back.id);
    return (leadsBack && this.reach(back.target).has(id)) || this.isInLoop(this.parents.get(id));
  });
}
