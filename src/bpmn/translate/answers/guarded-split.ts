/** A split of which not every branch is open in every run. */
import type { FlowNode } from '../../model.js';
import type { Pausable, TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { ALWAYS, NEVER, type Runs } from '../draft/bdd.js';
import type { Token } from '../draft/draft.js';
import { chooserAt, openEdges, optionOf } from '../gateways/branches.js';
import { chooseOne, chooseSomeOpen } from '../gateways/choice.js';
import { choicesLeadingTo } from '../gateways/deadlocks.js';
import { splitEventBased } from '../gateways/event-based-gateway.js';
import { branchesOf } from '../graph/graph.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import type { Departure } from '../scopes/traversal.js';
import { pointAtOnce } from '../time-points.js';
import type { TokenOutcome } from '../tokens.js';
import type { BranchCase, Guards } from './guards.js';

/** One execution of a split. */
export interface Split {
  node: FlowNode;
  at: Token;
  edges: UnrolledEdge[];
  pastLoopBound: ReadonlySet<UnrolledEdge>;
}

/** Returns the departures, and the runs in which the guards were not followed because they leave no branch. */
export function* splitGuarded(
  context: TranslationContext,
  split: Split,
  guards: Guards,
  outcome: TokenOutcome,
): Pausable<{ departures: Departure[]; unguarded: Runs }> {
  const { bdd, answers } = context;
  const { node, at, edges, pastLoopBound } = split;
  answers.noteOpenBranches(bdd, edges, guards.cases);
  const all = withBranch(context, split, guards.cases);
  const inBound = edges.filter((edge) => !pastLoopBound.has(edge));
  const cases = withBranch(context, split, limitedTo(guards.cases, edges, inBound));
  const withoutBranch = bdd.without(at.runs, bdd.anyOf(all));
  const goingRound = bdd.without(bdd.anyOf(all), bdd.anyOf(cases));
  if (goingRound !== NEVER) answers.pastLoopBound.addCauses(bdd, context.place, guards.causes, goingRound);
  if (withoutBranch !== NEVER) reportNoBranch(context, node, withoutBranch, guards);

  let unguarded = NEVER;
  if (guards.from === 'when') {
    cases.push(...context.draft.among(all, goingRound));
    if (withoutBranch !== NEVER) outcome.stuck.push({ point: at.point, runs: withoutBranch, cause: 'no branch' });
  } else {
    unguarded = bdd.or(withoutBranch, goingRound);
    const open = openEdges(edges, pastLoopBound);
    cases.push({ runs: unguarded, may: edges.map((edge) => (open.includes(edge) ? ALWAYS : NEVER)) });
  }
  const runs = bdd.anyOf(cases);
  if (runs === NEVER) return { departures: [], unguarded };
  const chooser = guards.isIncomplete ? { ...node, control: 'environment' as const } : node;
  const departures = yield* depart(context, { ...split, node: chooser, at: { point: at.point, runs } }, cases);
  return { departures: departures.filter(([, token]) => token.runs !== NEVER), unguarded };
}

/** The cases in which no other edges have to be taken, with the other edges closed. */
function limitedTo(cases: BranchCase[], edges: UnrolledEdge[], kept: UnrolledEdge[]): BranchCase[] {
  const isKept = edges.map((edge) => kept.includes(edge));
  return cases
    .filter(({ must = [] }) => must.every((isForced, index) => !isForced || isKept[index]))
    .map((one) => ({ ...one, may: one.may.map((runs, index) => (isKept[index] ? runs : NEVER)) }));
}

/** Each case in the runs in which some flow can be taken. */
function withBranch({ draft, bdd }: TranslationContext, { node, edges }: Split, cases: BranchCase[]): BranchCase[] {
  if (branchesOf(node, edges).always.length > 0) return cases;
  return cases.flatMap((one) => draft.among([one], bdd.anyOf(one.may.map((runs) => ({ runs })))));
}

function* depart(context: TranslationContext, split: Split, cases: BranchCase[]): Pausable<Departure[]> {
  const { bdd } = context;
  const { node, at, edges } = split;
  const open = edges.map((_, index) => bdd.anyOf(cases.map(({ runs, may }) => ({ runs: bdd.and(runs, may[index]) }))));
  if (node.kind === 'eventBased') return yield* awaitOpenEvents(context, split, open);
  const by = chooserAt(context, node, edges);
  if (node.kind === 'exclusive') {
    const options = edges.map((edge, index) => ({ ...optionOf(edge), open: bdd.given(open[index], at.runs) }));
    return chooseOne(context, at, node, by, options).map((token, index) => [edges[index], token]);
  }
  const { always, optional, fallback } = branchesOf(node, edges);
  const candidates = fallback ? [...optional, fallback] : optional;
  const ofCandidates = <T>(values: T[]): T[] => candidates.map((edge) => values[edges.indexOf(edge)]);
  const own = cases.map(({ runs, may, must }) => ({ runs, may: ofCandidates(may), must: must && ofCandidates(must) }));
  const rule = { hasDefault: fallback !== undefined, mayPickNone: always.length > 0 };
  const picked = chooseSomeOpen(context, at, node, by, candidates.map(optionOf), own, rule);
  return [
    ...always.map((edge): Departure => [edge, at]),
    ...picked.map((token, index): Departure => [candidates[index], token]),
  ];
}

/** An event behind a closed flow is not awaited. So there is one race for each set of flows that are open together. */
function* awaitOpenEvents(context: TranslationContext, split: Split, open: Runs[]): Pausable<Departure[]> {
  const { draft, bdd } = context;
  const { node, at, edges, pastLoopBound } = split;
  let races: { runs: Runs; edges: UnrolledEdge[] }[] = [{ runs: at.runs, edges: [] }];
  edges.forEach((edge, index) => {
    const withEdge = draft.among(races, open[index]).map((race) => ({ ...race, edges: [...race.edges, edge] }));
    races = [...withEdge, ...draft.among(races, bdd.not(open[index]))];
  });
  const departures: Departure[] = [];
  for (const { runs, edges } of races) {
    // A contingent link starts in all the runs of its first point, so each race needs a first point of its own.
    const point = runs === at.point.runs ? at.point : pointAtOnce(context, { point: at.point, runs }, node, 'choice');
    departures.push(...(yield* splitEventBased(context, node, { point, runs }, edges, pastLoopBound)));
  }
  return departures;
}

function reportNoBranch(context: TranslationContext, node: FlowNode, runs: Runs, { from }: Guards): void {
  const { when, elements } = choicesLeadingTo(context, runs);
  const subject = `${when ? `When ${when}, no` : 'No'} branch of ${quotedName(node)}`;
  if (from === 'when') {
    const message = `${subject} can be taken. Let one of its flows cover that run, by changing or removing the answer that it follows.`;
    context.diagnostics.report('no-branch', message, node, ...elements);
  } else {
    const message = `${subject} has a condition that holds, so an engine stops there. Every branch is checked instead. Give it a default flow.`;
    context.diagnostics.report('no-condition-holds', message, node, ...elements);
  }
}
