/** One run of what an activity stands for: the contents of a sub-process, a called process, or just its duration. */
import { diagnostic } from '../../codes.js';
import type { FlowNode, ModelElement, Process, TimeRange } from '../../model.js';
import type { Token } from '../draft/draft.js';
import { emptyOutcome, entering, record, visit, type Frame, type Outcome, type Work } from '../frame.js';
import { nameOf } from '../notes.js';
import { Refusal, refuseIfTooDeep } from '../refusal.js';
import { runAdHoc } from './ad-hoc.js';
import { elapse, isStated } from './duration.js';
import { runFlow } from './flow.js';
import { runScope } from './scope.js';
import { pickStart } from './start.js';
import { isFatal } from './throws.js';

/** The outcome has at most one end. `trigger` is the start event that has set an event sub-process off. */
export function* runContents(frame: Frame, node: FlowNode, start: Token, trigger?: FlowNode): Work<Outcome> {
  const scope = frame.library.contentsOf(node);
  if (!scope) {
    const end = elapse(frame, start, node);
    visit(frame, node, start, end.point);
    return { ...emptyOutcome(), ends: [end] };
  }
  if (node.kind === 'transaction') {
    const message = `The transaction ${nameOf(node)} is checked as a sub-process, with no time for committing.`;
    frame.notes.report('transaction', message, node);
  }

  refuseIfTooDeep(frame.hosts.length + 1);
  const inside = { ...entering(frame, scope), hosts: [...frame.hosts, node] };
  // An event sub-process compensates what the scope around it has done.
  if (node.kind !== 'eventSubProcess') inside.compensables = [...frame.compensables, []];
  const called = scope === node.contents ? undefined : (scope as Process);
  if (called) inside.processes = calling(frame, node, called);

  const outcome = yield* runScope(inside, node, scope, start, (main) => {
    if (node.kind === 'adHoc') return runAdHoc(main, node, scope, start);
    const entries = trigger ? new Map([[trigger, { ...start, state: 'occurred' as const }]]) : undefined;
    return runFlow(main, scope, entries ?? pickStart(main, node, scope, start));
  });
  const exits = [...outcome.ends, ...outcome.throws.filter(({ event }) => isFatal(event))];
  limitSpan(frame, node, node.range, start, exits);
  if (called) limitProcess(inside, called, start, exits);
  for (const { point, runs } of exits) visit(frame, node, { point: start.point, runs }, point);
  return outcome;
}

function calling({ processes }: Frame, call: FlowNode, called: Process): Process[] {
  if (!processes.some(({ id }) => id === called.id)) return [...processes, called];
  const message = `${nameOf(call)} calls ${nameOf(called)} from inside that very process, and nothing bounds how deep that goes. Draw the repetition as a loop with maxRepeats.`;
  throw new Refusal(diagnostic('recursive-call', message, [call.id]));
}

/** `exits` are the moments at which its last token ends, one for each way to end. */
export function limitProcess(frame: Frame, process: Process, start: Token, exits: Token[]): void {
  record(frame, process, 'start', start);
  for (const exit of exits) record(frame, process, 'end', exit);
  limitSpan(frame, process, process.limit, start, exits);
}

/** If it is cut off from outside, its end is called off, which the upper bound must not have passed either. */
function limitSpan({ draft }: Frame, { id }: ModelElement, range: TimeRange, start: Token, exits: Token[]): void {
  if (!isStated(range)) return;
  const { min, max } = range;
  for (const { point, runs } of exits)
    draft.constraints.push({ from: start.point, to: point, min, max, runs, element: id, role: 'limit' });
}
