/** Parallel and inclusive joins. Where several tokens come over one flow, the first to come is the first to go on. */
import type { FlowNode, Scope } from '../../model.js';
import type { Token } from '../draft/draft.js';
import { ALWAYS, NEVER, type Runs } from '../draft/logic.js';
import { Past } from '../draft/sequence.js';
import { bare, type Arrival, type Frame } from '../frame.js';
import { reachedFrom } from '../graph/graph.js';
import type { Flow } from './flow.js';
import type { Firing } from './merge.js';
import { mayCutOff } from './throws.js';

/** `inputs` has the arrivals over each flow. With `needsAll`, tokens that lack a partner are stuck. */
export function join(
  frame: Frame,
  { scope, outcome }: Flow,
  node: FlowNode,
  inputs: Arrival[][],
  needsAll: boolean,
): Firing[] {
  const { logic, draft } = frame;
  const counts = inputs.map((arrivals) => atLeast(frame, arrivals.map(runsOf)));
  const firings: Runs[] = [];
  for (let count = 1; counts.some((sets) => count < sets.length); count++) {
    const present = counts.map((sets) => sets[count] ?? NEVER);
    firings.push(present.reduceRight((a, b) => (needsAll ? logic.and(a, b) : logic.or(a, b))));
  }

  inputs.forEach((arrivals, input) => {
    const unmatched = counts[input].slice(1).map((runs, index) => ({ runs: logic.without(runs, firings[index]) }));
    for (const token of draft.among(arrivals, logic.anyOf(unmatched))) {
      outcome.stuck.push({ ...bare(token), cause: node });
      draft.readsSideways = true;
    }
  });

  const byTime = firings.length > 1 && orderMatters(frame, scope, node);
  const queued = inputs.flatMap((arrivals, input) =>
    arrivals.map((arrival, index) => {
      const others = counts[input].length > 2 ? arrivals.filter((_, at) => (byTime ? at !== index : at < index)) : [];
      const ahead = others.map((other) => (byTime ? frame.sequence.earlier(other, arrival) : other.runs));
      return { arrival, ahead: atLeast(frame, ahead) };
    }),
  );
  return firings.flatMap((runs, turn) => {
    const arrivals = queued.flatMap(({ arrival, ahead }) =>
      draft.among([arrival], logic.without(ahead[turn] ?? NEVER, ahead[turn + 1] ?? NEVER)),
    );
    return runs === NEVER ? [] : [{ arrivals: draft.among(arrivals, runs), runs }];
  });
}

/**
 * Whether anything behind the join can tell which tokens met there. If only the last to end is felt, any pairing gives
 * the same verdict, and a fixed one is far cheaper than watching who comes first.
 */
function orderMatters(frame: Frame, scope: Scope, join: FlowNode): boolean {
  const { library, processes } = frame;
  const nodes = [...reachedFrom(library.graphOf(scope), [join])];
  const ids = new Set(nodes.map(({ id }) => id));
  const behind: Scope = { nodes, flows: scope.flows.filter(({ target }) => ids.has(target)) };
  const { nodes: all, flows } = library.everythingIn(behind);
  const limits = library.limitsOf(library.foreign(processes.at(-1)!));
  const named = new Set([
    ...limits.flatMap(({ from, to, when }) => [from, to, ...when.map(({ flow }) => flow)]),
    ...library.model.messageFlows.flatMap(({ source, target }) => [source, target]),
  ]);
  return (
    all.some((node) => named.has(node.id) || mayCutOff(frame, node)) ||
    flows.some(({ id, delay }) => named.has(id) || delay.max !== undefined)
  );
}

const runsOf = ({ runs }: Token): Runs => runs;

/** By number, the runs that are in at least that many of the sets. */
function atLeast({ logic }: Frame, sets: Runs[]): Runs[] {
  const counts = [ALWAYS];
  for (const runs of sets) {
    for (let count = counts.length; count > 0; count--)
      counts[count] = logic.or(counts[count] ?? NEVER, logic.and(counts[count - 1], runs));
    if (counts.at(-1) === NEVER) counts.pop();
  }
  return counts;
}

/**
 * An inclusive join also waits while a token could still turn towards it. The agent cannot bet on what the environment
 * will pick, but it could on its own later decisions, and on races that it can steer.
 */
export function awaitTurns({ draft, logic }: Frame, node: FlowNode, joined: Token, arrivals: Arrival[]): void {
  const past = new Past(draft, joined.point);
  const variables = new Set(arrivals.flatMap(({ runs }) => [...logic.variablesOf(logic.given(runs, joined.runs))]));
  const turns = [...variables].map((variable) => draft.variables[variable]).filter(({ kind }) => kind !== 'observes');
  for (const { point, runs } of draft.among(turns, joined.runs)) {
    const unawaited = logic.without(runs, past.runsWith(point));
    if (unawaited === NEVER) continue;
    draft.order({ point, runs: unawaited }, joined.point, { element: node.id, role: 'order' });
    joined.point.waits.at(-1)!.isIndirect = true;
  }
}
