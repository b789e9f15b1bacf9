/**
 * The moves of the token game. A state has the time, a log, and items: tokens on flows, and nodes that are running.
 * Each item has its `age`, the `scope` that it is in, the `round` of the loop, and its `past`: the names of the logged
 * occurrences that lead to it. A move gives an outcome. That is a state, or `{ by, gateway, branches, options }` where
 * someone has yet to pick among outcomes.
 */
import { TokenAnswers } from './token-answers.js';
import { isEvent, isTimer, TokenGraph, triggerOf } from './token-graph.js';

const subsetsOf = (items) => items.reduce((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);
const then = (outcome, next) =>
  outcome.by ? { ...outcome, options: outcome.options.map((option) => then(option, next)) } : next(outcome);
const without = (state, ...gone) => ({ ...state, items: state.items.filter((item) => !gone.includes(item)) });
const adding = (state, ...items) => ({ ...state, items: [...state.items, ...items] });
const changing = (state, item, change) => adding(without(state, item), { ...item, ...change });
const isInside = (item, host) => `${item.scope}/`.startsWith(`${host.inner}/`);
const pastOf = (...items) => [...new Set(items.flatMap(({ past }) => past))].sort();
const isUncertain = ({ control, delay }) => control === 'environment' && delay.max !== undefined;

export class TokenMoves {
  /** The events that have cut work off, or won a race as a timer, in any move that was made. */
  cutOffs = new Set();

  /**
   * `logged` are the ends to log, such as `A start`, `A end` or `A_B passed`, and `traced` those of them that items
   * keep in their past. A cut-off that is `forbidden` loses. If `lax`, no limit or longest delay counts, and the time
   * is not kept.
   */
  constructor(model, { logged = [], traced = [], forbidden = [], lax = false } = {}) {
    this.graph = new TokenGraph(model);
    this.answers = new TokenAnswers(this.graph);
    this.lax = lax;
    [this.logged, this.traced, this.forbidden] = [logged, traced, forbidden].map((ids) => new Set(ids));
  }

  first = () => this.begin({ time: 0, log: [], items: [] }, this.graph.root, { scope: '', round: 0, past: [] });

  /** The state with these occurrences in its log, and the item with them in its past. */
  record(state, item, id, sides) {
    for (const end of sides.map((side) => `${id} ${side}`).filter((end) => this.logged.has(end))) {
      const name = `${end} ${state.log.filter((entry) => entry.end === end).length}`;
      state = { ...state, log: [...state.log, { name, end, time: state.time, round: item.round, past: item.past }] };
      if (this.traced.has(end)) item = { ...item, past: [...item.past, name].sort() };
    }
    return [state, item];
  }

  /** The longest that the item may last, and the age past which nothing else about it changes. */
  boundsOf(item) {
    if (item.flow) {
      const flow = this.graph.flows.get(item.flow);
      // Once an uncertain wait is over, the token is like one on a flow that states no time.
      if (item.hasArrived) return { settled: 0 };
      return { max: this.lax && !isUncertain(flow) ? undefined : flow.delay.max, settled: flow.delay.min ?? 0 };
    }
    const { id, range, contents } = this.graph.nodes.get(item.node);
    const times = this.graph
      .triggersOn(id)
      .map(({ range, events }) => (range.max ?? range.min ?? 0) * (events[0].repetitions ?? 1));
    const stated = this.lax && contents ? {} : range;
    return { max: stated.max, settled: Math.max(stated.min ?? 0, ...times) };
  }

  later(state, by = 1) {
    let broken = false;
    const items = state.items.map((item) => {
      const { max, settled } = this.boundsOf(item);
      broken ||= item.age + by > max;
      return { ...item, age: max === undefined ? Math.min(item.age + by, settled) : item.age + by };
    });
    return this.lax ? (broken ? state : { ...state, items }) : { ...state, time: state.time + by, items, broken };
  }

  /**
   * Each move has a `kind`, its `element`, and `make`, which gives its outcome. Time cannot pass while one of the
   * environment's `isDue`. One of the agent's lists as `ranges` the bounded ranges that allow it to be put off.
   */
  from(state) {
    const moves = { environment: [], agent: [], isBusy: false };
    for (const item of state.items) this[item.flow ? 'addTokenMoves' : 'addNodeMoves'](moves, state, item);
    return moves;
  }

  addTokenMoves(moves, state, token) {
    if (token.isStuck) return;
    const flow = this.graph.flows.get(token.flow);
    if (isUncertain(flow) && !token.hasArrived) {
      moves.isBusy = true;
      const make = () => changing(this.record(state, token, flow.id, ['end'])[0], token, { hasArrived: true, age: 0 });
      const isDue = token.age === flow.delay.max;
      if (token.age >= (flow.delay.min ?? 0)) moves.environment.push({ kind: 'arrive', element: flow.id, isDue, make });
      return;
    }
    moves.isBusy ||= !this.canArrive(token);
    const taken = this.takenWith(state, token);
    if (!taken?.every(this.canArrive)) return;
    const ranges = taken
      .filter(({ flow, hasArrived }) => !hasArrived && this.graph.flows.get(flow).delay.max !== undefined)
      .map(({ flow, age }) => ({ element: flow, age }));
    const node = this.graph.nodes.get(flow.target);
    const ending = (before, one) => (one.hasArrived ? before : this.record(before, one, one.flow, ['end'])[0]);
    const make = () =>
      this.begin(taken.reduce(ending, without(state, ...taken)), node, { ...token, past: pastOf(...taken) });
    if (!this.answers.waits(state, token, node.id)) moves.agent.push({ kind: 'start', element: node.id, ranges, make });
    else if (!token.hasArrived) {
      const arrive = () => changing(ending(state, token), token, { hasArrived: true, age: 0 });
      moves.agent.push({ kind: 'start', element: node.id, ranges, make: arrive });
    }
  }

  /** A gateway has no open branch. The run is followed no further, and counts as stuck. */
  stuckAt = (state, node, item) => ({
    ...state,
    items: [
      { ...item, node: undefined, flow: this.graph.outOf(node.id)[0].id, hasArrived: true, age: -1, isStuck: true },
    ],
  });

  canArrive = ({ flow: id, age, hasArrived }) => {
    const flow = this.graph.flows.get(id);
    return hasArrived || (!isUncertain(flow) && age >= (flow.delay.min ?? 0));
  };

  /** The tokens that go into a node together. Nothing while a join waits, or if the token is not the first of them. */
  takenWith(state, token) {
    const { graph } = this;
    const { id, kind } = graph.nodes.get(graph.flows.get(token.flow).target);
    if (!graph.isJoin(id)) return [token];
    const here = state.items.filter(({ scope }) => scope === token.scope);
    const firstCome = (a, b) => !!b.hasArrived - !!a.hasArrived || b.age - a.age;
    const oldest = graph.into(id).map((input) => here.filter(({ flow }) => flow === input.id).sort(firstCome)[0]);
    const canCome = (input) =>
      here.some((item) => graph.reach(item.node ?? graph.flows.get(item.flow).target, id).has(input.id));
    const waits = graph.into(id).some((input, at) => !oldest[at] && (kind === 'parallel' || canCome(input)));
    const taken = oldest.filter(Boolean);
    return waits || taken[0] !== token ? undefined : taken;
  }

  addNodeMoves(moves, state, item) {
    const node = this.graph.nodes.get(item.node);
    const { min = 0, max } = node.range;
    const may = (kind, element, isDue, make) => moves.environment.push({ kind, element, isDue, make });
    const triggers = this.triggersOf(item);
    const timers = triggers.filter(({ event }) => isTimer(event));
    moves.isBusy ||= !node.contents || timers.some(({ event }) => event.interrupting);
    for (const { event, due } of triggers)
      if (item.age >= due.min) may('fire', event.id, item.age === due.max, () => this.fire(state, item, event));
    if (this.mayRaise(node))
      may('raise', node.id, false, () =>
        this.throwIn(without(state, item), { ...node, events: [{ kind: 'error' }] }, item),
      );
    if (triggerOf(node) === 'signal') return;
    // An activity that cannot end sooner than a timer ends after it.
    if (node.contents || node.kind === 'eventBased' || item.age < min || timers.some(({ due }) => due.max <= min))
      return;

    const make = () => this.endInstance(state, node, item);
    const ranges = max === undefined ? [] : [{ element: node.id, age: item.age }];
    if (node.control === 'agent') moves.agent.push({ kind: 'end', element: node.id, ranges, make });
    else if (max !== undefined) may('end', node.id, item.age === max, make);
    else if (timers.some(({ event }) => event.interrupting)) may('end', node.id, false, make);
    else if (timers.length > 0 && !item.fits) may('fit', node.id, false, () => changing(state, item, { fits: true }));
    else moves.agent.push({ kind: 'end', element: node.id, ranges, make });
  }

  /** Whether the node is a task that can raise an error, and a sub-process around it catches errors. */
  mayRaise({ id, isAutomated, declaredErrors }) {
    const isCaught = (inner) => {
      const host = this.graph.parents.get(inner);
      return !!host && (this.graph.attachedTo(host).some((event) => triggerOf(event) === 'error') || isCaught(host));
    };
    return !!(isAutomated || declaredErrors) && isCaught(id);
  }

  /** One instance of the node ends. The item's `fired` counts those that have, and its `age` is that of the others. */
  endInstance(state, node, item) {
    const { kind, count = 1, completesAfter } = node.repetition ?? {};
    const fired = [...item.fired, 'instance'];
    if (!kind || [count, completesAfter].includes(fired.length)) return this.complete(without(state, item), node, item);
    return changing(state, item, { fired, age: kind === 'sequential' ? 0 : item.age });
  }

  /** Everything that waits for the signal in this moment gets it. */
  broadcast(state, { reference }) {
    const isIt = (event) => triggerOf(event) === 'signal' && event.events[0].reference === reference;
    const deliver = (before, item) => {
      if (!item.node || !before.items.includes(item)) return before;
      const node = this.graph.nodes.get(item.node);
      if (isIt(node)) return this.complete(without(before, item), node, item);
      const event = this.graph.eventsOn(node.id).find((each) => isIt(each) && !item.fired.includes(each.id));
      return event ? this.fire(before, item, event) : before;
    };
    return state.items.reduce((outcome, item) => then(outcome, (before) => deliver(before, item)), state);
  }

  /** The events that the environment can still set off on a running node, each with when. */
  triggersOf(item) {
    return this.graph.triggersOn(item.node).flatMap((event) => {
      const count = 1 + item.fired.filter((id) => id === event.id).length;
      if (
        (item.isHandling && event.kind === 'start') ||
        count > (event.events[0].repetitions ?? 1 + (event.maxRepeats ?? 0))
      )
        return [];
      return { event, due: { min: count * (event.range.min ?? 0), max: count * event.range.max } };
    });
  }

  begin(state, node, { scope, round, past }) {
    let item = { node: node.id, age: 0, scope, round, past, fired: [] };
    if (!isEvent(node)) [state, item] = this.record(state, item, node.id, ['start']);
    if (node.contents) {
      let number = 0;
      while (state.items.some(({ inner }) => inner === `${scope}/${node.id}.${number}`)) number++;
      // `ended` is the past of the tokens that have ended inside. It leads to the end, but not to a timer or a message.
      const host = { ...item, inner: `${scope}/${node.id}.${number}`, ended: [] };
      return this.begin(adding(state, host), this.graph.startOf(node), { ...item, scope: host.inner });
    }
    if (node.kind === 'eventBased') {
      // An event behind a closed flow cannot come, like one that has come already.
      const out = this.graph.outOf(node.id);
      const fired = out.flatMap((flow) => (this.answers.isOpen(state, item, flow) ? [] : [flow.target]));
      if (fired.length === out.length) return this.stuckAt(state, node, item);
      return adding(...this.record(state, { ...item, fired }, node.id, ['end']));
    }
    return ['task', 'catch'].includes(node.kind) ? adding(state, item) : this.complete(state, node, item);
  }

  /** The node has ended or occurred, and is no longer among the items. */
  complete(state, node, at) {
    [state, at] = this.record(state, at, node.id, isEvent(node) ? ['start', 'end'] : ['end']);
    state = this.answers.afterWork(state, node);
    const { scope, round, past } = at;
    const drawn = this.graph.outOf(node.id);
    const host = drawn.length === 0 && past.length > 0 && state.items.find(({ inner }) => inner === scope);
    if (host) state = changing(state, host, { ended: pastOf(at, { past: host.ended }) });
    if (node.kind === 'end' && triggerOf(node)) return this.throwIn(state, node, at);

    const out = drawn.filter(({ maxRepeats = Infinity }) => round < maxRepeats);
    // A run that has to go round too often is followed no further.
    if (out.length === 0 && drawn.length > 0) return { ...state, items: [] };
    const all = { exclusive: out.map((flow) => [flow]), inclusive: subsetsOf(out).slice(1) }[node.kind] ?? [out];
    const sets = this.answers.openSets(state, at, node, all);
    if (sets.length === 0) return out.length < drawn.length ? { ...state, items: [] } : this.stuckAt(state, node, at);
    const options = sets.map((flows) => {
      const [answered, { past }] = this.answers.after(state, at, node, flows);
      const tokens = flows.map(({ id, maxRepeats }) => {
        return { flow: id, age: 0, scope, round: round + (maxRepeats ? 1 : 0), past };
      });
      const passed = flows.reduce((before, { id }) => this.record(before, at, id, ['passed', 'start'])[0], answered);
      return this.closeIfEmpty(adding(passed, ...tokens), scope);
    });
    if (node.kind === 'throw' && triggerOf(node) === 'signal')
      return then(options[0], (after) => this.broadcast(after, node.events[0]));
    if (drawn.length < 2 || !['exclusive', 'inclusive'].includes(node.kind)) return options[0];
    const branches = sets.map((flows) => flows.map(({ id }) => id));
    return { by: node.control, gateway: node.id, round, before: state, branches, options };
  }

  closeIfEmpty(state, scope) {
    const host = state.items.find(({ inner }) => inner === scope);
    if (!host || state.items.some((item) => item.scope === scope)) return state;
    // A sub-process that does not end sooner than its timer is cut off by it.
    const timer = this.triggersOf(host).find(
      ({ event, due }) => event.attachedTo && event.interrupting && host.age === due.max,
    );
    if (timer) return this.fire(state, host, timer.event);
    const node = this.graph.nodes.get(host.node);
    const broken = state.broken || (!this.lax && host.age < node.range.min);
    const past = pastOf(host, { past: host.ended });
    return this.complete({ ...without(state, host), broken }, node, { ...host, past });
  }

  cutOff(state, { id }) {
    this.cutOffs.add(id);
    return this.forbidden.has(id) ? { ...state, broken: true } : state;
  }

  emptied = (state, host) => without(state, ...state.items.filter((item) => isInside(item, host)));

  throwIn(state, end, at) {
    const kind = triggerOf(end);
    const hosts = state.items
      .filter((item) => item.inner && isInside(at, item))
      .sort((a, b) => b.inner.length - a.inner.length);
    const endingWorkIn = (host) =>
      state.items.some((item) => isInside(item, host) && !hosts.includes(item)) ? this.cutOff(state, end) : state;
    for (const host of hosts) {
      const catcher = this.graph.attachedTo(host.node).find((event) => triggerOf(event) === kind);
      if (!catcher) continue;
      const caught = this.catchAt(catcher.interrupting ? endingWorkIn(host) : state, host, catcher, pastOf(host, at));
      return then(caught, (after) => this.closeIfEmpty(after, at.scope));
    }
    return this.closeIfEmpty(kind === 'escalation' ? state : this.emptied(endingWorkIn(hosts[0]), hosts[0]), at.scope);
  }

  fire(state, host, event) {
    if (event.interrupting ?? isTimer(event)) state = this.cutOff(state, event);
    if (event.kind === 'catch') [state] = this.record(state, host, this.graph.into(event.id)[0].id, ['passed']);
    if (event.kind === 'catch') {
      const gateway = this.graph.nodes.get(host.node);
      const [answered, { past }] = this.answers.after(state, host, gateway, this.graph.into(event.id));
      return this.catchAt(answered, host, event, past);
    }
    if (event.kind !== 'start') return this.catchAt(state, host, event, host.past);
    const handler = this.graph.nodes.get(this.graph.parents.get(event.id));
    const change = { fired: [...host.fired, event.id].sort(), isHandling: event.interrupting };
    const rest = changing(event.interrupting ? this.emptied(state, host) : state, host, change);
    return this.begin(rest, handler, { ...host, scope: host.inner });
  }

  /** An event on the boundary of the host, or behind it if that is a gateway, occurs. */
  catchAt(state, host, event, past) {
    const rest =
      event.interrupting === false
        ? changing(state, host, { fired: [...host.fired, event.id].sort() })
        : without(host.inner ? this.emptied(state, host) : state, host);
    return this.complete(rest, event, { ...host, past });
  }
}
