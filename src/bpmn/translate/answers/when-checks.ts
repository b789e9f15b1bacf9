/** Checks what the gateways have read once all pools are translated, when every answer and every cut-off is known. */
import { grouped } from '../../../common/grouped.js';
import { diagnostic } from '../../codes.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { NEVER } from '../draft/bdd.js';
import { Predecessors } from '../draft/point-order.js';
import { precedes } from '../limits/pairing.js';
import { isInSameRound } from '../place.js';
import { TranslationRefusal } from '../refusal.js';
import type { Answer } from './answer.js';
import type { CompletedLookup } from './lookup.js';
import { callersOf } from './settling.js';

/** Throws a `TranslationRefusal` if a gateway was translated without knowing all that it depends on. */
export function checkAnswers(context: TranslationContext): void {
  const { lookups } = context.answers;
  for (const lookup of lookups) if (missesAnswer(context, lookup) || missesCutOff(context, lookup)) refuse(lookup);
  for (const ofGateway of grouped(lookups, ({ node }) => node).values())
    for (const ofQuestion of grouped(ofGateway, ({ question }) => question).values()) {
      reportAskedLater(context, ofQuestion);
      reportLastAnswer(context, ofQuestion);
    }
  reportClosedBranches(context);
}

function reportClosedBranches({ answers, diagnostics }: TranslationContext): void {
  for (const [flow, { node, wasOpen }] of answers.branches) {
    if (wasOpen) continue;
    const why = flow.when ? 'the answer that it follows is never given there' : 'the conditions rule it out';
    const message = `No run takes ${quotedName(flow)}${flow.name ? ` out of ${quotedName(node)}` : ''}, since ${why}, so that branch is not checked. Correct that, or delete the branch.`;
    diagnostics.report('never-taken', message, flow, node);
  }
}

/** The answers of its round that were translated after it, in the runs in which it would have waited for them. */
function laterAnswers({ draft }: TranslationContext, { question, seen, place, unpassed }: CompletedLookup): Answer[] {
  const later = question.answers.slice(seen).filter((answer) => isInSameRound(answer.place, place));
  return draft.among(later, unpassed);
}

const missesAnswer = (context: TranslationContext, lookup: CompletedLookup): boolean =>
  laterAnswers(context, lookup).some((answer) => !precedes(context, lookup.token, answer));

/** Whether what it waits for can be cut off while the gateway itself still waits. */
function missesCutOff({ draft, pointOrder }: TranslationContext, { awaited, token }: CompletedLookup): boolean {
  return awaited.some(({ point, runs, cancellationsKnown }) =>
    point.cancellations.slice(cancellationsKnown).some((cause) => {
      if (token.point.cancellations.includes(cause) || !draft.bdd.overlap(cause.runs, runs)) return false;
      return !draft.among(callersOf(draft, cause.runs), runs).some((caller) => pointOrder.leadsTo(token, caller));
    }),
  );
}

function refuse({ node, question }: CompletedLookup): never {
  const message = `${quotedName(node)} depends on the answer of ${quotedName(question.node)}, but the checker cannot tell when that is settled. Name a flow that lies before the gateway, or on a branch that runs beside it.`;
  throw new TranslationRefusal(diagnostic('answer-unsettled', message, [node.id, question.node.id]));
}

function reportAskedLater(context: TranslationContext, lookups: CompletedLookup[]): void {
  if (lookups.some(({ counting }) => counting.length > 0)) return;
  if (lookups.every((lookup) => laterAnswers(context, lookup).length === 0)) return;
  const [{ node, question }] = lookups;
  const message = `${quotedName(node)} waits for ever for the answer of ${quotedName(question.node)}, which is given only once it has gone on. Let the later gateway depend on the earlier one.`;
  context.diagnostics.report('answer-comes-later', message, node, question.node);
}

/** Reports a gateway that repeats beside a question that repeats too, since nothing pairs their rounds. */
function reportLastAnswer(context: TranslationContext, lookups: CompletedLookup[]): void {
  const { draft, bdd, diagnostics } = context;
  const waitsForSeveral = ({ question, seen, place, arrival, unpassed, awaited }: CompletedLookup): boolean => {
    if (awaited.length === 0) return false;
    const past = new Predecessors(draft, arrival.point);
    const beside = question.answers.slice(0, seen).map((answer) => {
      const runs = isInSameRound(answer.place, place) ? bdd.and(answer.runs, unpassed) : NEVER;
      return { runs: bdd.without(runs, past.runsWith(answer.point)) };
    });
    return bdd.anyTwo(beside);
  };
  const arrivals = lookups.map(({ arrival }) => arrival);
  if (!bdd.anyTwo(arrivals) || !lookups.some(waitsForSeveral)) return;
  const [{ node, question }] = lookups;
  const message = `${quotedName(node)} and ${quotedName(question.node)} both repeat, but not in one loop, so the first is taken to wait for the last answer of the second. Draw them in one loop.`;
  diagnostics.report('answer-round', message, node, question.node);
}
