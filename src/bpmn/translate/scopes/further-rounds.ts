/**
 * An event that does not interrupt, and an activity of an ad-hoc sub-process, is taken to come once unless it says how
 * often it can come again. This reports those for which a further round could matter to a limit.
 */
import { isBetweenRounds } from '../../between-rounds.js';
import type { FlowNode, Scope } from '../../model.js';
import type { TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { startsOf } from '../events/catching.js';
import { isJoin, reachedFrom } from '../graph/graph.js';
import type { ProcessGroup } from '../process-groups.js';
import { findIrrelevantNodes, limitsIn } from '../relevance.js';

/** Errors, escalations and the like come as often as they are thrown, and timers as often as their cycles say. */
const REPEATABLE = ['message', 'signal', 'conditional'];

export function reportFurtherRounds(context: TranslationContext, group: ProcessGroup): void {
  const { lookup } = context;
  const mayRepeat = (node: FlowNode): boolean => node.kind === 'adHoc' || node.interrupting === false;
  const processes = group.processes.filter(
    (process) => lookup.everythingIn(process).nodes.some(mayRepeat) && limitsIn(lookup, process).length > 0,
  );
  if (processes.length === 0) return;
  const irrelevant = findIrrelevantNodes(lookup, group);
  const seen = new Set<Scope>();
  const visit = (scope: Scope): void => {
    seen.add(scope);
    for (const node of scope.nodes.filter((node) => !irrelevant.has(node))) {
      if (node.kind === 'adHoc') reportAdHoc(context, node);
      if (node.kind === 'eventSubProcess')
        for (const start of startsOf(node)) reportEvent(context, start, () => takesTime(context, node));
      if (node.kind === 'boundary') reportEvent(context, node, () => reachesFurther(context, scope, node));
      const contents = lookup.contentsOf(node);
      if (contents && !seen.has(contents)) visit(contents);
    }
  };
  processes.forEach(visit);
}

function reportEvent(context: TranslationContext, event: FlowNode, matters: () => boolean): void {
  const { messages, signals, diagnostics } = context;
  if (event.interrupting !== false || event.maxRepeats !== undefined) return;
  if (!event.events.some(({ kind }) => REPEATABLE.includes(kind)) || messages.areAllReceivedBy(event)) return;
  if ((signals.leadTo(event) && signals.throwsFor(event).length < 2) || !matters()) return;
  const message = `Nothing says how often ${quotedName(event)} can come again, so it is taken to come once. Set its "Repeats at most", to 0 if that is so.`;
  diagnostics.report('loop-bound', message, event);
}

function reportAdHoc({ lookup, diagnostics }: TranslationContext, node: FlowNode): void {
  const sources = node.contents ? lookup.graphOf(node.contents).sources : [];
  const unbounded = sources.filter(({ maxRepeats }) => maxRepeats === undefined);
  if (unbounded.length === 0) return;
  const message = `Nothing says how often the activities of ${quotedName(node)} can run again, so each is taken to run once at most. Set "Repeats at most" on each, to 0 if that is so.`;
  diagnostics.report('loop-bound', message, node, ...unbounded);
}

/** Each round of an event sub-process that takes time keeps its scope open, and so lets one more round in. */
function takesTime({ lookup }: TranslationContext, handler: FlowNode): boolean {
  const { nodes, flows } = lookup.everythingIn(handler.contents!);
  const waits = ({ kind, range }: FlowNode): boolean =>
    ['task', 'receive', 'call', 'catch'].includes(kind)
      ? range.max !== 0
      : kind !== 'start' && !!(range.min || range.max);
  return nodes.some(waits) || flows.some(({ delay }) => delay.min || delay.max);
}

/**
 * Whether the branches of a boundary event can affect each other or the rest. If they cannot, one that starts at the
 * worst moment stands for them all.
 */
function reachesFurther({ lookup }: TranslationContext, scope: Scope, event: FlowNode): boolean {
  const own = [...reachedFrom(lookup.graphOf(scope), [event])];
  const ids = new Set(lookup.everythingIn({ nodes: own, flows: [] }).nodes.map(({ id }) => id));
  const waitsForOthers = (node: FlowNode): boolean =>
    isJoin(node) && scope.flows.some(({ source, target }) => target === node.id && !ids.has(source));
  return (
    own.some(waitsForOthers) ||
    lookup.model.messageFlows.some(({ source }) => ids.has(source)) ||
    lookup.allLimits().some((limit) => ids.has(limit.from) && (!ids.has(limit.to) || isBetweenRounds(limit)))
  );
}
