/** What parallel and inclusive joins share. Of several tokens on one flow, the first to come is the first to go on. */
import type { FlowNode, Scope } from '../../model.js';
import { limitsOfCurrentFile, type TranslationContext } from '../context.js';
import { ALWAYS, NEVER, type Runs } from '../draft/bdd.js';
import type { Token } from '../draft/draft.js';
import { mayCutOff } from '../events/end-event.js';
import { reachedFrom } from '../graph/graph.js';
import type { Traversal } from '../scopes/traversal.js';
import { plainToken, type Arrival, type NodeActivation } from '../tokens.js';

/** At index n, the runs that hold at least n tokens. */
type TokenCounts = Runs[];

/**
 * `inputs` has the arrivals over each flow. `combine` takes the runs in which two flows have an n-th token, and gives
 * the runs in which the join may go on for the n-th time. Tokens that are left over are stuck.
 */
export function joinTokens(
  context: TranslationContext,
  { scope, outcome }: Traversal,
  node: FlowNode,
  inputs: Arrival[][],
  combine: (a: Runs, b: Runs) => Runs,
): NodeActivation[] {
  const { bdd, draft } = context;
  const counts = inputs.map((arrivals) => atLeast(context, arrivals.map(runsOf)));
  const goesOn: Runs[] = [];
  for (let count = 1; counts.some((sets) => count < sets.length); count++)
    goesOn.push(counts.map((sets) => sets[count] ?? NEVER).reduceRight((a, b) => combine(a, b)));

  inputs.forEach((arrivals, input) => {
    const unmatched = counts[input].slice(1).map((runs, index) => ({ runs: bdd.without(runs, goesOn[index]) }));
    for (const token of draft.among(arrivals, bdd.anyOf(unmatched))) {
      outcome.stuck.push({ ...plainToken(token), cause: node });
      draft.readsParallelChoices = true;
    }
  });

  const byTime = goesOn.length > 1 && orderMatters(context, scope, node);
  const queued = inputs.flatMap((arrivals, input) => queueOf(context, arrivals, counts[input], byTime));
  return goesOn.flatMap((runs, turn) => {
    // A token takes this turn in the runs in which exactly `turn` tokens are ahead of it.
    const arrivals = queued.flatMap(({ arrival, ahead }) =>
      draft.among([arrival], bdd.without(ahead[turn] ?? NEVER, ahead[turn + 1] ?? NEVER)),
    );
    return runs === NEVER ? [] : [{ arrivals: draft.among(arrivals, runs), runs }];
  });
}

/**
 * For each arrival over one flow, how many are ahead of it: by their time, or else in the order of their translation.
 */
function queueOf(
  context: TranslationContext,
  arrivals: Arrival[],
  counts: TokenCounts,
  byTime: boolean,
): { arrival: Arrival; ahead: TokenCounts }[] {
  const mayBringSeveral = counts.length > 2;
  return arrivals.map((arrival, index) => {
    const others = mayBringSeveral ? arrivals.filter((_, at) => (byTime ? at !== index : at < index)) : [];
    const ahead = others.map((other) => (byTime ? context.pointOrder.earlier(other, arrival) : other.runs));
    return { arrival, ahead: atLeast(context, ahead) };
  });
}

/**
 * Whether anything behind the join can tell which tokens met there. If only the end of the last token is relevant, any
 * pairing gives the same verdict, and a fixed one is far cheaper than observing which token comes first.
 */
function orderMatters(context: TranslationContext, scope: Scope, join: FlowNode): boolean {
  const { lookup } = context;
  const nodes = [...reachedFrom(lookup.graphOf(scope), [join])];
  const ids = new Set(nodes.map(({ id }) => id));
  const behind: Scope = { nodes, flows: scope.flows.filter(({ target }) => ids.has(target)) };
  const { nodes: all, flows } = lookup.everythingIn(behind);
  const limits = limitsOfCurrentFile(context);
  const named = new Set([
    ...limits.flatMap(({ from, to, when }) => [from, to, ...when.map(({ flow }) => flow)]),
    ...lookup.model.messageFlows.flatMap(({ source, target }) => [source, target]),
  ]);
  return (
    all.some((node) => named.has(node.id) || mayCutOff(context, node) || context.answers.named.questionAt(node)) ||
    flows.some(({ id, delay, when }) => named.has(id) || delay.max !== undefined || when)
  );
}

const runsOf = ({ runs }: Token): Runs => runs;

/** At index n, the runs that are in at least n of the sets. */
function atLeast({ bdd }: TranslationContext, sets: Runs[]): TokenCounts {
  const counts = [ALWAYS];
  for (const runs of sets) {
    for (let count = counts.length; count > 0; count--)
      counts[count] = bdd.or(counts[count] ?? NEVER, bdd.and(counts[count - 1], runs));
    if (counts.at(-1) === NEVER) counts.pop();
  }
  return counts;
}
