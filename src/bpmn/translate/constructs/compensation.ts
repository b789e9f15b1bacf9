/** Compensation: at the throw, the handlers of what has been completed run one after another, the latest first. */
import type { FlowNode, Scope } from '../../model.js';
import { momentOf, type Moment, type Token } from '../draft/draft.js';
import { NEVER } from '../draft/logic.js';
import { follow, lastOf, type Frame, type Outcome, type Work } from '../frame.js';
import { eventOf } from '../graph/graph.js';
import { nameOf } from '../notes.js';
import { runActivity } from './activity.js';
import { startsOf } from './throws.js';

/** A completion that can be undone, in the runs in which it has not been yet. */
export interface Compensable extends Moment {
  handler: FlowNode;
  /** The activity, after those that it is inside of. */
  activities: FlowNode[];
  processes: Frame['processes'];
}

export const compensates = (node: FlowNode): boolean =>
  (node.kind === 'throw' || node.kind === 'end') && !!(eventOf(node, 'compensate') ?? eventOf(node, 'cancel'));

export function noteCompletion(frame: Frame, scope: Scope, node: FlowNode, completed: Token): void {
  const { library, hosts, processes } = frame;
  const contents = library.contentsOf(node);
  const handler =
    library.graphOf(scope).handlers.get(node) ??
    (contents && library.graphOf(contents).eventSubProcesses.find(startsOnCompensation));
  if (!handler) return;
  const compensable = { ...momentOf(completed), handler, activities: [...hosts, node], processes };
  for (const list of frame.compensables) list.push(compensable);
}

const startsOnCompensation = (node: FlowNode): boolean => startsOf(node).some((start) => eventOf(start, 'compensate'));

/** The token once the handlers have run, in the runs in which they all complete. */
export function* compensate(frame: Frame, node: FlowNode, at: Token, outcome: Outcome): Work<Token | undefined> {
  const { draft, logic } = frame;
  const message = `At ${nameOf(node)}, the handlers of what has been completed are taken to run one after another, the latest first.`;
  frame.notes.report('compensation', message, node);
  const only = eventOf(node, 'compensate')?.reference;
  draft.readsSideways = true;
  let token = at;
  for (const done of frame.compensables.at(-1)!.toReversed()) {
    if (only !== undefined && !done.activities.some(({ id }) => id === only)) continue;
    const runs = logic.and(token.runs, draft.occurring(done).runs);
    if (runs === NEVER) continue;
    done.runs = logic.without(done.runs, runs);
    const own = frame.compensables.at(-1)!.filter(({ activities }) => activities.includes(done.activities.at(-1)!));
    const where = { ...frame, processes: done.processes, compensables: [own] };
    const start = follow(
      where,
      [token, done].map(({ point }) => ({ point, runs })),
      done.handler,
    );
    const { completed } = yield* runActivity(where, { node: done.handler, barred: false }, [], start, outcome);
    const next = [...draft.among([token], logic.not(runs)), ...(completed ? [completed] : [])];
    if (next.length === 0) return undefined;
    token = lastOf(frame, next, node, 'next');
  }
  return token;
}
