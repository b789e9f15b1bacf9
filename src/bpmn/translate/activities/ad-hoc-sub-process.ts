/**
 * An ad-hoc sub-process runs any of its activities, each at most once or as often as its `maxRepeats` allows. An activity
 * that a flow leads to follows its source.
 */
import type { FlowNode, Scope } from '../../model.js';
import type { Pausable, TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { ALWAYS, NEVER, type Runs } from '../draft/bdd.js';
import type { Token } from '../draft/draft.js';
import { terminatesScope } from '../events/end-event.js';
import { chooseOne, chooseSome, stopOption } from '../gateways/choice.js';
import { MAX_TIME_POINTS, tooManyPoints } from '../refusal.js';
import { runFlow } from '../scopes/token-flow.js';
import { synchronize } from '../time-points.js';
import { emptyOutcome, passOnThrowsAndStuck, type TokenOutcome } from '../tokens.js';

/** Up to this many activities are checked in every order. */
const MAX_ORDERED = 4;

export function* runAdHoc(
  context: TranslationContext,
  node: FlowNode,
  scope: Scope,
  start: Token,
): Pausable<TokenOutcome> {
  const { sources } = context.lookup.graphOf(scope);
  return yield* (node.sequential ? oneAfterAnother : sideBySide)(context, node, scope, sources, start);
}

function* sideBySide(
  context: TranslationContext,
  node: FlowNode,
  scope: Scope,
  sources: FlowNode[],
  start: Token,
): Pausable<TokenOutcome> {
  const options = sources.map((element) => ({ element }));
  const picks = chooseSome(context, start, node, node.control, options);
  const entries = sources.map((source, index) => [source, picks[index]] as const);
  const outcome = yield* runFlow(context, scope, new Map(entries.filter(([source]) => !source.maxRepeats)), true);
  for (const [source, pick] of entries)
    if (source.maxRepeats) yield* runRepeatedly(context, node, scope, source, pick, outcome);
  const none = context.bdd.without(start.runs, context.bdd.anyOf(picks));
  outcome.ends.push({ point: (picks.at(-1) ?? start).point, runs: none });
  return outcome;
}

/** The activity runs, and may run again each time that it and what follows it have ended. */
function* runRepeatedly(
  context: TranslationContext,
  node: FlowNode,
  scope: Scope,
  source: FlowNode,
  first: Token,
  outcome: TokenOutcome,
): Pausable<void> {
  let at = first;
  for (let repeats = source.maxRepeats!; ; repeats--) {
    const ends = yield* runOne(context, scope, source, at, outcome);
    if (repeats === 0 || ends.length === 0) return void outcome.ends.push(...ends);
    const options = [{ element: source }, stopOption(node)];
    const [again, done] = chooseOne(context, synchronize(context, ends, node, 'next'), node, node.control, options);
    outcome.ends.push(done);
    at = again;
  }
}

/** Runs one activity and what follows it. Returns its ends in the runs in which the sub-process can go on. */
function* runOne(
  context: TranslationContext,
  scope: Scope,
  source: FlowNode,
  at: Token,
  outcome: TokenOutcome,
): Pausable<Token[]> {
  const { bdd, draft } = context;
  const ran = yield* runFlow(context, scope, new Map([[source, at]]), true);
  const blocked = bdd.anyOf([...ran.stuck, ...ran.throws.filter(({ event }) => terminatesScope(event))]);
  const ends = passOnThrowsAndStuck(outcome, ran);
  outcome.ends.push(...draft.among(ends, blocked));
  return draft.among(ends, bdd.not(blocked));
}

const roundsOf = ({ maxRepeats = 0 }: FlowNode): number => maxRepeats + 1;

/** There is a turn for each round of each activity. Each turn picks one that has rounds left, or none. */
function* oneAfterAnother(
  context: TranslationContext,
  node: FlowNode,
  scope: Scope,
  sources: FlowNode[],
  start: Token,
): Pausable<TokenOutcome> {
  const { bdd } = context;
  if (sources.reduce((sum, source) => sum + roundsOf(source), 0) > MAX_TIME_POINTS) throw tooManyPoints();
  const turns = sources.flatMap((source) => Array<FlowNode>(roundsOf(source)).fill(source));
  const inAnyOrder = turns.length <= MAX_ORDERED;
  if (!inAnyOrder) {
    const message = `${quotedName(node)} runs more than ${MAX_ORDERED} activities, so every set of them is checked, but only in the order of their ids.`;
    context.diagnostics.report('ad-hoc-order', message, node);
  }
  const outcome = emptyOutcome();
  // For each activity and at index n, the runs in which it has run more than n times.
  const done = new Map(sources.map((source) => [source, Array<Runs>(roundsOf(source)).fill(NEVER)]));
  let at = start;
  for (const turn of turns) {
    const candidates = inAnyOrder ? sources : [turn];
    const options = candidates.map((element) => ({ element, open: bdd.not(done.get(element)!.at(-1)!) }));
    const picks = chooseOne(context, at, node, node.control, [...options, stopOption(node)]);
    const none = picks.pop()!;
    // Picking none ends the sub-process if any activity could be picked. In a fixed order it only skips this one.
    const next = inAnyOrder ? [] : [none];
    if (inAnyOrder) outcome.ends.push(none);
    for (const [index, source] of candidates.entries()) {
      const counted = (runs: Runs, n: number, before: Runs[]): Runs =>
        bdd.or(runs, bdd.and(picks[index].runs, before[n - 1] ?? ALWAYS));
      if (inAnyOrder) done.set(source, done.get(source)!.map(counted));
      next.push(...(yield* runOne(context, scope, source, picks[index], outcome)));
    }
    if (next.length === 0) return outcome;
    at = synchronize(context, next, node, 'next');
  }
  outcome.ends.push(at);
  return outcome;
}
