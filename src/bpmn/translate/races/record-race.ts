/** Records how a race has gone: for the trace, for the messages that it awaited, and for the rules of waiting/. */
import type { FlowNode, ModelElement } from '../../model.js';
import { hasCalendar } from '../../time/range.js';
import type { TranslationContext } from '../context.js';
import type { Runs } from '../draft/bdd.js';
import type { Token } from '../draft/draft.js';
import { eventDefinitionOf } from '../graph/graph.js';
import type { Contender, NodeOccurrence, Race } from './race.js';

/**
 * Waiting can influence a race among candidates only if the agent places one of its ends, a message or a signal is
 * awaited, or the day on which it starts bears on a time in it.
 */
export function recordCutOffs(
  context: TranslationContext,
  start: Token,
  owner: FlowNode,
  race: Race,
  winners: Contender[],
): void {
  const isSignalled = race.contenders.some((contender) => contender.isSignalled);
  const influenced = race.contenders.filter(
    ({ node, delivery }) => isSignalled || delivery || node.control === 'agent',
  );
  const isOnCalendar = race.pending.some(({ waits }) => waits.some(hasCalendar));
  if (influenced.length === 0 && !isOnCalendar) return;
  const work = (isOnCalendar ? race.contenders : influenced).filter(({ node }) => node.kind !== 'boundary');
  const cutOffs = winners.filter(({ node, certain }) => node.id !== owner.id && (certain || influenced.length > 0));
  for (const winner of cutOffs) {
    const forestalled = work.filter(({ point }) => point !== winner.point);
    recordInterruption(context, winner, forestalled, start.runs);
  }
  recordTimerFirings(context, race, work);
}

/**
 * `work` has the ends that the winner forestalls. In those runs of `started` that hold none of them, the work never
 * ends.
 */
export function recordInterruption(context: TranslationContext, winner: Contender, work: Token[], started: Runs): void {
  const { node, delivery, certain } = winner;
  const isTriggered = node.control === 'agent' && (node.kind === 'boundary' || node.kind === 'start');
  const kind = isTriggered ? 'agent' : delivery ? 'message' : certain ? 'timer' : 'chance';
  context.cutOffs.push({ kind, winner, work, mayNeverEnd: !context.bdd.within(started, context.bdd.anyOf(work)) });
}

/** Records for each firing of a timer or a signal that it fires only while `work` has not ended. */
export function recordTimerFirings({ firedDuring }: TranslationContext, { firings }: Race, work: Token[]): void {
  for (const { node, point, isSignalled } of firings)
    if (isSignalled || eventDefinitionOf(node, 'timer')) firedDuring.set(point, work);
}

/**
 * Takes the messages of those that have occurred, and records the race as a choice if it can go more than one way.
 * `completed` is where the owner has ended by itself, if it is not one of the contenders.
 */
export function recordRace(
  context: TranslationContext,
  owner: ModelElement,
  race: Race,
  winners: NodeOccurrence[],
  completed?: Token,
): void {
  const occurrences = [...winners, ...race.firings];
  for (const { delivery, ...token } of occurrences) if (delivery) context.messages.accept(delivery, token);
  for (const delivery of race.awaited)
    context.messages.stopWaiting(delivery, [...winners, ...(completed ? [completed] : [])]);
  for (const { point, runs } of occurrences) point.runs = runs;
  const outcomes = completed ? [...occurrences, { ...completed, node: owner }] : occurrences;
  if (outcomes.length < 2) return;
  const branches = outcomes.map(({ node, runs }) => ({ element: node, runs }));
  context.trace.choices.push({ element: owner, by: 'race', points: outcomes.map(({ point }) => point), branches });
}
