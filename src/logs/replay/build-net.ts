/**
 * Builds the net of a model. A token enters each node, stays in a place inside it, and leaves it by one of the ways
 * that the node allows. Where BPMN is hard to follow exactly, the net allows more, so that no real case is rejected.
 */
import type { FlowNode, Model, Process, Scope } from '../../bpmn/model.js';
import { catcherOf, terminatesScope, thrownBy } from '../../bpmn/translate/events/end-event.js';
import {
  branchesOf,
  graphOf,
  isAttachment,
  isGateway,
  isJoin,
  reachedFrom,
  type Arc,
  type Graph,
} from '../../bpmn/translate/graph/graph.js';
import { loopsOf } from '../../bpmn/translate/graph/loops.js';
import { grouped } from '../../common/grouped.js';
import { elementsOf } from '../match.js';
import { closure, type Container, type Net, type Place, type Transition } from './net.js';

/** An event that the log does not hold is assumed to have come only where nothing else explains a case. */
const TRIGGER_COST = 20;

/** A boundary event, or the start of an event sub-process. `thrown` exists once something is known to throw to it. */
interface Catcher {
  node: FlowNode;
  thrown?: Place;
}

/** One copy of a process or a sub-process in the net. */
interface Frame {
  owner: FlowNode | Process;
  graph: Graph;
  /** Holds a token for as long as the scope runs. */
  active: Place;
  /** Gets the token with which it starts, and each token that ends. */
  entry: Place;
  ended: Place;
  /** All places within, also those of inner scopes. The list is complete once the scope is built. */
  places: Place[];
  /** The places of the arcs, by the nodes that they join. */
  into: Map<FlowNode, Place[]>;
  out: Map<FlowNode, Place[]>;
  /** From the outermost in. */
  catchers: Catcher[][];
  containers: Container[];
}

/** `matched` are the nodes that some activity of the log stands for. */
export function buildNet(model: Model, matched: Set<FlowNode>): Net {
  return new NetBuilder(model, matched).build();
}

class NetBuilder {
  private readonly net: Omit<Net, 'finish'> = {
    places: [],
    transitions: [],
    initial: [],
    loops: new Map(),
    points: new Map(),
    containers: new Map(),
    logged: new Set(),
    opened: new Set(),
    choices: new Map(),
  };
  private readonly graphs = new Map<Scope, Graph>();
  /** The scopes that are being built, from the outermost in. */
  private readonly frames: Frame[] = [];
  /** The places of the message flows, by the ids of their ends. */
  private readonly sent = new Map<string, Place[]>();
  private readonly received = new Map<string, Place>();

  constructor(
    private readonly model: Model,
    private readonly matched: Set<FlowNode>,
  ) {}

  build(): Net {
    const { net, model } = this;
    const called = new Set(elementsOf(model.processes).nodes.map(({ calls }) => calls));
    const logged = model.processes.filter((process) => this.holdsMatch(process));
    const outermost = logged.filter(({ id }) => !called.has(id));
    const processes = outermost.length > 0 ? outermost : logged;
    this.addMessages(processes);
    for (const process of processes) this.addProcess(process);
    const finish = this.add({ blockers: net.places.filter(({ isOptional }) => !isOptional) });
    return { ...net, finish };
  }

  private place(more: Partial<Place> = {}): Place {
    const place = {
      index: this.net.places.length,
      arc: undefined,
      loops: undefined,
      isOptional: false,
      isMessage: false,
      producers: [],
      consumers: [],
      ...more,
    };
    this.net.places.push(place);
    for (const { places } of this.frames) places.push(place);
    return place;
  }

  private add(parts: Partial<Transition>): Transition {
    const { kind = 'pass', node, process, host, leaves, isLogged = false, isUnseen = false, cost = 1 } = parts;
    const { inputs = [], outputs = [], blockers = [], merges = [], clears = [] } = parts;
    // With the same fields in the same order, all transitions have one shape, which keeps the replay quick.
    const transition = {
      kind,
      node,
      process,
      host,
      leaves,
      isLogged,
      isUnseen,
      cost,
      inputs,
      outputs,
      blockers,
      merges,
      clears,
    };
    this.net.transitions.push(transition);
    for (const place of transition.outputs) place.producers.push(transition);
    for (const place of [...transition.inputs, ...transition.merges]) place.consumers.push(transition);
    return transition;
  }

  private markPoints(id: string, start: Place, end: Place): void {
    const known = this.net.points.get(id) ?? { start: [], end: [] };
    this.net.points.set(id, { start: [...known.start, start], end: [...known.end, end] });
  }

