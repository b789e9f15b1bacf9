/**
 * A gateway whose conditions compare variables with literals tests those variables. Its answer rules some values out,
 * and a later test takes only branches that one of the remaining values leads to, unless a variable can change between.
 */
import { entryOf } from '../../../common/entry-of.js';
import { grouped } from '../../../common/grouped.js';
import { quoted } from '../../../common/quoted.js';
import type { FlowNode, Process, Scope } from '../../model.js';
import type { Answer } from '../answers/answer.js';
import type { BranchCase, Guards } from '../answers/guards.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { ALWAYS, NEVER, type Bdd, type Runs } from '../draft/bdd.js';
import type { DraftPoint, Token } from '../draft/draft.js';
import { Predecessors } from '../draft/point-order.js';
import { branchesOf, isGateway } from '../graph/graph.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import { sharedForksIn } from './shared-forks.js';
import type { PastTest, Test } from './test-history.js';
import { comparisonsIn, truthOf, valuationsFor, type Valuation } from './valuations.js';
import { Writers } from './writers.js';

/** A gateway is tied to at most this many earlier tests, the nearest ones. */
const MAX_EARLIER_TESTS = 16;

/** What a test needs besides its guards. */
export interface PreparedTest {
  guards: Guards;
  /** Where its letters are asked: at the node, or at a fork before it. */
  point: DraftPoint;
}

/** Nothing if the node does not go by conditions that could be read. */
export function prepareTest(
  context: TranslationContext,
  node: FlowNode,
  at: Token,
  edges: UnrolledEdge[],
): PreparedTest | undefined {
  if (edges.length < 2 || !edges.some(({ flow }) => flow?.condition) || !goesByConditions(node)) return undefined;
  const test = { node, edges, comparisons: edges.flatMap(({ flow }) => comparisonsIn(flow?.condition)) };
  findWriters(context, context.processes.at(-1)!);
  const unchanged = new Predecessors(
    context.draft,
    at.point,
    ({ isForeign, isIndirect }, { element }) => !isForeign && !isIndirect && !context.variables.barriers.has(element),
  );
  const [earlier, valuations] = relatedTests(context, test, at, unchanged);
  if (!valuations) return undefined;
  if (earlier.length > 0) context.variables.tied.add(node);
  reportPossibleBean(context, test, earlier);
  const cases = casesOf(context.bdd, test, at.runs, earlier, valuations);
  const fork = forkPoint(context, node, at, unchanged);
  if (fork) context.draft.readsParallelChoices = true;
  return { guards: { from: 'conditions', cases, causes: earlier }, point: fork ?? at.point };
}

/** Nothing in a file says whether `clock` in `clock.night` is a variable. If it is a bean, the two answers can differ. */
function reportPossibleBean({ diagnostics }: TranslationContext, { node, comparisons }: Test, earlier: Test[]): void {
  for (const other of earlier)
    for (const { variable, mayBeBean } of other.comparisons) {
      const own = comparisons.filter((comparison) => comparison.variable === variable);
      if (own.length === 0 || !(mayBeBean || own.some((comparison) => comparison.mayBeBean))) continue;
      const before = other.node === node ? 'in the round before' : `at ${quotedName(other.node)}`;
      const path = variable.replace(/ \(\w+\)$/, '');
      const message = `At ${quotedName(node)}, ${quoted(path)} is taken to have the value that it had ${before}. That holds if ${quoted(path.split('.')[0])} is a variable, but a bean could answer differently. Store the answer in a plain variable, and test that.`;
      return diagnostics.report('assumed-variable', message, ...new Set([node, other.node]));
    }
}

/** Lets later tests know the answer. A listener of the node itself may write after the conditions were evaluated. */
export function recordTest(context: TranslationContext, node: FlowNode, edges: UnrolledEdge[], answer: Answer): void {
  if (!context.variables.testsTwice.get(context.processes.at(-1)!) || node.writes === undefined) return;
  const comparisons = edges.flatMap(({ flow }) => comparisonsIn(flow?.condition));
  entryOf(context.variables.past, variableOwner(context), () => []).push({ ...answer, node, edges, comparisons });
}

/** The earliest point of a shared fork from which the token has come without a change. */
function forkPoint(
  { bdd, trace, lookup, processes, variables }: TranslationContext,
  node: FlowNode,
  at: Token,
  unchanged: Predecessors,
): DraftPoint | undefined {
  const passings = (variables.sharedForks.get(node) ?? []).flatMap((fork) =>
    trace
      .happeningsOf(fork.node.id, 'end', lookup.calledFileOf(processes.at(-1)!))
      // Other branches could not tell in time whether a token gets to a gateway behind a later choice.
      .filter(({ runs }) => fork.isImmediate || runs === at.runs)
      .filter(({ point }) => bdd.within(at.runs, unchanged.runsWith(point)))
      .slice(-1),
  );
  return passings.map(({ point }) => point).sort((a, b) => a.index - b.index)[0];
}

