/**
 * Errors that a task raises while it runs. They need translating only for a catcher around the task that an error end
 * event throws to as well: the environment can set off any other catcher at any moment already.
 */
import type { EventDefinition, FlowNode } from '../../model.js';
import type { Catcher, TranslationContext } from '../context.js';
import { quotedName } from '../diagnostic-set.js';
import { catcherOf, nearestCatcher } from './end-event.js';

/** A boundary event that stands in for a catcher further out, to which its `error` is thrown on. */
export interface RaisedError extends Catcher {
  error: EventDefinition;
}

/** One for each catcher that the activity's errors can get to past its own boundary events, which are `attached`. */
export function raisedErrorsOf(context: TranslationContext, node: FlowNode, attached: Catcher[]): RaisedError[] {
  const { declaredErrors, isAutomated } = node;
  if ((!declaredErrors && !isAutomated) || context.lookup.contentsOf(node)) return [];
  const declared =
    declaredErrors === 'any'
      ? awaitedErrors(context)
      : (declaredErrors ?? []).map((reference) => ({ kind: 'error', reference }) as const);
  const raised = new Map<FlowNode, RaisedError>();
  const undeclared = isAutomated ? undeclaredErrors([...context.catchers, attached]) : [];
  for (const error of [...declared, ...undeclared]) {
    if (catcherOf(attached, error)) continue;
    const catcher = nearestCatcher(context, error);
    if (catcher?.isThrownTo) raised.set(catcher.node, standIn(catcher, node, error));
    else if (!catcher && error.reference !== undefined) reportUncaught(context, node);
  }
  if (!declaredErrors) reportUndeclared(context, node, attached, raised);
  return [...raised.values()];
}

const awaitedErrors = ({ catchers }: TranslationContext): EventDefinition[] =>
  catchers.flat().flatMap(({ node }) => node.events.filter(({ kind }) => kind === 'error'));

/** An error for each catch-all of the innermost level that has one. Engines differ in which of several they pick. */
function undeclaredErrors(levels: Catcher[][]): EventDefinition[] {
  const catchAllsOf = (level: Catcher[]): EventDefinition[] =>
    level.flatMap(({ node }) =>
      node.events.filter(
        ({ kind, reference, lacksCode }) => kind === 'error' && (reference === undefined || lacksCode),
      ),
    );
  return levels.map(catchAllsOf).findLast((errors) => errors.length > 0) ?? [];
}

/** It has the catcher's id, since it comes when the catcher does. */
function standIn({ node: { id, name }, pastLoopBound }: Catcher, host: FlowNode, error: EventDefinition): RaisedError {
  const boundary = { kind: 'boundary', attachedTo: host.id, interrupting: true } as const;
  return { node: { id, name, ...boundary, range: {}, control: 'environment', events: [error] }, pastLoopBound, error };
}

/**
 * Code can throw an error that the file does not declare. A catcher with that error's code, which an end event throws to
 * as well, is set off only by that end event, so such a throw would go unchecked.
 */
function reportUndeclared(
  context: TranslationContext,
  node: FlowNode,
  attached: Catcher[],
  raised: ReadonlyMap<FlowNode, RaisedError>,
): void {
  for (const error of awaitedErrors(context)) {
    const catcher = catcherOf(attached, error) ? undefined : nearestCatcher(context, error);
    if (!catcher?.isThrownTo || raised.has(catcher.node)) continue;
    const message = `${quotedName(node)} runs code, and is taken never to raise the error that ${quotedName(catcher.node)} catches. If it can, declare that error on the task, or let that event catch all errors.`;
    return context.diagnostics.report('undeclared-error', message, node, catcher.node);
  }
}

function reportUncaught({ diagnostics }: TranslationContext, node: FlowNode): void {
  const message = `${quotedName(node)} declares an error that nothing catches, and is taken never to raise it. Catch it with a boundary event.`;
  diagnostics.report('uncaught-error', message, node);
}
