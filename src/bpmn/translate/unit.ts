/** Translates one group of processes, which are checked as one, into a `Unit` with its networks. */
import type { Diagnostic } from '../diagnostic.js';
import type { FlowNode, Limit } from '../model.js';
import type { Unit } from '../translation.js';
import { runContents } from './activities/sub-process.js';
import { BranchesPastLoopBound } from './answers/answer.js';
import { Answers } from './answers/answers.js';
import { suggestWithinUnit } from './answers/suggestions.js';
import { checkAnswers } from './answers/when-checks.js';
import type { TranslationContext } from './context.js';
import { DiagnosticSet } from './diagnostic-set.js';
import { Draft, isRange } from './draft/draft.js';
import { Emitter } from './draft/emit.js';
import { PointOrder } from './draft/point-order.js';
import { checkSignals } from './events/signal.js';
import { SignalExchange } from './events/signal-exchange.js';
import { MessageExchange } from './flows/message-exchange.js';
import { UnpairedMessages } from './flows/message-pairing.js';
import { reportDeadlocks } from './gateways/deadlocks.js';
import { dependencesOf } from './limits/dependence.js';
import { influencesOf } from './limits/influence.js';
import { addLimit } from './limits/limit.js';
import type { ModelLookup } from './model-lookup.js';
import type { ProcessGroup } from './process-groups.js';
import { TranslationRefusal } from './refusal.js';
import { reportFurtherRounds } from './scopes/further-rounds.js';
import { runPools } from './scopes/pool.js';
import { Trace } from './trace.js';
import { TestHistory } from './variables/test-history.js';
import { ruleOutStalling } from './waiting/cut-off.js';
import { gainsOf } from './waiting/gains.js';
import { PinRegistry, sparePoints } from './waiting/holds.js';
import { isJoinPoint, pinAllBut } from './waiting/pin.js';
import { pinSyncPoints } from './waiting/sync-points.js';

export interface TranslatedUnit {
  unit: Unit;
  diagnostics: Diagnostic[];
  /** The limits that bind in some run. */
  applied: Limit[];
}

/** Throws a `TranslationRefusal`, `TooLarge` or `UnpairedMessages`. */
export function translateUnit(
  lookup: ModelLookup,
  group: ProcessGroup,
  irrelevantNodes: ReadonlySet<FlowNode>,
): TranslatedUnit {
  const { processes } = group;
  const context = runTokens(lookup, group, irrelevantNodes);
  checkSignals(context);
  reportFurtherRounds(context, group);
  suggestWithinUnit(context, processes);

  const reached = processes.flatMap((process) => lookup.withCalledProcesses(process));
  const files = new Set(reached.map((process) => lookup.calledFileOf(process)));
  const applied = [...files].flatMap((calledFile) =>
    lookup.limitsOf(calledFile).filter((limit) => addLimit(context, limit, calledFile)),
  );
  const ids = processes.map(({ id }) => id);
  return { unit: finishUnit(context, ids), diagnostics: context.diagnostics.all, applied };
}

/** Moves the tokens through all pools. It starts anew whenever it has found more branches past a loop's bound. */
function runTokens(
  lookup: ModelLookup,
  group: ProcessGroup,
  irrelevantNodes: ReadonlySet<FlowNode>,
): TranslationContext {
  for (const pastLoopBound = new BranchesPastLoopBound(); ;) {
    const known = pastLoopBound.count;
    const context = newContext(lookup, group, irrelevantNodes, pastLoopBound);
    try {
      const stuck = runPools(context, group.processes);
      if (pastLoopBound.count > known) continue;
      context.messages.close();
      checkAnswers(context);
      reportDeadlocks(context, stuck);
      return context;
    } catch (error) {
      if (!(error instanceof UnpairedMessages)) throw error;
      if (pastLoopBound.count > known) continue;
      // A token that finds no branch sends no message, and checking the pools apart would hide why.
      const cause = context.diagnostics.all.find(({ code }) => code === 'no-branch');
      throw cause ? new TranslationRefusal(cause) : error;
    }
  }
}

function newContext(
  lookup: ModelLookup,
  { processes, channels }: ProcessGroup,
  irrelevantNodes: ReadonlySet<FlowNode>,
  pastLoopBound: BranchesPastLoopBound,
): TranslationContext {
  const draft = new Draft();
  return {
    draft,
    bdd: draft.bdd,
    pointOrder: new PointOrder(draft),
    trace: new Trace(),
    diagnostics: new DiagnosticSet(),
    lookup,
    messages: new MessageExchange(draft, channels),
    answers: new Answers(lookup, processes, pastLoopBound),
    signals: new SignalExchange(processes.flatMap((process) => lookup.everythingIn(process).nodes)),
    variables: new TestHistory(),
    syncPoints: [],
    cutOffs: [],
    firedDuring: new Map(),
    irrelevantNodes,
    runContents,
    processes: [],
    hosts: [],
    place: new Map(),
    cancellationRegions: [],
    catchers: [],
    compensables: [],
  };
}

/** Settles where the agent may wait, and writes the networks. */
function finishUnit(context: TranslationContext, processes: string[]): Unit {
  const { draft, pointOrder, trace } = context;
  // The longest delay of a flow into a join can be missed, so it counts as a limit.
  const limits = draft.constraints.filter(
    ({ role, to, max }) => role === 'limit' || (role === 'delay' && max !== undefined && isJoinPoint(draft, to)),
  );
  const [gains, spare] = [gainsOf(context, limits), sparePoints(context)];
  const dependences = dependencesOf(context, limits);
  const influences = context.lookup.options.influences && { influences: influencesOf(draft, limits) };
  pinSyncPoints(draft, pointOrder, context.syncPoints);
  const pins = new PinRegistry(context, ruleOutStalling(context, limits, gains));
  pinAllBut(context, gains);

  const emitter = new Emitter(draft);
  const unit = emitter.unit(trace, processes, dependences);
  // Making the holds can add to the draft. What they add belongs only to the network of prompt play.
  const size = draft.constraints.length;
  const holds = pins.holds(gains, spare);
  const promptPlayDiffers = draft.constraints.length > size || holds.some(({ pins }) => pins.length > 0);
  const ranges = [...draft.constraints.keys()].filter((index) => {
    const wait = draft.constraints[index];
    return wait.ordered && isRange(wait) && gains.has(wait.to) && !isJoinPoint(draft, wait.to);
  });
  return {
    ...unit,
    ...influences,
    ranges,
    holds: emitter.holds(holds),
    ...(promptPlayDiffers && { prompt: emitter.network() }),
  };
}
