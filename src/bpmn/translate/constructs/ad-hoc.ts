/** An ad-hoc sub-process: any of its activities, each at most once. What flows lead to follows its source. */
import type { FlowNode, Scope } from '../../model.js';
import type { Token } from '../draft/draft.js';
import { NEVER } from '../draft/logic.js';
import { absorb, emptyOutcome, lastOf, type Frame, type Outcome, type Work } from '../frame.js';
import { nameOf } from '../notes.js';
import { chooseOne, chooseSome, nothingMore } from './choice.js';
import { runFlow } from './flow.js';
import { isFatal } from './throws.js';

/** Up to this many activities are checked in every order. */
const MAX_ORDERED = 4;

export function* runAdHoc(frame: Frame, node: FlowNode, scope: Scope, start: Token): Work<Outcome> {
  const { sources } = frame.library.graphOf(scope);
  if (node.sequential) return yield* oneAfterAnother(frame, node, scope, sources, start);
  const options = sources.map((element) => ({ element }));
  const picks = chooseSome(frame, start, node, node.control, options);
  const outcome = yield* runFlow(frame, scope, new Map(sources.map((source, index) => [source, picks[index]])), true);
  const none = frame.logic.without(start.runs, frame.logic.anyOf(picks));
  outcome.ends.push({ point: (picks.at(-1) ?? start).point, runs: none });
  return outcome;
}

function* oneAfterAnother(
  frame: Frame,
  node: FlowNode,
  scope: Scope,
  sources: FlowNode[],
  start: Token,
): Work<Outcome> {
  const { logic } = frame;
  const inAnyOrder = sources.length <= MAX_ORDERED;
  if (!inAnyOrder) {
    const message = `${nameOf(node)} has more than ${MAX_ORDERED} activities, so every set of them is checked, but only in the order of their ids.`;
    frame.notes.report('ad-hoc-order', message, node);
  }
  const outcome = emptyOutcome();
  const done = new Map(sources.map((source) => [source, NEVER]));
  let at = start;
  for (const turn of sources) {
    const candidates = inAnyOrder ? sources : [turn];
    const options = candidates.map((element) => ({ element, open: logic.not(done.get(element)!) }));
    const picks = chooseOne(frame, at, node, node.control, [...options, nothingMore(node)]);
    const none = picks.pop()!;
    const next = inAnyOrder ? [] : [none];
    if (inAnyOrder) outcome.ends.push(none);
    for (const [index, source] of candidates.entries()) {
      done.set(source, logic.or(done.get(source)!, picks[index].runs));
      const ran = yield* runFlow(frame, scope, new Map([[source, picks[index]]]), true);
      const blocked = logic.anyOf([...ran.stuck, ...ran.throws.filter(({ event }) => isFatal(event))]);
      const ends = absorb(outcome, ran);
      outcome.ends.push(...frame.draft.among(ends, blocked));
      next.push(...frame.draft.among(ends, logic.not(blocked)));
    }
    if (next.length === 0) return outcome;
    at = lastOf(frame, next, node, 'next');
  }
  outcome.ends.push(at);
  return outcome;
}
