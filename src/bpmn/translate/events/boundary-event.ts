/** Boundary events race the activity that they are attached to. boundary-timer.ts has what only timers need. */
import type { FlowNode } from '../../model.js';
import type { Catcher, Pausable, TranslationContext } from '../context.js';
import type { Token } from '../draft/draft.js';
import { planRace } from '../races/candidates.js';
import { runRace } from '../races/decide-race.js';
import type { NodeOccurrence } from '../races/race.js';
import { decideScopeEnd } from '../races/scope-end.js';
import { recordVisit } from '../time-points.js';
import { plainToken, type TokenOutcome } from '../tokens.js';
import { giveUpAfterLastTry } from './boundary-timer.js';
import { candidateOf, interrupts, leftToEnvironment, startRaceAgainstScope } from './catching.js';
import { catcherOf, terminatesScope } from './end-event.js';

/** An activity that may have boundary events. */
export interface Host {
  node: FlowNode;
  /** Whether completing it would go round a loop once too often. */
  pastLoopBound: boolean;
}

/** The ways in which tokens leave an activity. */
export interface Exits {
  completed?: Token;
  /** Each firing of a boundary event. */
  fired: NodeOccurrence[];
}

/** A task has one duration, so its end is just one more candidate in the race. */
export function* raceBoundaryEventsOfTask(
  context: TranslationContext,
  host: Host,
  attached: Catcher[],
  start: Token,
): Pausable<Exits> {
  const { node } = host;
  const plan = planRace(context, [{ ...host, role: 'host' }, ...attached.map(candidateOf)]);
  const [occurrences, end] = yield* runRace(context, start, node, plan);
  recordVisit(context, node, start, end ?? occurrences[0].point);
  const completed = occurrences.find((occurrence) => occurrence.node === node);
  return { completed: completed && plainToken(completed), fired: occurrences.filter((other) => other !== completed) };
}

/**
 * For an activity whose contents have been translated already, in the context `inside` and with the outcome `body`. An
 * event that the contents throw to is set off only by that throw. What is not caught, or is stuck, goes into `outcome`.
 */
export function* raceBoundaryEventsOfScope(
  context: TranslationContext,
  node: FlowNode,
  attached: Catcher[],
  start: Token,
  { inside, body }: { inside: TranslationContext; body: TokenOutcome },
  outcome: TokenOutcome,
): Pausable<Exits> {
  const external = leftToEnvironment(context.lookup, attached, [node]);
  const race = yield* startRaceAgainstScope(context, start, external, inside.cancellationRegions.at(-1)!);
  const ending = decideScopeEnd(inside, node, start, body, race, ({ event }) => {
    const catcher = catcherOf(attached, event);
    return terminatesScope(event) || (catcher !== undefined && interrupts(catcher.node));
  });

  const fired = [...race.firings];
  for (const interruption of ending.interruptions) {
    const isLastTry = external.some(({ node, pastLoopBound }) => pastLoopBound && node === interruption.node);
    if (isLastTry) outcome.stuck.push(giveUpAfterLastTry(context, start, ending.completed, interruption));
    else fired.push(interruption);
  }
  for (const thrown of [...ending.interruptingThrows, ...ending.otherThrows]) {
    const catcher = catcherOf(attached, thrown.event);
    if (catcher) fired.push({ ...context.draft.occurring(thrown), node: catcher.node });
    else outcome.throws.push(thrown);
  }
  for (const stuck of ending.stuck) outcome.stuck.push(stuck);
  return { completed: ending.completed, fired };
}
