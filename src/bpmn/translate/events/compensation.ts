/** Compensation: at the throw, the handlers of what has been completed run one after another, the latest first. */
import type { FlowNode, Scope } from '../../model.js';
import { runActivity } from '../activities/activity.js';
import type { Pausable, TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { NEVER } from '../draft/bdd.js';
import { momentOf, type Token } from '../draft/draft.js';
import { eventDefinitionOf } from '../graph/graph.js';
import { pointAfter, synchronize } from '../time-points.js';
import type { TokenOutcome } from '../tokens.js';
import { startsOf } from './catching.js';

/** Whether the node is a compensation throw or a cancel end. */
export const compensates = (node: FlowNode): boolean =>
  (node.kind === 'throw' || node.kind === 'end') &&
  !!(eventDefinitionOf(node, 'compensate') ?? eventDefinitionOf(node, 'cancel'));

/** If the activity has a compensation handler, remembers in every enclosing scope that it has been completed. */
export function recordCompensable(context: TranslationContext, scope: Scope, node: FlowNode, completed: Token): void {
  const { lookup, hosts, processes } = context;
  const contents = lookup.contentsOf(node);
  const handler =
    lookup.graphOf(scope).handlers.get(node) ??
    (contents && lookup.graphOf(contents).eventSubProcesses.find(startsOnCompensation));
  if (!handler) return;
  const compensable = { ...momentOf(completed), handler, activities: [...hosts, node], processes };
  for (const list of context.compensables) list.push(compensable);
}

const startsOnCompensation = (node: FlowNode): boolean =>
  startsOf(node).some((start) => eventDefinitionOf(start, 'compensate'));

/** The token once the handlers have run, in the runs in which they all complete. */
export function* compensate(
  context: TranslationContext,
  node: FlowNode,
  at: Token,
  outcome: TokenOutcome,
): Pausable<Token | undefined> {
  const { draft, bdd } = context;
  const message = `At ${quotedName(node)}, the handlers of what has been completed are taken to run one after another, the latest first.`;
  context.diagnostics.report('compensation', message, node);
  const only = eventDefinitionOf(node, 'compensate')?.reference;
  draft.readsParallelChoices = true;
  let token = at;
  for (const done of context.compensables.at(-1)!.toReversed()) {
    if (only !== undefined && !done.activities.some(({ id }) => id === only)) continue;
    const runs = bdd.and(token.runs, draft.occurring(done).runs);
    if (runs === NEVER) continue;
    done.runs = bdd.without(done.runs, runs);
    const own = context.compensables.at(-1)!.filter(({ activities }) => activities.includes(done.activities.at(-1)!));
    const where = { ...context, processes: done.processes, compensables: [own] };
    const start = pointAfter(
      where,
      [token, done].map(({ point }) => ({ point, runs })),
      done.handler,
    );
    const { completed } = yield* runActivity(where, { node: done.handler, pastLoopBound: false }, [], start, outcome);
    const next = [...draft.among([token], bdd.not(runs)), ...(completed ? [completed] : [])];
    if (next.length === 0) return undefined;
    token = synchronize(context, next, node, 'next');
  }
  return token;
}
