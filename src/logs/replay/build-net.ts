/**
 * Builds the net of a model. A token enters each node, stays in a place inside it, and leaves it by one of the ways
 * that the node allows. Where BPMN is hard to follow exactly, the net allows more, so that no real case is rejected.
 */
import type { FlowNode, Model, Process, Scope } from '../../bpmn/model.js';
import {
  graphOf,
  isAttachment,
  isGateway,
  reachedFrom,
  type Arc,
  type Graph,
} from '../../bpmn/translate/graph/graph.js';
import { loopsOf } from '../../bpmn/translate/graph/loops.js';
import { entryOf } from '../../common/entry-of.js';
import { grouped } from '../../common/grouped.js';
import { elementsOf } from '../match.js';
import { addLeaving } from './add-leaving.js';
import { addBoundaryEvent, addRepeatableTrigger, TRIGGER_COST } from './add-triggers.js';
import { addInclusiveJoins } from './inclusive-joins.js';
import { NetDraft, type Catcher, type Frame } from './net-draft.js';
import type { Container, Net, Place } from './net.js';

/** `matched` are the nodes that some activity of the log stands for. */
export function buildNet(model: Model, matched: Set<FlowNode>): Net {
  return new NetBuilder(model, new NetDraft(matched)).build();
}

class NetBuilder {
  private readonly graphs = new Map<Scope, Graph>();

  constructor(
    private readonly model: Model,
    private readonly draft: NetDraft,
  ) {}

  build(): Net {
    const { model } = this;
    const { net } = this.draft;
    const called = new Set(elementsOf(model.processes).nodes.map(({ calls }) => calls));
    const logged = model.processes.filter((process) => this.holdsMatch(process));
    const outermost = logged.filter(({ id }) => !called.has(id));
    const processes = outermost.length > 0 ? outermost : logged;
    this.addMessages(processes);
    for (const process of processes) this.addProcess(process);
    const finish = this.draft.add({ blockers: net.places.filter(({ isOptional }) => !isOptional) });
    return { ...net, finish };
  }

  private calledBy({ calls }: FlowNode): Process | undefined {
    return this.model.processes.find(({ id, nodes }) => id === calls && nodes.length > 0);
  }