  private calledBy({ calls }: FlowNode): Process | undefined {
    return this.model.processes.find(({ id, nodes }) => id === calls && nodes.length > 0);
  }

  private holdsMatch(scope: Scope): boolean {
    const scopes = new Set([scope]);
    for (const inner of scopes) {
      for (const node of inner.nodes) {
        if (this.matched.has(node)) return true;
        const contents = node.contents ?? this.calledBy(node);
        if (contents) scopes.add(contents);
      }
    }
    return false;
  }

  /** Only a message between two pools that are both in the log is waited for, and only by what the log cannot time. */
  private addMessages(processes: Process[]): void {
    const nodes = new Map(elementsOf(processes).nodes.map((node) => [node.id, node]));
    const isKnown = ({ source }: { source: string }): boolean => nodes.has(source);
    for (const [target, flows] of grouped(this.model.messageFlows, ({ target }) => target)) {
      const node = nodes.get(target);
      const waits =
        node?.kind === 'catch' || node?.kind === 'start' || (node?.kind === 'receive' && !this.matched.has(node));
      if (!waits || !flows.every(isKnown)) continue;
      const place = this.place({ isOptional: true, isMessage: true });
      this.received.set(target, place);
      for (const { source } of flows) this.sent.set(source, [...(this.sent.get(source) ?? []), place]);
    }
  }

  private addProcess(process: Process): void {
    const done = this.place({ isOptional: true });
    const { frame, outputs } = this.addScope(process, process, done, [], [], process);
    const starts = frame.graph.entries.map(({ id }) => this.received.get(id));
    const permit = this.place({ isOptional: true });
    this.net.initial.push(permit);
    for (const cause of new Set(starts.map((message) => message ?? permit)))
      this.add({ kind: 'enter', process, inputs: [cause], outputs });
    this.net.containers.set(process.id, []);
  }

  private graphOf(scope: Scope): Graph {
    if (!this.graphs.has(scope)) {
      const graph = graphOf(scope);
      const arcs = [...reachedFrom(graph, graph.entries)].flatMap((node) => graph.out.get(node)!);
      for (const [node, loops] of loopsOf(graph, graph.entries, arcs, 1)) this.net.loops.set(node, loops);
      this.graphs.set(scope, graph);
    }
    return this.graphs.get(scope)!;
  }

  /** Puts a token in `done` when the scope ends. `outputs` are the places that start it. */
  private addScope(
    owner: FlowNode | Process,
    scope: Scope,
    done: Place,
    outerCatchers: Catcher[][],
    outerContainers: Container[],
    process?: Process,
  ): { frame: Frame; outputs: Place[] } {
    const graph = this.graphOf(scope);
    const handlers = new Map(graph.eventSubProcesses.map((node) => [node, startCatchersOf(node)]));
    const active = this.place();
    const frame = { owner, graph, active, places: [], containers: [...outerContainers, owner] } as unknown as Frame;
    this.frames.push(frame);
    const arcs = [...graph.out.values()].flat().filter((arc) => !isAttachment(arc));
    const places = arcs.map((arc) => this.place({ arc, loops: loopsAt(arc, this.net.loops) }));
    Object.assign(frame, {
      entry: this.place(),
      ended: this.place({ isOptional: true }),
      into: grouped(places, ({ arc }) => arc!.target),
      out: grouped(places, ({ arc }) => arc!.source),
      catchers: [...outerCatchers, [...handlers.values()].flat()],
    });
    this.addEntry(frame);
    const handlerNodes = new Set(graph.eventSubProcesses);
    for (const node of scope.nodes) if (node.kind !== 'boundary' && !handlerNodes.has(node)) this.addNode(node, frame);
    this.addInclusiveJoins(frame);
    frame.catchers = outerCatchers;
    const armed = [...handlers].flatMap(([node, catchers]) => this.addEventSubProcess(node, catchers, frame));
    this.frames.pop();

    const node = 'kind' in owner ? owner : undefined;
    const blockers = frame.places.filter(({ isOptional }) => !isOptional);
    this.add({
      kind: 'close',
      node,
      process,
      inputs: [active, frame.ended],
      outputs: [done],
      blockers,
      clears: frame.places,
    });
    for (const { id } of new Set([owner, process ?? owner])) this.markPoints(id, frame.entry, done);
    for (const { arc } of places) {
      const [before, after] = [arc!.source, arc!.target].map(({ id }) => this.net.containers.get(id) ?? []);
      if (arc!.flow)
        this.net.containers.set(
          arc!.flow.id,
          before.filter((container) => after.includes(container)),
        );
    }
    return { frame, outputs: [active, frame.entry, ...armed] };
  }

