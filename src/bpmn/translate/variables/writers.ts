/** Finds where the variables of a process can change: at a step that writes them, or while one runs beside the token. */
import { grouped } from '../../../common/grouped.js';
import type { FlowNode, Scope, SequenceFlow } from '../../model.js';
import { hasBound } from '../../time/range.js';
import { interrupts, startsOf } from '../events/catching.js';
import { cyclicComponents } from '../graph/cycles.js';
import { eventDefinitionOf, isGateway, isJoin, type Graph } from '../graph/graph.js';
import type { ModelLookup } from '../model-lookup.js';
import { forksOf, type Fork } from './concurrency.js';

export class Writers {
  /** The nodes on passing which, or on the flow to which, a variable can change. */
  readonly barriers = new Set<FlowNode>();
  readonly forks = new Map<Scope, Fork[]>();
  /** The nodes that write, or hold a node that does. */
  private readonly writers = new Set<FlowNode>();
  private readonly flowsInto: Map<string, SequenceFlow[]>;

  constructor(
    private readonly lookup: ModelLookup,
    process: Scope,
  ) {
    const scopes = lookup.scopesIn(process);
    this.flowsInto = grouped(
      scopes.flatMap(({ flows }) => flows),
      ({ target }) => target,
    );
    for (const scope of scopes.toReversed()) this.findWriters(scope);
    this.findBarriers(process, false);
  }

  /** Whether a token passes the node, and the flow to it, in the instant in which it leaves the node before. */
  isImmediate(node: FlowNode): boolean {
    const into = this.flowsInto.get(node.id) ?? [];
    if (node.isAsync || hasBound(node.range) || into.some(({ delay }) => hasBound(delay))) return false;
    if (isGateway(node)) return node.kind !== 'eventBased' && !(isJoin(node) && into.length > 1);
    return ['start', 'end', 'throw'].includes(node.kind) || eventDefinitionOf(node, 'link') !== undefined;
  }

  /** Whether the node can write in the instant in which a token comes to it. */
  writesAtOnce(node: FlowNode): boolean {
    const writesLater = node.writes === 'never' || node.writes === 'on completion';
    return !writesLater || this.hasListenerBefore(node) || !!node.contents?.nodes.some((n) => this.writesAtOnce(n));
  }

  private hasListenerBefore({ id }: FlowNode): boolean {
    return this.flowsInto.get(id)?.some(({ hasListener }) => hasListener) ?? false;
  }

  private findWriters(scope: Scope): void {
    const { writers, barriers } = this;
    for (const node of scope.nodes) {
      if (node.writes !== 'never' || this.hasListenerBefore(node)) barriers.add(node);
      // A start event has no time-point of its own.
      if (startsOf(node).some((start) => barriers.has(start))) barriers.add(node);
      if (barriers.has(node) || node.contents?.nodes.some((inner) => writers.has(inner))) writers.add(node);
    }
    for (const node of this.stepsOfUnchangingLoops(this.lookup.graphOf(scope))) {
      writers.add(node);
      barriers.add(node);
    }
  }

  /** A loop that conditions end would never end if nothing in it wrote. So its steps are taken to write after all. */
  private stepsOfUnchangingLoops(graph: Graph): FlowNode[] {
    const arcs = [...graph.out.values()].flat().filter(({ source }) => !this.writers.has(source));
    return cyclicComponents(arcs).flatMap((cycle) => {
      const nodes = new Set(cycle.map(({ source }) => source));
      const isEndedByConditions = [...nodes].some((node) => {
        const out = graph.out.get(node)!;
        return out.some(({ flow }) => flow?.conditional) && out.some(({ target }) => !nodes.has(target));
      });
      const steps = [...nodes].filter((node) => !this.isImmediate(node));
      return isEndedByConditions ? (steps.length > 0 ? steps : [...nodes]) : [];
    });
  }

  /** With `isExposed`, something outside the scope can write while it runs. Returns whether anything in it is exposed. */
  private findBarriers(scope: Scope, isExposed: boolean): boolean {
    const { writers, barriers } = this;
    const graph = this.lookup.graphOf(scope);
    const beside = graph.eventSubProcesses.filter(
      (handler) => !handler.contents || !startsOf(handler).every(interrupts),
    );
    const exposed = new Set(isExposed || beside.some((node) => writers.has(node)) ? scope.nodes : beside);
    this.forks.set(scope, forksOf(graph));
    for (const { branches } of this.forks.get(scope)!) {
      const writing = branches.filter((nodes) => [...nodes].some((node) => writers.has(node)));
      for (const nodes of branches) if (writing.some((other) => other !== nodes)) for (const n of nodes) exposed.add(n);
    }

    const writingHosts = new Set([...writers].map(({ id }) => id));
    for (const node of scope.nodes) {
      const runsBesideItself = (node.kind === 'adHoc' || node.repetition?.kind === 'parallel') && writers.has(node);
      const hasExposed = node.contents && this.findBarriers(node.contents, exposed.has(node) || runsBesideItself);
      // The token of a boundary event or an event sub-process has not passed the work that went on before it came.
      const skipsWork = writingHosts.has(node.attachedTo ?? '') || node.kind === 'eventSubProcess';
      if (hasExposed || skipsWork || (exposed.has(node) && !this.isImmediate(node))) barriers.add(node);
    }
    return exposed.size > 0 || graph.eventSubProcesses.length > 0;
  }
}
