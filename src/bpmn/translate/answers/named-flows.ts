/** The flows that the `when` of other flows name, and the answers given so far at the nodes that they leave. */
import type { FlowNode, Process, Scope, SequenceFlow } from '../../model.js';
import type { ModelLookup } from '../model-lookup.js';
import type { Answer } from './answer.js';

/** A node that a named flow leaves. */
export interface Question {
  node: FlowNode;
  /** The node, and the sub-processes and calls that it runs inside of. */
  holders: Set<FlowNode>;
  /** The pools in which it can run. */
  pools: Process[];
  /** In the order of their translation. */
  answers: Answer[];
}

/** One word of a `when`. It has no `question` if its flow lies in a process that is not checked with this one. */
export interface NamedFlow {
  flow: string;
  taken: boolean;
  question?: Question;
}

export class NamedFlows {
  private readonly byFlow = new Map<SequenceFlow, NamedFlow[]>();
  private readonly questions = new Map<FlowNode, Question>();

  constructor(
    private readonly lookup: ModelLookup,
    private readonly pools: Process[],
  ) {
    const processes = [...new Set(pools.flatMap((pool) => lookup.withCalledProcesses(pool)))];
    for (const process of processes) {
      const flows = lookup.scopesIn(process).flatMap((scope) => scope.flows.filter(({ when }) => when));
      if (flows.length === 0) continue;
      // Ids are unique only within a file.
      const sameFile = processes.filter((other) => lookup.calledFileOf(other) === lookup.calledFileOf(process));
      const sources = sourcesByFlow(sameFile.flatMap((other) => lookup.scopesIn(other)));
      for (const flow of flows)
        this.byFlow.set(
          flow,
          flow.when!.map((word) => ({ ...word, question: this.questionFor(sources.get(word.flow)) })),
        );
    }
  }

  get isEmpty(): boolean {
    return this.byFlow.size === 0;
  }

  namedBy(flow: SequenceFlow | undefined): NamedFlow[] {
    return (flow && this.byFlow.get(flow)) ?? [];
  }

  /** Nothing if no `when` names a flow out of the node. */
  questionAt(node: FlowNode): Question | undefined {
    return this.questions.get(node);
  }

  private questionFor(node: FlowNode | undefined): Question | undefined {
    if (!node || this.questions.has(node)) return node && this.questions.get(node);
    const { lookup } = this;
    const holds = (scope: Scope): boolean => lookup.everythingIn(scope).nodes.includes(node);
    const pools = this.pools.filter(holds);
    const hosts = pools.flatMap((pool) => lookup.everythingIn(pool).nodes.filter((host) => lookup.contentsOf(host)));
    const holders = new Set([node, ...hosts.filter((host) => holds(lookup.contentsOf(host)!))]);
    this.questions.set(node, { node, holders, pools, answers: [] });
    return this.questions.get(node);
  }
}

function sourcesByFlow(scopes: Scope[]): Map<string, FlowNode> {
  const nodes = new Map(scopes.flatMap((scope) => scope.nodes.map((node) => [node.id, node])));
  return new Map(scopes.flatMap(({ flows }) => flows.map(({ id, source }) => [id, nodes.get(source)!])));
}