/** Finds who writes in the process, once, and only if two of its nodes test the same variable. */
function findWriters({ lookup, variables: history }: TranslationContext, process: Process): void {
  const { testsTwice } = history;
  if (testsTwice.has(process)) return;
  const scopes = lookup.scopesIn(process);
  const variables = variablesByNode(scopes);
  const tested = [...variables.values()].flat();
  testsTwice.set(process, new Set(tested).size < tested.length);
  if (!testsTwice.get(process)) return;

  const writers = new Writers(lookup, process);
  for (const { id } of writers.barriers) history.barriers.add(id);
  const variablesOf = (node: FlowNode): string[] => (goesByConditions(node) && variables.get(node.id)) || [];
  for (const scope of scopes)
    for (const [node, fork] of sharedForksIn(scope, lookup.graphOf(scope), writers, variablesOf))
      entryOf(history.sharedForks, node, () => []).push(fork);
}

/** By the id of a node, the variables that the conditions of its flows compare. */
export function variablesByNode(scopes: Scope[]): Map<string, string[]> {
  const flows = scopes.flatMap((scope) => scope.flows.filter(({ condition }) => condition));
  return new Map(
    [...grouped(flows, ({ source }) => source)].map(([id, out]) => {
      const comparisons = out.flatMap(({ condition }) => comparisonsIn(condition));
      return [id, [...new Set(comparisons.map(({ variable }) => variable))]];
    }),
  );
}

/** At a gateway that is marked as the agent's, the mark wins over the conditions. */
const goesByConditions = (node: FlowNode): boolean =>
  !['parallel', 'eventBased', 'complex'].includes(node.kind) && !(isGateway(node) && node.control === 'agent');

/** The instance of the innermost scope that may have variables of its own. */
function variableOwner({ hosts, place, processes, lookup }: TranslationContext): unknown {
  const host = hosts.findLast(({ kind, writes }) => writes !== 'never' || kind === 'eventSubProcess');
  return place.get(host ? lookup.contentsOf(host)! : processes[0]);
}

/**
 * The earlier tests that bear on this one, directly or through each other, and the valuations for all of them. Each has
 * the runs in which no variable can have changed since.
 */
function relatedTests(
  context: TranslationContext,
  test: Test,
  at: Token,
  unchanged: Predecessors,
): [PastTest[], Valuation[] | undefined] {
  const { bdd, variables } = context;
  const earlier: PastTest[] = [];
  let { comparisons } = test;
  let valuations = valuationsFor(comparisons);
  for (const other of (valuations && variables.past.get(variableOwner(context))?.toReversed()) || []) {
    if (!other.comparisons.some(({ variable }) => comparisons.some((own) => own.variable === variable))) continue;
    const runs = bdd.and(bdd.and(unchanged.runsWith(other.point), at.runs), other.runs);
    const joint = runs !== NEVER && valuationsFor([...comparisons, ...other.comparisons]);
    if (!joint) continue;
    [comparisons, valuations] = [[...comparisons, ...other.comparisons], joint];
    if (earlier.push({ ...other, runs }) === MAX_EARLIER_TESTS) break;
  }
  return [earlier, valuations];
}

/** One case for each way in which the conditions can come out, in the runs whose earlier answers allow that. */
function casesOf(bdd: Bdd, test: Test, runs: Runs, earlier: PastTest[], valuations: Valuation[]): BranchCase[] {
  const cases = new Map<string, BranchCase>();
  for (const valuation of valuations) {
    const possible = earlier.reduce((rest, other) => bdd.without(rest, runsRulingOut(bdd, other, valuation)), runs);
    const branches = branchesUnder(test, valuation);
    const key = JSON.stringify(branches);
    cases.set(key, { ...branches, runs: bdd.or(cases.get(key)?.runs ?? NEVER, possible) });
  }
  return [...cases.values()].filter((one) => one.runs !== NEVER);
}

/** The runs in which the test has gone a way that it would not go with these values. */
function runsRulingOut(bdd: Bdd, test: PastTest, valuation: Valuation): Runs {
  const { may, must } = branchesUnder(test, valuation);
  const against = test.edges.map((edge, index) => {
    const taken = test.departures.find(([other]) => other === edge)?.[1].runs ?? NEVER;
    return { runs: may[index] === NEVER ? taken : must[index] ? bdd.not(taken) : NEVER };
  });
  return bdd.and(test.runs, bdd.anyOf(against));
}

/** Where several conditions of an exclusive gateway hold, any of those flows may be taken. */
function branchesUnder({ node, edges }: Test, valuation: Valuation): { may: Runs[]; must: boolean[] } {
  const { optional, fallback } = branchesOf(node, edges);
  const truths = new Map(optional.map((edge) => [edge, truthOf(edge.flow?.condition, valuation)]));
  const mayFallBack = [...truths.values()].every((truth) => truth === false || truth === undefined);
  const isOpen = (edge: UnrolledEdge): boolean =>
    edge === fallback ? mayFallBack : truths.get(edge) !== false && truths.get(edge) !== null;
  return {
    may: edges.map((edge) => (isOpen(edge) ? ALWAYS : NEVER)),
    must: edges.map((edge) => node.kind !== 'exclusive' && truths.get(edge) === true),
  };
}
