/** Pools: processes that nothing calls. Each starts with the unit, or once for each message to its start event. */
import { grouped } from '../../../common/grouped.js';
import type { FlowNode, Process } from '../../model.js';
import { enterScope, withCancellationRegion, type Pausable, type TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { ALWAYS } from '../draft/bdd.js';
import type { Token } from '../draft/draft.js';
import { pickStart, type Entries } from '../events/start-event.js';
import { UnpairedMessages, type PoolStart } from '../flows/message-pairing.js';
import { limitProcess } from '../limits/scope-limit.js';
import { pointAfter, synchronize } from '../time-points.js';
import { plainToken, type StuckToken } from '../tokens.js';
import { runScope } from './scope.js';
import { runFlow } from './token-flow.js';

/** Lets the pools take turns until each has got its messages and come to its end. Returns the tokens that never end. */
export function runPools(context: TranslationContext, processes: Process[]): StuckToken[] {
  const { draft, messages, answers, diagnostics } = context;
  const startedByUnit: Process[] = [];
  let first: Token | undefined;
  const origin = (process: Process): Token => {
    startedByUnit.push(process);
    return (first ??= { point: draft.point(process.id, ALWAYS), runs: ALWAYS });
  };

  const stuck: StuckToken[][] = [];
  let running = processes.map((process) => runPool(context, process, origin));
  while (running.length > 0) {
    const before = messages.pauses.progress;
    running = running.filter((pool) => {
      const result = pool.next();
      if (result.done) stuck.push(result.value);
      return !result.done;
    });
    const hasMoved =
      messages.pauses.progress !== before ||
      answers.pauses.someCanGoOn() ||
      context.signals.releaseOne() ||
      answers.pauses.resolveStandstill(messages);
    if (!hasMoved) messages.resolveStandstill(diagnostics);
  }
  if (startedByUnit.length > 1) {
    const pools = startedByUnit.map((process) => process.pool ?? process);
    const message = `Nothing says when ${pools.map(quotedName).join(' and ')} start, so they are taken to start together. Start all but one of them with a message.`;
    diagnostics.report('pools-start-together', message, ...pools);
  }
  return stuck.flat();
}

/** `origin` gives the moment at which the unit starts. */
function* runPool(
  unit: TranslationContext,
  process: Process,
  origin: (process: Process) => Token,
): Pausable<StuckToken[]> {
  const { messages, lookup } = unit;
  const context = { ...unit, processes: [process] };
  const starts = lookup.graphOf(process).entries.filter(({ kind }) => kind === 'start');
  const messageStarts = starts.filter((node) => messages.leadTo(context, node));
  if (messageStarts.length > 0 && messageStarts.length < starts.length)
    throw new UnpairedMessages(`${quotedName(process.pool ?? process)} can also start without a message`);

  const instances: StuckToken[][] = [];
  if (messageStarts.length === 0) instances.push(yield* runInstance(newInstance(context), origin(process)));
  else
    for (let poolStart; (poolStart = yield* messages.nextPoolStart(starts));)
      instances.push(yield* runInstanceOnMessage(context, starts[0], poolStart));
  if (instances.length === 0)
    throw new UnpairedMessages(`no run sends the message that starts ${quotedName(process.pool ?? process)}`);
  messages.finish(process);
  unit.answers.pauses.finish(process);
  return instances.flat();
}

function* runInstanceOnMessage(
  context: TranslationContext,
  startEvent: FlowNode,
  poolStart: PoolStart,
): Pausable<StuckToken[]> {
  const inside = newInstance({ ...context, place: poolStart.place });
  const start = pointAfter(inside, poolStart.sends.map(plainToken), startEvent);
  context.messages.acceptPoolStart(poolStart, inside.cancellationRegions.at(-1)!);
  const entries = [...grouped(poolStart.sends, ({ node }) => node)].map(
    ([node, sends]) => [node, { point: start.point, runs: context.bdd.anyOf(sends), state: 'begun' }] as const,
  );
  return yield* runInstance(inside, start, new Map(entries));
}

const newInstance = (context: TranslationContext): TranslationContext => ({
  ...withCancellationRegion(enterScope(context, context.processes[0])),
  compensables: [[]],
});

function* runInstance(context: TranslationContext, start: Token, entries?: Entries): Pausable<StuckToken[]> {
  const [process] = context.processes;
  const { ends, stuck } = yield* runScope(context, process, process, start, (main) =>
    runFlow(main, process, entries ?? pickStart(main, process, process, start)),
  );
  const end = synchronize(context, [...ends, ...stuck], process);
  limitProcess(context, process, start, [end]);
  context.trace.spans.push({ element: process.id, start: start.point, end: end.point, runs: start.runs });
  return stuck;
}
