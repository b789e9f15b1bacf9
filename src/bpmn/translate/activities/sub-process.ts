/** One run of a sub-process of any kind, transactions included, or of the process that a call activity calls. */
import type { FlowNode, Process } from '../../model.js';
import { withoutOpeningHours } from '../../time/range.js';
import { enterScope, type Pausable, type TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import type { Token } from '../draft/draft.js';
import { terminatesScope } from '../events/end-event.js';
import { pickStart } from '../events/start-event.js';
import { limitProcess, limitSpan } from '../limits/scope-limit.js';
import { refuseIfTooDeep } from '../refusal.js';
import { runScope } from '../scopes/scope.js';
import { runFlow } from '../scopes/token-flow.js';
import { recordVisit } from '../time-points.js';
import { emptyOutcome, type TokenOutcome } from '../tokens.js';
import { runAdHoc } from './ad-hoc-sub-process.js';
import { callStackWith } from './call-activity.js';
import { addDuration } from './duration.js';

/**
 * A node without contents just takes its duration. The outcome has at most one end. For an event sub-process, `trigger`
 * is the start event that has set it off.
 */
export function* runContents(
  context: TranslationContext,
  node: FlowNode,
  start: Token,
  trigger?: FlowNode,
): Pausable<TokenOutcome> {
  const scope = context.lookup.contentsOf(node);
  if (!scope) {
    const end = addDuration(context, start, node);
    recordVisit(context, node, start, end.point);
    return { ...emptyOutcome(), ends: [end] };
  }
  if (node.kind === 'transaction') {
    const message = `The transaction ${quotedName(node)} is checked as a sub-process, with no time for committing.`;
    context.diagnostics.report('transaction', message, node);
  }

  refuseIfTooDeep(context.hosts.length + 1);
  const inside = { ...enterScope(context, scope), hosts: [...context.hosts, node] };
  // An event sub-process compensates what the scope around it has done.
  if (node.kind !== 'eventSubProcess') inside.compensables = [...context.compensables, []];
  const called = scope === node.contents ? undefined : (scope as Process);
  if (called) inside.processes = callStackWith(context, node, called);

  const outcome = yield* runScope(inside, node, scope, start, (main) => {
    if (node.kind === 'adHoc') return runAdHoc(main, node, scope, start);
    const entries = trigger ? new Map([[trigger, { ...start, state: 'occurred' as const }]]) : undefined;
    return runFlow(main, scope, entries ?? pickStart(main, node, scope, start));
  });
  const exits = [...outcome.ends, ...outcome.throws.filter(({ event }) => terminatesScope(event))];
  // A call has the calendar of its lane in case it calls nothing. The limit on a called process counts all time.
  limitSpan(context, node, withoutOpeningHours(node.range), start, exits);
  if (called) limitProcess(inside, called, start, exits);
  for (const { point, runs } of exits) recordVisit(context, node, { point: start.point, runs }, point);
  return outcome;
}
