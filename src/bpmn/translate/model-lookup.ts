/** Answers questions about the structure of the model, such as what a node calls, and caches the answers. */
import { entryOf } from '../../common/entry-of.js';
import type { EventDefinition, FlowNode, Limit, Model, Process, Scope, SequenceFlow } from '../model.js';
import { ElementNames } from '../naming/element-names.js';
import type { TranslateOptions } from '../translation.js';
import { graphOf, type Graph } from './graph/graph.js';
import { unroll, type UnrolledGraph } from './graph/unroll.js';

export class ModelLookup {
  /** How often a loop without a bound is taken to repeat. */
  readonly maxRepeats: number;
  /** The cache of `thrownOutOf` in events/catching.ts. */
  readonly thrown = new Map<Scope, EventDefinition[]>();
  private readonly processes: Map<string, Process | undefined>;
  private readonly foreignLimits = new Map<Process, Limit[]>();
  /** For each process of another file, the first that was called in that file. */
  private readonly firstInFile = new Map<Process, Process>();
  private readonly firstByPath = new Map<string, Process>();
  private readonly graphs = new Map<Scope, Graph>();
  private readonly unrolledGraphs = new Map<Scope, UnrolledGraph>();
  private readonly nodes = new Map<Scope, FlowNode[]>();
  private readonly scopes = new Map<Scope, Scope[]>();
  private readonly called = new Map<Scope, Process[]>();
  private readonly everything = new Map<Scope, Scope>();

  constructor(
    readonly model: Model,
    readonly options: TranslateOptions,
  ) {
    this.maxRepeats = options.maxRepeats ?? 1;
    this.processes = new Map(model.processes.map((process) => [process.id, process]));
  }

  /** The process that a node calls, if that is found and has something in it. */
  calledBy({ calls }: FlowNode): Process | undefined {
    if (calls === undefined) return undefined;
    if (!this.processes.has(calls)) {
      const found = this.options.findProcess?.(calls);
      this.processes.set(calls, found?.process);
      if (found) this.addForeign(found.process, found.limits, found.path);
    }
    const process = this.processes.get(calls);
    return process?.nodes.length ? process : undefined;
  }

  private addForeign(process: Process, limits: Limit[], path: string | undefined): void {
    this.foreignLimits.set(process, limits);
    this.firstInFile.set(process, path === undefined ? process : entryOf(this.firstByPath, path, () => process));
  }

  /** What runs inside the node: the contents of a sub-process, or the process that it calls. */
  contentsOf(node: FlowNode): Scope | undefined {
    return node.contents?.nodes.length ? node.contents : this.calledBy(node);
  }

  /** What to call the elements of the model, and of the other files that it has called so far. */
  names(): ElementNames {
    const names = new ElementNames(this.model);
    for (const [process, limits] of this.foreignLimits) names.add({ processes: [process], limits }, true);
    return names;
  }

  /**
   * If the process comes from another file, the one process that stands for all of that file. A limit or a `when` may
   * reach from one process of a file into another.
   */
  calledFileOf(process: Process): Process | undefined {
    return this.firstInFile.get(process);
  }

  /** The limits of this file, or those that came with a process of another. */
  limitsOf(calledFile: Process | undefined): Limit[] {
    return calledFile ? this.foreignLimits.get(calledFile)! : this.model.limits;
  }

  /** The limits of this file, and those of the other files that it has called so far. */
  allLimits(): Limit[] {
    return [...new Set([this.model.limits, ...this.foreignLimits.values()])].flat();
  }

  /** Whether the environment picks how long the token stays on this flow, or at this gateway. */
  isUncertainWait(element: FlowNode | SequenceFlow): boolean {
    return ('delay' in element && element.control === 'environment') || !!this.options.uncertain?.has(element.id);
  }

  graphOf(scope: Scope): Graph {
    if (!this.graphs.has(scope)) this.graphs.set(scope, graphOf(scope));
    return this.graphs.get(scope)!;
  }

  unrolled(scope: Scope, entries: FlowNode[]): UnrolledGraph {
    if (!this.unrolledGraphs.has(scope))
      this.unrolledGraphs.set(scope, unroll(this.graphOf(scope), entries, this.maxRepeats));
    return this.unrolledGraphs.get(scope)!;
  }

  /** Its nodes and those of its sub-processes. */
  nodesIn(scope: Scope): FlowNode[] {
    if (!this.nodes.has(scope)) {
      const nodes = [...scope.nodes];
      for (const { contents } of nodes) for (const node of contents?.nodes ?? []) nodes.push(node);
      this.nodes.set(scope, nodes);
    }
    return this.nodes.get(scope)!;
  }

  /** The scope, and the contents of its sub-processes. */
  scopesIn(scope: Scope): Scope[] {
    return entryOf(this.scopes, scope, () => {
      const scopes = [scope];
      for (const { contents } of this.nodesIn(scope)) if (contents) scopes.push(contents);
      return scopes;
    });
  }

  /** The nodes and flows of the scope, of its sub-processes and of the processes that it calls. */
  everythingIn(scope: Scope): Scope {
    return entryOf(this.everything, scope, () => {
      const scopes = this.withCalledProcesses(scope).flatMap((outer) => this.scopesIn(outer));
      if (scopes.length === 1) return scope;
      return { nodes: scopes.flatMap(({ nodes }) => nodes), flows: scopes.flatMap(({ flows }) => flows) };
    });
  }

  /** The scope, and the processes that it calls, directly or not. */
  withCalledProcesses<S extends Scope>(scope: S): (S | Process)[] {
    return [scope, ...entryOf(this.called, scope, () => this.processesCalledIn(scope))];
  }

  private processesCalledIn(scope: Scope): Process[] {
    const scopes = new Set([scope]);
    for (const caller of scopes)
      for (const node of this.nodesIn(caller)) {
        const called = this.calledBy(node);
        if (called) scopes.add(called);
      }
    return [...scopes].slice(1) as Process[];
  }
}