  /** One start event takes the first token. Without any, all sources get one, or may get one in an ad-hoc sub-process. */
  private addEntry({ owner, graph, entry, ended, into }: Frame): void {
    const isAdHoc = 'kind' in owner && owner.kind === 'adHoc';
    const hasStart = graph.entries.some(({ kind }) => kind === 'start');
    const places = graph.entries.map((node) => {
      const place = hasStart ? entry : this.place({ isOptional: isAdHoc });
      into.set(node, [...(into.get(node) ?? []), place]);
      return place;
    });
    if (!hasStart) this.add({ inputs: [entry], outputs: isAdHoc || places.length === 0 ? [...places, ended] : places });
    for (const handler of graph.handlers.values())
      into.set(handler, [...(into.get(handler) ?? []), this.place({ isOptional: true })]);
  }

  private addNode(node: FlowNode, frame: Frame): void {
    const { net } = this;
    const containers = [...frame.containers, ...(net.loops.get(node) ?? [])];
    net.containers.set(node.id, containers);
    const catchers: Catcher[] = frame.graph.out
      .get(node)!
      .flatMap((arc) => (isAttachment(arc) ? { node: arc.target } : []));
    const inside = this.place();
    const process = this.calledBy(node);
    const contents = node.contents?.nodes.length ? node.contents : process;
    const isRecursive = contents && this.frames.some(({ graph }) => graph === this.graphs.get(contents));
    const isOpened = contents && !isRecursive && (!this.matched.has(node) || this.holdsMatch(contents));
    const inner = isOpened
      ? this.addScope(node, contents, inside, [...frame.catchers, catchers], containers, process)
      : undefined;
    const isLogged = !inner && this.matched.has(node) && !isGateway(node);
    if (inner) net.opened.add(node);
    else this.markPoints(node.id, inside, inside);
    if (inner && process) net.containers.set(process.id, containers);
    if (isLogged) net.logged.add(node);

    const running = [inner?.frame.active ?? inside];
    const into = frame.into.get(node) ?? [];
    if (isLogged && catchers.some(({ node }) => node.interrupting)) {
      running.push(this.place());
      for (const place of into)
        this.add({ kind: 'enter', node, isUnseen: true, inputs: [place], outputs: [running[1]] });
    }
    const armed = catchers.flatMap((catcher) =>
      this.addBoundaryEvent(catcher, node, running, inner?.frame.places ?? [], frame),
    );
    const step = { node, process: inner && process, isLogged };
    const outputs = inner?.outputs ?? [inside];
    const message = node.kind === 'start' ? [] : (this.received.get(node.id) ?? []);
    for (const places of node.kind === 'parallel' && into.length > 0 ? [into] : into.map((place) => [place]))
      this.add({ kind: 'enter', ...step, inputs: places.concat(message), outputs: [...outputs, ...armed] });
    if (node.repetition && (inner || isLogged)) this.add({ kind: 'repeat', ...step, inputs: [inside], outputs });
    if (node.repetition?.testBefore || node.repetition?.count === 0)
      for (const place of into) this.add({ inputs: [place], outputs: [inside], cost: TRIGGER_COST });
    this.addLeaving(node, inside, frame);
  }

  /** `running` are the places of which one holds a token while the host runs. Returns the places that the host arms. */
  private addBoundaryEvent(
    { node, thrown }: Catcher,
    host: FlowNode,
    running: Place[],
    within: Place[],
    frame: Frame,
  ): Place[] {
    const inside = this.place();
    const isLogged = this.matched.has(node);
    if (isLogged) this.net.logged.add(node);
    this.markPoints(node.id, inside, inside);
    this.net.containers.set(node.id, [...frame.containers, ...(this.net.loops.get(host) ?? [])]);
    this.addLeaving(node, inside, frame);
    const trigger = { kind: 'trigger', node, isLogged, ...(!thrown && { host, cost: TRIGGER_COST }) } as const;
    if (!node.interrupting) return this.addRepeatableTrigger(trigger, [inside], thrown);
    for (const place of running)
      this.add({ ...trigger, inputs: [place].concat(thrown ?? []), outputs: [inside], clears: within });
    return [];
  }

  private addRepeatableTrigger(trigger: Partial<Transition>, outputs: Place[], thrown?: Place): Place[] {
    const armed = thrown ? [] : [this.place({ isOptional: true })];
    this.add({ ...trigger, inputs: armed.concat(thrown ?? []), outputs: [...outputs, ...armed] });
    return armed;
  }