  private holdsMatch(scope: Scope): boolean {
    const scopes = new Set([scope]);
    for (const inner of scopes) {
      for (const node of inner.nodes) {
        if (this.draft.matched.has(node)) return true;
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
        node?.kind === 'catch' || node?.kind === 'start' || (node?.kind === 'receive' && !this.draft.matched.has(node));
      if (!waits || !flows.every(isKnown)) continue;
      const place = this.draft.place({ isOptional: true, isMessage: true });
      this.draft.received.set(target, place);
      for (const { source } of flows) entryOf(this.draft.sent, source, () => []).push(place);
    }
  }

  private addProcess(process: Process): void {
    const done = this.draft.place({ isOptional: true });
    const { frame, outputs } = this.addScope(process, process, done, [], [], process);
    const starts = frame.graph.entries.map(({ id }) => this.draft.received.get(id));
    const permit = this.draft.place({ isOptional: true });
    this.draft.net.initial.push(permit);
    for (const cause of new Set(starts.map((message) => message ?? permit)))
      this.draft.add({ kind: 'enter', process, inputs: [cause], outputs });
    this.draft.net.containers.set(process.id, []);
  }

  private graphOf(scope: Scope): Graph {
    if (!this.graphs.has(scope)) {
      const graph = graphOf(scope);
      const arcs = [...reachedFrom(graph, graph.entries)].flatMap((node) => graph.out.get(node)!);
      for (const [node, loops] of loopsOf(graph, graph.entries, arcs, 1)) this.draft.net.loops.set(node, loops);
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
    const active = this.draft.place();
    const frame = { owner, graph, active, places: [], containers: [...outerContainers, owner] } as unknown as Frame;
    this.draft.frames.push(frame);
    const arcs = [...graph.out.values()].flat().filter((arc) => !isAttachment(arc));
    const places = arcs.map((arc) => this.draft.place({ arc, loops: loopsAt(arc, this.draft.net.loops) }));
    Object.assign(frame, {
      entry: this.draft.place(),
      ended: this.draft.place({ isOptional: true }),
      into: grouped(places, ({ arc }) => arc!.target),
      out: grouped(places, ({ arc }) => arc!.source),
      catchers: [...outerCatchers, [...handlers.values()].flat()],
    });
    this.addEntry(frame);
    for (const node of scope.nodes) if (node.kind !== 'boundary' && !handlers.has(node)) this.addNode(node, frame);
    addInclusiveJoins(frame);
    frame.catchers = outerCatchers;
    const armed = [...handlers].flatMap(([node, catchers]) => this.addEventSubProcess(node, catchers, frame));
    this.draft.frames.pop();

    this.addClosing(frame, done, process);
    for (const arc of arcs) this.noteContainers(arc);
    return { frame, outputs: [active, frame.entry, ...armed] };
  }

  /** A scope closes once a token has ended in it and no other is left. */
  private addClosing({ owner, entry, active, ended, places }: Frame, done: Place, process?: Process): void {
    const node = 'kind' in owner ? owner : undefined;
    const blockers = places.filter(({ isOptional }) => !isOptional);
    const inputs = [active, ended];
    this.draft.add({ kind: 'close', node, process, inputs, outputs: [done], blockers, clears: places });
    for (const { id } of new Set([owner, process ?? owner])) this.draft.markPoints(id, entry, done);
  }

  /** A flow lies in the loops and scopes that hold both of its ends. */
  private noteContainers({ source, target, flow }: Arc): void {
    const { containers } = this.draft.net;
    const [before, after] = [source, target].map(({ id }) => containers.get(id) ?? []);
    const shared = before.filter((container) => after.includes(container));
    if (flow) containers.set(flow.id, shared);
  }

  /** One start event takes the first token. Without any, all sources get one, or may get one in an ad-hoc sub-process. */
  private addEntry({ owner, graph, entry, ended, into }: Frame): void {
    const isAdHoc = 'kind' in owner && owner.kind === 'adHoc';
    const hasStart = graph.entries.some(({ kind }) => kind === 'start');
    const places = graph.entries.map((node) => {
      const place = hasStart ? entry : this.draft.place({ isOptional: isAdHoc });
      into.set(node, [...(into.get(node) ?? []), place]);
      return place;
    });
    if (!hasStart)
      this.draft.add({ inputs: [entry], outputs: isAdHoc || places.length === 0 ? [...places, ended] : places });
    for (const handler of graph.handlers.values())
      into.set(handler, [...(into.get(handler) ?? []), this.draft.place({ isOptional: true })]);
  }

  /** What runs inside the node, unless it is a recursive call, or the log holds the node and nothing inside it. */
  private replayedContentsOf(node: FlowNode): Scope | undefined {
    const contents = node.contents?.nodes.length ? node.contents : this.calledBy(node);
    if (!contents || this.draft.frames.some(({ graph }) => graph === this.graphs.get(contents))) return undefined;
    return !this.draft.matched.has(node) || this.holdsMatch(contents) ? contents : undefined;
  }

  private addNode(node: FlowNode, frame: Frame): void {
    const { net } = this.draft;
    const containers = [...frame.containers, ...(net.loops.get(node) ?? [])];
    net.containers.set(node.id, containers);
    const catchers: Catcher[] = frame.graph.out
      .get(node)!
      .flatMap((arc) => (isAttachment(arc) ? { node: arc.target } : []));
    const inside = this.draft.place();
    const process = this.calledBy(node);
    const contents = this.replayedContentsOf(node);
    const inner = contents && this.addScope(node, contents, inside, [...frame.catchers, catchers], containers, process);
    const isLogged = !inner && this.draft.matched.has(node) && !isGateway(node);
    if (inner) net.opened.add(node);
    else this.draft.markPoints(node.id, inside, inside);
    if (inner && process) net.containers.set(process.id, containers);
    if (isLogged) net.logged.add(node);

    // A boundary event may interrupt a logged activity before it has left any event, so it can be entered unseen too.
    const running = [inner?.frame.active ?? inside];
    const into = frame.into.get(node) ?? [];
    if (isLogged && catchers.some(({ node }) => node.interrupting)) {
      running.push(this.draft.place());
      for (const place of into)
        this.draft.add({ kind: 'enter', node, isUnseen: true, inputs: [place], outputs: [running[1]] });
    }
    const armed = catchers.flatMap((catcher) =>
      addBoundaryEvent(this.draft, catcher, node, running, inner?.frame.places ?? [], frame),
    );
    const step = { node, process: inner && process, isLogged };
    const outputs = inner?.outputs ?? [inside];
    const message = node.kind === 'start' ? [] : (this.draft.received.get(node.id) ?? []);
    for (const places of node.kind === 'parallel' && into.length > 0 ? [into] : into.map((place) => [place]))
      this.draft.add({ kind: 'enter', ...step, inputs: places.concat(message), outputs: [...outputs, ...armed] });
    if (node.repetition && (inner || isLogged)) this.draft.add({ kind: 'repeat', ...step, inputs: [inside], outputs });
    if (node.repetition?.testBefore || node.repetition?.count === 0)
      for (const place of into) this.draft.add({ inputs: [place], outputs: [inside], cost: TRIGGER_COST });
    addLeaving(this.draft, node, inside, frame);
  }

  /** Returns the places in which the scope around it has to put a token when it starts, so that it can be triggered. */
  private addEventSubProcess(node: FlowNode, catchers: Catcher[], frame: Frame): Place[] {
    if (!node.contents?.nodes.length) return [];
    const clears = [...frame.places];
    const { outputs } = this.addScope(node, node.contents, frame.ended, frame.catchers, frame.containers);
    this.draft.net.opened.add(node);
    this.draft.net.containers.set(node.id, frame.containers);
    return catchers.flatMap(({ node: start, thrown }) => {
      const cause = thrown ? {} : { host: frame.owner, cost: TRIGGER_COST };
      const trigger = { kind: 'trigger', node, ...cause, clears: start.interrupting ? clears : [] } as const;
      return addRepeatableTrigger(this.draft, trigger, outputs, thrown);
    });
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
