/**
 * What end events and intermediate throw events throw: errors, escalations, signals, cancellations and terminations.
 */
import type { EventDefinition, FlowNode } from '../../model.js';
import type { Catcher, TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { momentOf, type Token } from '../draft/draft.js';
import type { Throw, TokenOutcome } from '../tokens.js';

/** The events that a boundary event or an event sub-process can catch from inside. */
const CATCHABLE = ['error', 'cancel', 'escalation', 'signal'];

/** Whether throwing it consumes the token and ends its scope. */
export const terminatesScope = ({ kind }: EventDefinition): boolean => ['error', 'cancel', 'terminate'].includes(kind);

export const thrownBy = ({ kind, events }: FlowNode): EventDefinition[] =>
  kind === 'end' || kind === 'throw'
    ? events.filter((event) => terminatesScope(event) || CATCHABLE.includes(event.kind))
    : [];

/**
 * Adds what the node throws to `outcome`, and returns whether its token goes on. An error or a cancellation that
 * nothing catches acts as a terminate end.
 */
export function throwFrom(context: TranslationContext, node: FlowNode, at: Token, outcome: TokenOutcome): boolean {
  const events = thrownBy(node);
  const ending = events.find(terminatesScope);
  for (const event of events.filter((event) => event === ending || !terminatesScope(event))) {
    if (nearestCatcher(context, event)) outcome.throws.push({ ...momentOf(at), event, node });
    else if (event === ending) {
      outcome.throws.push({ ...momentOf(at), event: { kind: 'terminate' }, node });
      if (event.kind !== 'terminate') reportUncaught(context, node);
    }
  }
  return !ending;
}

function reportUncaught({ hosts, diagnostics }: TranslationContext, node: FlowNode): void {
  const host = hosts.at(-1);
  if (!host) return;
  const message = `Nothing catches ${quotedName(node)}, so it is taken to end ${quotedName(host)}, after which the flow goes on. Catch it with a boundary event.`;
  diagnostics.report('uncaught-error', message, node);
}

/** For a throw that has been made a terminate end and cuts off other work. Inside a sub-process it is reported already. */
export function reportIfUncaught({ diagnostics }: TranslationContext, { event, node }: Throw): void {
  if (event.kind !== 'terminate' || node.events.find(terminatesScope)?.kind === 'terminate') return;
  const message = `Nothing catches ${quotedName(node)}, so it is taken to end the work beside it. Engines differ there: Camunda 7 lets that work run on. Make it a terminate end or a plain one, or catch it.`;
  diagnostics.report('uncaught-error', message, node);
}

/** Whether the node throws something whose catcher would go round a loop once too often. */
export const throwsPastLoopBound = (context: TranslationContext, node: FlowNode): boolean =>
  thrownBy(node).some((event) => nearestCatcher(context, event)?.pastLoopBound);

/** Whether the node throws something that ends its scope or is caught, or may raise an error that is. */
export const mayCutOff = (context: TranslationContext, node: FlowNode): boolean =>
  thrownBy(node).some((event) => terminatesScope(event) || nearestCatcher(context, event)) ||
  (!!(node.isAutomated || node.declaredErrors) && context.catchers.flat().some(({ isThrownTo }) => isThrownTo));

/**
 * The catcher that names the event, or else one that takes all of its kind. Errors without a code are told apart by
 * their names, since no engine throws them.
 */
export function catcherOf<C extends { node: FlowNode }>(catchers: C[], thrown: EventDefinition): C | undefined {
  const naming = (reference: string | undefined): C | undefined =>
    catchers.find(({ node }) => node.events.some((e) => e.kind === thrown.kind && e.reference === reference));
  const named = naming(thrown.reference) ?? (thrown.kind === 'signal' ? undefined : naming(undefined));
  if (named || thrown.lacksCode) return named;
  return catchers.find(({ node }) => node.events.some((e) => e.kind === thrown.kind && e.lacksCode));
}

export function nearestCatcher({ catchers }: TranslationContext, event: EventDefinition): Catcher | undefined {
  return catchers.map((level) => catcherOf(level, event)).findLast(Boolean);
}
