/** `ontime:when` on a flow: the flow can be taken only in runs in which other flows were taken, or were not. */
import type { FlowNode } from '../../model.js';
import type { Pausable, TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { ALWAYS, type Runs } from '../draft/bdd.js';
import { momentOf, type Token } from '../draft/draft.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import { awaitOtherTokens } from '../time-points.js';
import type { Guards } from './guards.js';
import { lookUp } from './latest-answer.js';
import type { Lookup } from './lookup.js';
import type { NamedFlow, Question } from './named-flows.js';

/** The token once the flows that the edges name are settled, and the runs in which each edge is open. */
export function* awaitNamedFlows(
  context: TranslationContext,
  node: FlowNode,
  at: Token,
  edges: UnrolledEdge[],
): Pausable<{ token: Token; guards: Guards }> {
  const { draft, bdd, answers, place } = context;
  const named = edges.map(({ flow }) => answers.named.namedBy(flow));
  const lookups = new Map<Question, Lookup>();
  for (const { question } of named.flat())
    if (question && !lookups.has(question)) lookups.set(question, yield* lookUp(context, node, at, question));

  const awaited = [...lookups.values()].flatMap((lookup) => lookup.awaited);
  const token = awaited.length > 0 ? awaitOtherTokens(context, at, awaited, node, 'answer') : at;
  if (awaited.length > 0) draft.readsParallelChoices = true;
  for (const lookup of lookups.values())
    answers.lookups.push({ ...lookup, awaited: lookup.awaited.map(momentOf), node, place, arrival: at, token });

  const holds = ({ flow, taken, question }: NamedFlow): Runs => {
    if (!question) return ALWAYS;
    const runs = runsTaking(context, flow, lookups.get(question)!);
    return bdd.given(taken ? runs : bdd.not(runs), at.runs);
  };
  const may = named.map((words) => words.map(holds).reduce((a, b) => bdd.and(a, b), ALWAYS));
  const isIncomplete = named.flat().some(({ question }) => !question);
  if (isIncomplete && context.processes.length > 1) reportFlowOutOfReach(context, node);
  const causes = [...lookups.values()].flatMap(({ counting }) => counting.map(({ answer }) => answer));
  return { token, guards: { from: 'when', cases: [{ runs: at.runs, may }], causes, isIncomplete } };
}

function runsTaking({ draft, bdd }: TranslationContext, flow: string, { counting }: Lookup): Runs {
  const taking = counting.flatMap(({ answer, runs }) => {
    const tokens = answer.departures.flatMap(([edge, token]) => (edge.flow?.id === flow ? [token] : []));
    return draft.among(tokens, runs);
  });
  return bdd.anyOf(taking);
}

function reportFlowOutOfReach({ diagnostics, processes }: TranslationContext, node: FlowNode): void {
  const message = `${quotedName(node)} depends on a flow that is not checked with ${quotedName(processes[0])}, which calls its process. There it is taken to go any way, without waiting. Name a flow of its own process.`;
  diagnostics.report('answer-out-of-reach', message, node);
}
