/**
 * The moves of the token game. A state has the time, a log of what limits refer to, and items: tokens on flows, and nodes
 * that are running. Each item has its `age`, the `scope` that it is in, and the `round` of that scope's loop.
 * A move is a state, or `{ by, options }` where someone has yet to pick among moves.
 */

const isEvent = ({ kind }) => ['start', 'end', 'catch', 'boundary'].includes(kind);
const kindOf = (node) => node.events[0]?.kind;
const isTimer = (node) => kindOf(node) === 'timer';
const subsetsOf = (items) => items.reduce((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);
const then = (move, next) => (move.by ? { by: move.by, options: move.options.map((o) => then(o, next)) } : next(move));
const without = (state, ...gone) => ({ ...state, items: state.items.filter((item) => !gone.includes(item)) });
const adding = (state, ...items) => ({ ...state, items: [...state.items, ...items] });
const isInside = (item, host) => `${item.scope}/`.startsWith(`${host.inner}/`);

export class TokenMoves {
  nodes = new Map();
  flows = [];

  /** If `lax`, no limit or longest delay counts, and clocks stop where they no longer matter. */
  constructor(model, lax = false) {
    const [process] = model.processes;
    Object.assign(this, { model, lax });
    this.root = { id: process.id, kind: 'subProcess', range: process.limit, events: [], contents: process };
    const index = (node) => {
      this.nodes.set(node.id, node);
      this.flows.push(...(node.contents?.flows ?? []));
      node.contents?.nodes.forEach(index);
    };
    index(this.root);
    this.watched = new Set(
      model.limits.flatMap((l) => [
        `${l.from} ${l.fromPoint}`,
        `${l.to} ${l.toPoint}`,
        ...l.when.map((w) => `${w.flow} passed`),
      ]),
    );
  }

  first = () => this.begin({ time: 0, log: [], items: [] }, this.root, { scope: '', round: 0 });
  outOf = (id) => this.flows.filter(({ source }) => source === id);
  into = (id) => this.flows.filter(({ target }) => target === id);
  flow = (id) => this.flows.find((flow) => flow.id === id);
  attachedTo = (id) => [...this.nodes.values()].filter((node) => node.attachedTo === id);
  handlersIn = (node) => node.contents?.nodes.filter(({ kind }) => kind === 'eventSubProcess') ?? [];
  startOf = (node) => node.contents.nodes.find(({ kind }) => kind === 'start');

  /** The ids of the nodes and flows that a token can get to from this node. */
  reach(id, avoided) {
    const ids = new Set([id]);
    for (const at of ids) {
      if (at === avoided) continue;
      for (const flow of this.outOf(at)) ids.add(flow.id).add(flow.target);
      for (const node of this.attachedTo(at)) ids.add(node.id);
    }
    return ids;
  }

  isInLoop(id) {
    const back = this.flows.find(({ maxRepeats }) => maxRepeats);
    return !!back && this.reach(back.target).has(id) && this.reach(this.flow(id)?.target ?? id).has(back.id);
  }

  logged(state, id, sides, { round }) {
    const entries = sides.filter((side) => this.watched.has(`${id} ${side}`));
    return { ...state, log: [...state.log, ...entries.map((side) => `${id} ${side} ${round} ${state.time}`)].sort() };
  }

  later(state) {
    const items = state.items.map((item) => {
      const matters = item.flow ? this.flow(item.flow).delay : undefined;
      const most = matters && (this.lax || matters.max === undefined) ? (matters.min ?? 0) : this.lax ? 7 : Infinity;
      return {
        ...item,
        age:
          item.node === this.root.id && this.lax && !this.handlersIn(this.root)[0] ? 0 : Math.min(item.age + 1, most),
      };
    });
    const isLate = (item) => {
      const node = this.nodes.get(item.node);
      if (node && !node.contents) return item.age > node.range.max;
      return !this.lax && item.age > (node?.range ?? this.flow(item.flow).delay).max;
    };
    const broken = items.some(isLate);
    return this.lax ? (broken ? state : { ...state, items }) : { ...state, time: state.time + 1, items, broken };
  }

  from(state) {
    const moves = { environment: [], agent: [], isForced: false, isBusy: false };
    const may = (isDue, move) => {
      moves.environment.push(move);
      moves.isForced ||= isDue;
    };
    for (const item of state.items) {
      if (item.flow) {
        moves.isBusy ||= item.age < this.flow(item.flow).delay.min;
        moves.agent.push(...this.takings(state, item));
        continue;
      }
      const node = this.nodes.get(item.node);
      const triggers = this.triggersOf(item, node);
      moves.isBusy ||= !node.contents || triggers.some(({ event }) => isTimer(event) && event.interrupting);
      let isHeld = false;
      for (const { event, due } of triggers) {
        if (item.age >= due.min) may(item.age === due.max, this.fire(state, item, event));
        // An activity that cannot end sooner than a timer ends after it.
        isHeld ||= isTimer(event) && due.max <= (node.range.min ?? 0);
      }
      if (node.contents || node.kind === 'eventBased' || isHeld || item.age < (node.range.min ?? 0)) continue;
      const timers = triggers.filter(({ event }) => isTimer(event));
      const end = () => this.complete(without(state, item), node, item);
      if (node.control === 'agent') moves.agent.push(end());
      else if (node.range.max !== undefined) may(item.age === node.range.max, end());
      else if (timers.some(({ event }) => event.interrupting)) may(false, end());
      else if (timers.length > 0 && !item.fits) may(false, adding(without(state, item), { ...item, fits: true }));
      else moves.agent.push(end());
    }
    return moves;
  }

  /** The events that the environment can still set off on a running node, each with when. */
  triggersOf(item, node) {
    const behind = node.kind === 'eventBased' ? this.outOf(node.id).map(({ target }) => this.nodes.get(target)) : [];
    const handlers = item.isHandling ? [] : this.handlersIn(node).map(this.startOf);
    return [...behind, ...handlers, ...this.attachedTo(node.id)].flatMap((event) => {
      const count = 1 + item.fired.filter((id) => id === event.id).length;
      if (!['timer', 'message'].includes(kindOf(event)) || count > (event.events[0].repetitions ?? 1)) return [];
      return { event, due: { min: count * (event.range.min ?? 0), max: count * event.range.max } };
    });
  }

  /** The agent's moving a token into its node, along with those that a join takes with it. */
  takings(state, token) {
    const node = this.nodes.get(this.flow(token.flow).target);
    let taken = [token];
    if (['parallel', 'inclusive'].includes(node.kind) && this.into(node.id).length > 1) {
      const here = state.items.filter(({ scope }) => scope === token.scope);
      const oldest = this.into(node.id).map(
        ({ id }) => here.filter(({ flow }) => flow === id).sort((a, b) => b.age - a.age)[0],
      );
      const canCome = (id) =>
        here.some((item) => this.reach(item.node ?? this.flow(item.flow).target, node.id).has(id));
      const waits = this.into(node.id).some(({ id }, at) => !oldest[at] && (node.kind === 'parallel' || canCome(id)));
      taken = oldest.filter(Boolean);
      if (waits || taken[0] !== token) return [];
    }
    if (taken.some(({ age, flow }) => age < this.flow(flow).delay.min)) return [];
    return [this.begin(without(state, ...taken), node, token)];
  }

  begin(state, node, { scope, round }) {
    const item = { node: node.id, age: 0, scope, round, fired: [] };
    if (!isEvent(node)) state = this.logged(state, node.id, ['start'], item);
    if (node.contents) {
      let number = 0;
      while (state.items.some(({ inner }) => inner === `${scope}/${node.id}.${number}`)) number++;
      item.inner = `${scope}/${node.id}.${number}`;
      return this.complete(adding(state, item), this.startOf(node), { scope: item.inner, round: 0 });
    }
    if (node.kind === 'eventBased') {
      state = this.logged(state, node.id, ['end'], item);
      return adding(state, item);
    }
    return ['task', 'catch'].includes(node.kind) ? adding(state, item) : this.complete(state, node, item);
  }

  /** The node has ended or occurred, and is no longer among the items. */
  complete(state, node, at) {
    state = this.logged(state, node.id, isEvent(node) ? ['start', 'end'] : ['end'], at);
    if (node.kind === 'end' && kindOf(node)) return this.throwIn(state, kindOf(node), at.scope);
    const out = this.outOf(node.id).filter(({ maxRepeats = Infinity }) => at.round < maxRepeats);
    const sets = { exclusive: out.map((flow) => [flow]), inclusive: subsetsOf(out).slice(1) }[node.kind] ?? [out];
    const options = sets.map((flows) => {
      const tokens = flows.map(({ id, maxRepeats }) => ({
        flow: id,
        age: 0,
        scope: at.scope,
        round: at.round + (maxRepeats ? 1 : 0),
      }));
      const passed = flows.reduce((before, { id }) => this.logged(before, id, ['passed'], at), state);
      return this.closeIfEmpty(adding(passed, ...tokens), at.scope);
    });
    return { by: node.control ?? 'environment', options };
  }

  closeIfEmpty(state, scope) {
    const host = state.items.find(({ inner }) => inner === scope);
    if (!host || state.items.some((item) => item.scope === scope)) return state;
    const node = this.nodes.get(host.node);
    return this.complete(
      { ...without(state, host), broken: state.broken || (!this.lax && host.age < node.range.min) },
      node,
      host,
    );
  }

  emptied = (state, host) => without(state, ...state.items.filter((item) => isInside(item, host)));

  throwIn(state, kind, scope) {
    const hosts = state.items
      .filter((item) => item.inner && isInside({ scope }, item))
      .sort((a, b) => b.inner.length - a.inner.length);
    for (const host of hosts) {
      const catcher = this.attachedTo(host.node).find((event) => kindOf(event) === kind);
      if (catcher) return then(this.fire(state, host, catcher), (after) => this.closeIfEmpty(after, scope));
    }
    return this.closeIfEmpty(kind === 'escalation' ? state : this.emptied(state, hosts[0]), scope);
  }

  fire(state, host, event) {
    const goesOn = { ...host, fired: [...host.fired, event.id].sort() };
    if (event.kind === 'start') {
      const handler = this.handlersIn(this.nodes.get(host.node)).find((node) => this.startOf(node) === event);
      const rest = without(event.interrupting ? this.emptied(state, host) : state, host);
      return this.begin(adding(rest, { ...goesOn, isHandling: event.interrupting }), handler, {
        scope: host.inner,
        round: 0,
      });
    }
    if (event.kind === 'catch') state = this.logged(state, this.into(event.id)[0].id, ['passed'], host);
    if (event.interrupting === false) return this.complete(adding(without(state, host), goesOn), event, host);
    return this.complete(without(host.inner ? this.emptied(state, host) : state, host), event, host);
  }
}
