/** What loop markers and multi-instance markers share: how often an activity runs, and running it in turn. */
import type { FlowNode } from '../../model.js';
import type { Pausable, TranslationContext } from '../context.js';
import { quotedName, timesOf } from '../diagnostic-set.js';
import type { Token } from '../draft/draft.js';
import { chooseOne, stopOption } from '../gateways/choice.js';
import { MAX_TIME_POINTS, tooManyPoints } from '../refusal.js';
import { pointAfter, recordHappening } from '../time-points.js';
import { emptyOutcome, passOnThrowsAndStuck, type TokenOutcome } from '../tokens.js';

/** The least and the greatest number of times that an activity runs. */
export interface RunCounts {
  least: number;
  most: number;
}

/** Translates one run of the activity, which starts at the token. */
export type RunOnce = (at: Token) => Pausable<TokenOutcome>;

/** The count that is taken where the marker has none. Reports that, with the `cure` that would give one. */
export function assumeCount({ diagnostics, lookup }: TranslationContext, node: FlowNode, cure: string): number {
  const most = lookup.maxRepeats + 1;
  const message = `Nothing says how often ${quotedName(node)} runs, so that is taken as at most ${timesOf(most)}. ${cure}`;
  diagnostics.report('loop-bound', message, node);
  return most;
}

/** The environment picks whether the activity runs once more. */
export function chooseToGoOn(context: TranslationContext, at: Token, node: FlowNode): { again: Token; done: Token } {
  const [again, done] = chooseOne(context, at, node, 'environment', [{ element: node }, stopOption(node)]);
  return { again, done };
}

/** Each run starts after the one before has ended. */
export function* runInTurn(
  context: TranslationContext,
  node: FlowNode,
  { least, most }: RunCounts,
  start: Token,
  once: RunOnce,
): Pausable<TokenOutcome> {
  if (most > MAX_TIME_POINTS) throw tooManyPoints();
  const outcome = emptyOutcome();
  let at: Token | undefined = start;
  for (let round = 0; round < most && at; round++) {
    if (round >= least) {
      const { again, done } = chooseToGoOn(context, at, node);
      outcome.ends.push(done);
      at = again;
    }
    const begin: Token = round === 0 ? at : pointAfter(context, [at], node);
    const ends = passOnThrowsAndStuck(outcome, yield* once(begin));
    if (round > 0 && context.lookup.contentsOf(node)) begin.point.isPassage = true;
    recordHappening(context, node, 'run start', begin);
    for (const end of ends) recordHappening(context, node, 'run end', end);
    at = ends.at(0);
  }
  if (at) outcome.ends.push(at);
  return outcome;
}
