/** Finds the answer that counts for a gateway in each run, and what the gateway has to wait for to know it. */
import type { FlowNode } from '../../model.js';
import type { Pausable, TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { NEVER, type Runs } from '../draft/bdd.js';
import type { Token } from '../draft/draft.js';
import { Predecessors } from '../draft/point-order.js';
import { isInSameInstance, isInSameRound } from '../place.js';
import type { Answer } from './answer.js';
import type { CountingAnswer, Lookup } from './lookup.js';
import type { Question } from './named-flows.js';
import { callersOf, runsAnswered, settlingTokens } from './settling.js';

/**
 * The latest answer that the token has passed in its round counts. If it has passed none, the gateway waits until no
 * more can be given in that round, and takes the last. If there is still none, it takes that of an earlier round.
 */
export function* lookUp(context: TranslationContext, node: FlowNode, at: Token, question: Question): Pausable<Lookup> {
  const { draft, bdd, place } = context;
  const ofThisRound = (): Answer[] => question.answers.filter((answer) => isInSameRound(answer.place, place));
  const counting = latestPassed(context, at, ofThisRound());
  const unpassed = bdd.without(at.runs, bdd.anyOf(counting));
  if (unpassed === NEVER) return { question, counting, unpassed, awaited: [], seen: question.answers.length };

  yield* context.answers.pauses.pause(context, question, () => bdd.overlap(bdd.anyOf(ofThisRound()), unpassed));
  const answers = ofThisRound();
  const awaited = settlingTokens(context, { point: at.point, runs: unpassed }, answers);
  const given = draft.among(answers, unpassed).length > 0 ? answers : [];
  counting.push(...latestOf(context, given, (answer) => bdd.and(runsAnswered(draft, answer), unpassed)));

  const unanswered = { point: at.point, runs: bdd.without(at.runs, bdd.anyOf(counting)) };
  const older = question.answers.filter((other) => !answers.includes(other) && isInSameInstance(other.place, place));
  const kept = unanswered.runs === NEVER ? [] : latestPassed(context, unanswered, older);
  if (kept.length > 0 && bdd.overlap(bdd.anyOf(answers), at.runs)) reportKeptAnswer(context, node, question);
  return { question, counting: [...counting, ...kept], unpassed, awaited, seen: question.answers.length };
}

/** An answer is also passed if it was given inside something that the token has left through a cut-off. */
function latestPassed(context: TranslationContext, at: Token, answers: Answer[]): CountingAnswer[] {
  const { draft, bdd } = context;
  const past = new Predecessors(draft, at.point, ({ isForeign, isIndirect }) => !isForeign && !isIndirect);
  const passing = ({ point, runs }: Token): Token => ({ point, runs: bdd.and(runs, past.runsWith(point)) });
  return latestOf(context, answers, (answer) => {
    const onTheWay = bdd.and(passing(answer).runs, at.runs);
    const callers = answer.point.cancellations.flatMap(({ runs }) => callersOf(draft, runs));
    const left = bdd.without(bdd.and(bdd.anyOf(callers.map(passing)), bdd.and(at.runs, answer.runs)), onTheWay);
    return left === NEVER ? onTheWay : bdd.or(onTheWay, bdd.and(left, runsAnswered(draft, answer)));
  });
}

function latestOf(
  { pointOrder }: TranslationContext,
  answers: Answer[],
  runsOf: (answer: Answer) => Runs,
): CountingAnswer[] {
  const given = answers.map((answer) => ({ answer, point: answer.point, runs: runsOf(answer) }));
  return pointOrder.outermost(given.filter(({ runs }) => runs !== NEVER).reverse(), 'last');
}

function reportKeptAnswer({ diagnostics }: TranslationContext, node: FlowNode, question: Question): void {
  const asked = quotedName(question.node);
  const message = `A round can get to ${quotedName(node)} without passing ${asked}, and is then taken to keep the answer of an earlier round. Lead every round through ${asked}.`;
  diagnostics.report('answer-round', message, node, question.node);
}
