/** What the gateways of one unit know of each other's answers. docs/same-answer.md says what that means for a model. */
import type { FlowNode, Process, SequenceFlow } from '../../model.js';
import type { Bdd } from '../draft/bdd.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import type { ModelLookup } from '../model-lookup.js';
import type { BranchesPastLoopBound } from './answer.js';
import type { BranchCase } from './guards.js';
import type { CompletedLookup } from './lookup.js';
import { NamedFlows } from './named-flows.js';
import { PausedGateways } from './paused-gateways.js';

export class Answers {
  readonly named: NamedFlows;
  readonly pauses = new PausedGateways();
  readonly lookups: CompletedLookup[] = [];
  /** For each flow out of a guarded split, its node, and whether it was open in some run. */
  readonly branches = new Map<SequenceFlow, { node: FlowNode; wasOpen: boolean }>();

  constructor(
    lookup: ModelLookup,
    pools: Process[],
    readonly pastLoopBound: BranchesPastLoopBound,
  ) {
    this.named = new NamedFlows(lookup, pools);
  }

  noteOpenBranches(bdd: Bdd, edges: UnrolledEdge[], cases: BranchCase[]): void {
    edges.forEach(({ flow, arc }, index) => {
      if (!flow || this.branches.get(flow)?.wasOpen) return;
      const wasOpen = cases.some(({ runs, may }) => bdd.overlap(runs, may[index]));
      this.branches.set(flow, { node: arc.source, wasOpen });
    });
  }
}
