/**
 * An ad-hoc sub-process runs any of its activities, each at most once. An activity that a flow leads to follows its
 * source.
 */
import type { FlowNode, Scope } from '../../model.js';
import type { Pausable, TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { NEVER } from '../draft/bdd.js';
import type { Token } from '../draft/draft.js';
import { terminatesScope } from '../events/end-event.js';
import { chooseOne, chooseSome, stopOption } from '../gateways/choice.js';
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
  const outcome = yield* runFlow(context, scope, new Map(sources.map((source, index) => [source, picks[index]])), true);
  const none = context.bdd.without(start.runs, context.bdd.anyOf(picks));
  outcome.ends.push({ point: (picks.at(-1) ?? start).point, runs: none });
  return outcome;
}

/** There are as many turns as activities. Each turn picks one that has not run yet, or none. */
function* oneAfterAnother(
  context: TranslationContext,
  node: FlowNode,
  scope: Scope,
  sources: FlowNode[],
  start: Token,
): Pausable<TokenOutcome> {
  const { bdd } = context;
  const inAnyOrder = sources.length <= MAX_ORDERED;
  if (!inAnyOrder) {
    const message = `${quotedName(node)} has more than ${MAX_ORDERED} activities, so every set of them is checked, but only in the order of their ids.`;
    context.diagnostics.report('ad-hoc-order', message, node);
  }
  const outcome = emptyOutcome();
  const done = new Map(sources.map((source) => [source, NEVER]));
  let at = start;
  for (const turn of sources) {
    const candidates = inAnyOrder ? sources : [turn];
    const options = candidates.map((element) => ({ element, open: bdd.not(done.get(element)!) }));
    const picks = chooseOne(context, at, node, node.control, [...options, stopOption(node)]);
    const none = picks.pop()!;
    // Picking none ends the sub-process if any activity could be picked. In a fixed order it only skips this one.
    const next = inAnyOrder ? [] : [none];
    if (inAnyOrder) outcome.ends.push(none);
    for (const [index, source] of candidates.entries()) {
      done.set(source, bdd.or(done.get(source)!, picks[index].runs));
      const ran = yield* runFlow(context, scope, new Map([[source, picks[index]]]), true);
      const blocked = bdd.anyOf([...ran.stuck, ...ran.throws.filter(({ event }) => terminatesScope(event))]);
      const ends = passOnThrowsAndStuck(outcome, ran);
      outcome.ends.push(...context.draft.among(ends, blocked));
      next.push(...context.draft.among(ends, bdd.not(blocked)));
    }
    if (next.length === 0) return outcome;
    at = synchronize(context, next, node, 'next');
  }
  outcome.ends.push(at);
  return outcome;
}
