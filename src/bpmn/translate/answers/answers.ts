/** What the gateways of one unit know of each other's answers. docs/constructs.md says what that means for a model. */
import type { FlowNode, Process, SequenceFlow } from '../../model.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import type { Bdd } from '../draft/bdd.js';
import type { BranchCase } from '../gateways/choice.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import type { ModelLookup } from '../model-lookup.js';
import type { BranchesPastLoopBound } from './answer.js';
import { NamedFlows } from './named-flows.js';
import { PausedGateways } from './paused-gateways.js';
import { checkLookups, type CompletedLookup } from './when-checks.js';

export class Answers {
  readonly named: NamedFlows;
  readonly pauses = new PausedGateways();
  readonly lookups: CompletedLookup[] = [];
  /** For each flow out of a guarded split, its node, and whether it was open in some run. */
  private readonly branches = new Map<SequenceFlow, { node: FlowNode; wasOpen: boolean }>();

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

  /** To be called when all pools are translated. */
  close(context: TranslationContext): void {
    checkLookups(context, this.lookups);
    for (const [flow, { node, wasOpen }] of this.branches) {
      if (wasOpen) continue;
      const why = flow.when ? 'its ontime:when never holds there' : 'the conditions rule it out';
      const message = `No run takes ${quotedName(flow)} out of ${quotedName(node)}, since ${why}, so that branch is not checked. Correct that, or delete the branch.`;
      context.diagnostics.report('never-taken', message, flow, node);
    }
  }
}
