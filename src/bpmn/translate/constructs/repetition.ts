/** Loop markers and multi-instance activities. */
import type { FlowNode, Repetition } from '../../model.js';
import type { Token } from '../draft/draft.js';
import { absorb, emptyOutcome, follow, record, type Catcher, type Frame, type Outcome, type Work } from '../frame.js';
import { isBetweenRounds } from '../limits/pairing.js';
import { nameOf, timesOf } from '../notes.js';
import { MAX_TIME_POINTS, tooManyPoints } from '../refusal.js';
import { chooseOne, nothingMore } from './choice.js';

/**
 * The task that the activity amounts to, if any. Instances that start together end like a single one, and so do those
 * of an untimed task, which may run into a timer however often it is done.
 */
export function asOneTask(frame: Frame, node: FlowNode, attached: Catcher[]): FlowNode | undefined {
  const { repetition, range } = node;
  if (frame.library.contentsOf(node)) return undefined;
  if (!repetition) return node;
  const { least } = countsOf(frame, node, repetition);
  if (repetition.kind === 'parallel') return least > 0 ? node : undefined;
  const limits = frame.library.limitsOf(frame.library.foreign(frame.processes.at(-1)!));
  if (limits.some((limit) => limit.from === node.id && isBetweenRounds(limit))) return undefined;
  if (range.max !== undefined || node.control === 'agent' || (range.min && attached.length === 0)) return undefined;
  return range.min ? { ...node, range: { min: least * range.min } } : node;
}

function countsOf({ notes, library }: Frame, node: FlowNode, repetition: Repetition): { least: number; most: number } {
  const { kind, count, testBefore } = repetition;
  const most = count ?? library.maxRepeats + 1;
  if (count === undefined) {
    const message = `Nothing says how often ${nameOf(node)} runs, so that is taken as at most ${timesOf(most)}. Give it a ${kind === 'loop' ? 'loop maximum' : 'cardinality'} that is a plain number.`;
    notes.report('loop-bound', message, node);
  }
  if (kind === 'loop') return testBefore ? { least: 0, most } : { least: 1, most: Math.max(most, 1) };
  return { least: count ?? 1, most };
}

/** Runs the node as often as its marker says. The environment says when it has been enough. */
export function* repeat(frame: Frame, node: FlowNode, start: Token, once: (at: Token) => Work<Outcome>): Work<Outcome> {
  if (!node.repetition) return yield* once(start);
  const { least, most } = countsOf(frame, node, node.repetition);
  if (most > MAX_TIME_POINTS) throw tooManyPoints();
  const isParallel = node.repetition.kind === 'parallel';
  const outcome = emptyOutcome();
  let at: Token | undefined = start;
  for (let round = 0; round < most && at; round++) {
    if (round >= least) {
      const options = [{ element: node }, nothingMore(node)];
      const [again, done]: Token[] = chooseOne(frame, at, node, 'environment', options);
      if (!isParallel) outcome.ends.push(done);
      at = again;
    }
    const begin: Token = isParallel || round === 0 ? at : follow(frame, [at], node);
    const ends = absorb(outcome, yield* once(begin));
    if (isParallel) {
      outcome.ends.push(...ends);
      continue;
    }
    if (round > 0 && frame.library.contentsOf(node)) begin.point.isPassage = true;
    record(frame, node, 'run start', begin);
    for (const end of ends) record(frame, node, 'run end', end);
    at = ends.at(0);
  }
  if (at && (!isParallel || most === 0)) outcome.ends.push(at);
  return outcome;
}