  /** Returns the places that the scope around it arms. */
  private addEventSubProcess(node: FlowNode, catchers: Catcher[], frame: Frame): Place[] {
    if (!node.contents?.nodes.length) return [];
    const clears = [...frame.places];
    const { outputs } = this.addScope(node, node.contents, frame.ended, frame.catchers, frame.containers);
    this.net.opened.add(node);
    this.net.containers.set(node.id, frame.containers);
    return catchers.flatMap(({ node: start, thrown }) => {
      const cause = thrown ? {} : { host: frame.owner, cost: TRIGGER_COST };
      const trigger = { kind: 'trigger', node, ...cause, clears: start.interrupting ? clears : [] } as const;
      return this.addRepeatableTrigger(trigger, outputs, thrown);
    });
  }

  private addLeaving(node: FlowNode, inside: Place, frame: Frame): void {
    const out = frame.out.get(node) ?? [];
    const handler = frame.graph.handlers.get(node);
    const aside = [...(this.sent.get(node.id) ?? []), ...(handler ? frame.into.get(handler)!.slice(-1) : [])];
    const leaves = this.net.logged.has(node) ? node : undefined;
    const leave = (outputs: Place[], more: Partial<Transition> = {}): Transition =>
      this.add({ leaves, inputs: [inside], outputs: [...outputs, ...aside], ...more });

    for (const event of thrownBy(node)) {
      const catcher = frame.catchers.map((level) => catcherOf(level, event)).findLast(Boolean);
      if (catcher) aside.push((catcher.thrown ??= this.place()));
      if (!terminatesScope(event)) continue;
      const termination = leave(catcher ? [] : [frame.ended], { clears: catcher ? [] : frame.places });
      // Draining the scope may need it, although it takes no token from the branch that is stuck.
      if (!catcher) for (const place of frame.places) if (place.arc) place.consumers.push(termination);
      return;
    }
    if (out.length === 0) return void leave([frame.ended]);
    if (node.kind === 'exclusive' || node.kind === 'eventBased') {
      if (out.length > 1) this.net.choices.set(node, out);
      return out.forEach((place) => leave([place]));
    }
    const branches = branchesOf(
      node,
      out.map((place) => ({ flow: place.arc!.flow, place })),
    );
    const [always, optional] = [branches.always, branches.optional].map((list) => list.map(({ place }) => place));
    const fallback = branches.fallback ? [branches.fallback.place] : [];
    if (optional.length > 0 && out.length > 1) this.net.choices.set(node, [...optional, ...fallback]);
    if (always.length + fallback.length > 0) leave([...always, ...fallback]);
    // One optional branch is taken at once. The others may follow when the log turns out to hold them.
    const permits = optional.length > 1 ? optional.map(() => this.place({ isOptional: true })) : [];
    optional.forEach((place, i) =>
      leave([...always, place, ...permits.filter((_, j) => j !== i)], { clears: permits }),
    );
    permits.forEach((permit, i) => {
      permit.producers = [];
      this.add({ inputs: [permit], outputs: [optional[i]] });
    });
  }

  /** An inclusive join takes all tokens that have come, once no other can. */
  private addInclusiveJoins({ into, places }: Frame): void {
    const own = new Set(places);
    for (const [node, incoming] of into) {
      if (!isJoin(node) || node.kind === 'parallel' || incoming.length < 2) continue;
      const earlier = ({ producers }: Place): Place[] =>
        producers.flatMap(({ node: other, inputs }) =>
          other === node ? [] : inputs.filter((place) => own.has(place)),
        );
      const upstream = [...closure(incoming, earlier)].filter((place) => !incoming.includes(place));
      for (const join of incoming.flatMap(({ consumers }) => consumers.filter((other) => other.node === node))) {
        join.merges = incoming.filter((place) => !join.inputs.includes(place));
        join.blockers = upstream.filter(({ isOptional }) => !isOptional);
        join.clears = upstream.filter(({ isOptional }) => isOptional);
      }
    }
  }
}

function loopsAt(arc: Arc, loops: Net['loops']): Place['loops'] {
  const affected = (loops.get(arc.target) ?? [])
    .map((loop) => ({ loop, isEntered: !loops.get(arc.source)?.includes(loop) }))
    .filter(({ loop, isEntered }) => isEntered || loop.backArcs.has(arc) || loop.counted.has(arc));
  return affected.length > 0 ? affected : undefined;
}

const startCatchersOf = ({ contents }: FlowNode): Catcher[] =>
  contents?.nodes.filter(({ kind }) => kind === 'start').map((node) => ({ node })) ?? [];
