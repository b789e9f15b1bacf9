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
      for (const { source } of flows) this.draft.sent.set(source, [...(this.draft.sent.get(source) ?? []), place]);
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
    const handlerNodes = new Set(graph.eventSubProcesses);
    for (const node of scope.nodes) if (node.kind !== 'boundary' && !handlerNodes.has(node)) this.addNode(node, frame);
    addInclusiveJoins(frame);
    frame.catchers = outerCatchers;
    const armed = [...handlers].flatMap(([node, catchers]) => this.addEventSubProcess(node, catchers, frame));
    this.draft.frames.pop();

    const node = 'kind' in owner ? owner : undefined;
    const blockers = frame.places.filter(({ isOptional }) => !isOptional);
    this.draft.add({
      kind: 'close',
      node,
      process,
      inputs: [active, frame.ended],
      outputs: [done],
      blockers,
      clears: frame.places,
    });
    for (const { id } of new Set([owner, process ?? owner])) this.draft.markPoints(id, frame.entry, done);
    for (const { arc } of places) {
      const [before, after] = [arc!.source, arc!.target].map(({ id }) => this.draft.net.containers.get(id) ?? []);
      if (arc!.flow)
        this.draft.net.containers.set(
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
      const place = hasStart ? entry : this.draft.place({ isOptional: isAdHoc });
      into.set(node, [...(into.get(node) ?? []), place]);
      return place;
    });
    if (!hasStart)
      this.draft.add({ inputs: [entry], outputs: isAdHoc || places.length === 0 ? [...places, ended] : places });
    for (const handler of graph.handlers.values())
      into.set(handler, [...(into.get(handler) ?? []), this.draft.place({ isOptional: true })]);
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
    const contents = node.contents?.nodes.length ? node.contents : process;
    const isRecursive = contents && this.draft.frames.some(({ graph }) => graph === this.graphs.get(contents));
    const isOpened = contents && !isRecursive && (!this.draft.matched.has(node) || this.holdsMatch(contents));
    const inner = isOpened
      ? this.addScope(node, contents, inside, [...frame.catchers, catchers], containers, process)
      : undefined;
    const isLogged = !inner && this.draft.matched.has(node) && !isGateway(node);
    if (inner) net.opened.add(node);
    else this.draft.markPoints(node.id, inside, inside);
    if (inner && process) net.containers.set(process.id, containers);
    if (isLogged) net.logged.add(node);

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

  /** Returns the places that the scope around it arms. */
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
