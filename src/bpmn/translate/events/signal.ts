/**
 * A signal that is thrown in a run goes to the catchers that are waiting for it. Unlike a message it is not kept, so a
 * catcher that starts to wait later misses it. Signals that a scope throws to its own catchers are in end-event.ts.
 */
import type { FlowNode } from '../../model.js';
import { hasBound } from '../../time/range.js';
import { addDuration } from '../activities/duration.js';
import type { Pausable, TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { isRange, type DraftPoint, type Moment, type Token } from '../draft/draft.js';
import { awaitOtherTokens } from '../time-points.js';
import { ancestryOf } from '../waiting/ancestry.js';
import { promptTimes } from '../waiting/prompt-times.js';

/**
 * The end of an intermediate event that waits for a signal of this unit: the first throw that is not known to come too
 * early. In runs without one it waits for a signal from outside, as any other event does.
 */
export function* awaitSignal(context: TranslationContext, node: FlowNode, start: Token): Pausable<Token> {
  const { bdd, pointOrder, signals } = context;
  yield* signals.pause(node);
  const all = context.draft.among(signals.throwsFor(node), start.runs);
  const timely = all.filter((thrown) => orderOf(context, start, thrown) !== 'missed');
  const throws = timely.some(mayBeCutOff) ? [] : pointOrder.outermost(timely, 'first');
  const isAlwaysThrown = bdd.anyOf(throws) === start.runs;
  if (timely.some((thrown) => orderOf(context, start, thrown) === 'open')) reportOrder(context, node);
  const own = isAlwaysThrown && !hasBound(node.range) ? start : addDuration(context, start, node);
  return throws.length === 0 ? own : receive(context, node, start, own, throws);
}

/**
 * The moment at which an event in a race gets its signal, in the runs in which that is thrown. Returns nothing unless
 * the event surely waits by then: it is then left to the environment, which covers whatever the signal does.
 */
export function* signalInRace(context: TranslationContext, node: FlowNode, start: Token): Pausable<Token | undefined> {
  const { signals, draft, pointOrder } = context;
  if (!signals.leadTo(node) || hasBound(node.range) || node.control === 'agent' || node.maxRepeats) return undefined;
  yield* signals.pause(node);
  const timely = draft
    .among(signals.throwsFor(node), start.runs)
    .filter((thrown) => orderOf(context, start, thrown) !== 'missed');
  const isSure = (thrown: Moment): boolean => !mayBeCutOff(thrown) && orderOf(context, start, thrown) === 'awaited';
  if (timely.length === 0 || !timely.every(isSure)) return undefined;
  const throws = pointOrder.outermost(timely, 'first');
  const runs = context.bdd.anyOf(throws);
  const received = receive(context, node, start, { point: start.point, runs }, throws);
  // Holding back on the way to the throw, or to the start of the race, could change who wins it.
  pointOrder.compared.push({ points: [received.point, start.point], runs });
  return received;
}

function receive(context: TranslationContext, node: FlowNode, start: Token, own: Token, throws: Moment[]): Token {
  const { signals, draft } = context;
  draft.readsParallelChoices = true;
  const received = awaitOtherTokens(context, own, throws, node, 'signal');
  signals.receptions.push({ node, start, seen: signals.throwsFor(node).length, throws, point: received.point });
  return received;
}

const mayBeCutOff = ({ point, cancellationsKnown }: Moment): boolean => point.cancellations.length > cancellationsKnown;

/** Whether a catcher that waits from `start` surely waits at the throw, surely starts too late, or may do either. */
function orderOf(
  { draft, pointOrder }: TranslationContext,
  start: Token,
  thrown: Token,
): 'awaited' | 'missed' | 'open' {
  if (pointOrder.leadsTo(thrown, start)) return 'missed';
  const { dominator, first, second } = ancestryOf(draft, [start.point], [thrown.point], thrown.runs);
  const windowOf = promptTimes(draft, dominator, Math.max(start.point.index, thrown.point.index), thrown.runs);
  // The windows take the agent's ranges and untimed steps at their minimum.
  const comesFirst = (early: Token, late: Token, before: DraftPoint[]): boolean =>
    windowOf(early.point).latest < windowOf(late.point).earliest &&
    !before.some((point) => point.isUntimed || (!point.endsLink && point.waits.some(isRange)));
  if (comesFirst(start, thrown, first)) return 'awaited';
  return comesFirst(thrown, start, second) ? 'missed' : 'open';
}

function reportOrder({ diagnostics }: TranslationContext, node: FlowNode): void {
  const message = `The signal that ${quotedName(node)} waits for may be thrown before it starts to wait. An engine then drops the signal, but it is taken to arrive. Start waiting earlier, or use a parallel join.`;
  diagnostics.report('signal-order', message, node);
}

/** To be called when all is translated. Reports the catchers whose signal may come otherwise than was known to them. */
export function checkSignals(context: TranslationContext): void {
  const { signals, draft, pointOrder, diagnostics } = context;
  for (const { node, start, seen, throws, point } of signals.receptions) {
    const later = draft.among(signals.throwsFor(node).slice(seen), start.runs);
    const isCutOffAlone = (thrown: Moment): boolean =>
      thrown.point.cancellations.slice(thrown.cancellationsKnown).some((cause) => !point.cancellations.includes(cause));
    if (!throws.some(isCutOffAlone) && later.every((thrown) => pointOrder.leadsTo(start, thrown))) continue;
    const message = `It is not certain which throw of its signal ${quotedName(node)} gets, so it is taken to get the one that the flow reaches first. Give each throw a signal of its own, or use a parallel join.`;
    diagnostics.report('signal-order', message, node);
  }
}
