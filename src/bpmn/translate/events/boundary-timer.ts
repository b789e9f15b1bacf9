/**
 * What a timer on an activity needs beyond the race that every boundary event runs (boundary-event.ts): how often a
 * cycle fires, how it meets an untimed task, and the last try of a retry. The timer of an event sub-process is counted
 * alike.
 */
import { ORDINARY_WEEK } from '../../../calendar/calendar.js';
import { clockOf } from '../../../calendar/clock.js';
import type { FlowNode } from '../../model.js';
import { sideOf } from '../../time/range.js';
import type { TranslationContext } from '../context.js';
import { quotedName, timesOf } from '../diagnostic-set.js';
import type { Token } from '../draft/draft.js';
import { eventDefinitionOf } from '../graph/graph.js';
import type { TimedCandidate } from '../races/candidates.js';
import { MAX_TIME_POINTS, tooManyPoints } from '../refusal.js';
import { reportEndlessLoop } from '../scopes/structure-warnings.js';
import { newPoint } from '../time-points.js';
import { plainToken, type StuckToken } from '../tokens.js';
import { mayEndBefore } from '../waiting/prompt-times.js';

/** A cycle without a count is assumed to fire no more often than this, however long its scope lasts. */
const MAX_ASSUMED_FIRINGS = 24;

/**
 * How often an event that does not interrupt can fire before `horizon`. Any but a timer cycle fires once and then as
 * often as its `maxRepeats` says. A cycle that nothing bounds is taken to fire throughout `longestWork`, the longest
 * that its scope lasts without waiting.
 */
export function countFirings(
  context: TranslationContext,
  candidate: TimedCandidate,
  horizon: number,
  longestWork: () => number,
): number {
  const { node } = candidate;
  const timer = eventDefinitionOf(node, 'timer');
  const stated = timer?.repetitions ?? 1 + (node.maxRepeats ?? 0);
  let count = timer ? Math.min(stated, firingsWithin(candidate, horizon) ?? Infinity) : stated;
  if (count === Infinity) {
    count = Math.max(
      context.lookup.maxRepeats + 1,
      Math.min(firingsWithin(candidate, longestWork()) ?? 0, MAX_ASSUMED_FIRINGS),
    );
    const message = `Nothing says how often ${quotedName(node)} fires, so that is taken as at most ${timesOf(count)}. Give its cycle a count, as in R3/PT10M.`;
    context.diagnostics.report('loop-bound', message, node);
  }
  if (count > MAX_TIME_POINTS) throw tooManyPoints();
  return count;
}

/** The most firings that fit into that much time. Nothing if one can follow another at once. */
function firingsWithin({ min, range }: TimedCandidate, time: number): number | undefined {
  const ticks = range.minCalendar?.ticks;
  if (!ticks) return min > 0 ? Math.floor(time / min) : undefined;
  if (time === Infinity) return Infinity;
  const clock = clockOf(range.minCalendar);
  return Math.max(...ticks.map((tick) => clock.between(ORDINARY_WEEK + tick - 1, ORDINARY_WEEK + tick + time)));
}

/**
 * An untimed task may run into timers that do not interrupt it. So the environment picks the earliest moment at which
 * it can end, up to `lastFiring`, and from there on it is taken to fit. Returns nothing if the duration is the agent's.
 */
export function earliestEndOfUntimedTask(
  context: TranslationContext,
  start: Token,
  { node, range }: TimedCandidate,
  lastFiring: number,
): Token | undefined {
  if (node.control === 'agent') return undefined;
  const point = newPoint(context, node, start.runs, 'earliest');
  context.draft.link(
    start.point,
    point,
    { element: node.id, role: 'order' },
    { ...sideOf(range, 'min'), max: lastFiring },
  );
  return { point, runs: start.runs };
}

/**
 * A timer that leads back to its own sub-process has fired in the last try that the loop bound allows. Such runs are
 * followed no further, which is reported only if the try can never be in time.
 */
export function giveUpAfterLastTry(
  context: TranslationContext,
  start: Token,
  completed: Token | undefined,
  timer: Token & { node: FlowNode },
): StuckToken {
  if (!mayEndBefore(context.draft, start, completed, timer)) reportEndlessLoop(context, timer.node);
  return { ...plainToken(timer), cause: 'loop' };
}
