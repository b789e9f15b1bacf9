/** The errors that a step may raise while it runs, although no error end event is drawn for them. */
import type { Expression } from '../../expressions/expression.js';
import type { FlowNode } from '../../model.js';
import type { ReadContext } from '../context.js';
import { is, many, text, type TreeElement } from '../moddle-tree.js';
import { originalId } from '../preparse/safe-ids.js';
import { engineAttribute, engineElements, taskHeader } from './engine-markup.js';

/** These run code, which can throw any error. */
const AUTOMATED = ['ServiceTask', 'SendTask', 'ScriptTask', 'BusinessRuleTask', 'CallActivity'];

export function readErrors(element: TreeElement, node: FlowNode, root: TreeElement, context: ReadContext): void {
  if (!is(element, 'Activity')) return;
  // jBPM writes a service task as a plain task that names its handler.
  const hasHandler = element.$type === 'bpmn:Task' && engineAttribute(element, 'taskName') !== undefined;
  if (hasHandler || AUTOMATED.some((type) => is(element, type))) node.isAutomated = true;
  if (!element.extensionElements) return;
  const codes = [
    ...engineElements(element, 'errorEventDefinition').map((e) => codeOf(e.attributes.get('errorRef'), root, context)),
    ...engineElements(element, 'mapException').map(({ attributes }) => attributes.get('errorCode')),
    ...codesOfErrorExpression(taskHeader(element, 'errorExpression'), context),
  ];
  if (codes.length === 0) return;
  node.declaredErrors = codes.every((code) => code !== undefined) ? [...new Set(codes)] : 'any';
}

/** The code, or else the name or the id, by which the error is matched to its catchers. ../events.ts does the same. */
function codeOf(reference: string | undefined, root: TreeElement, context: ReadContext): string | undefined {
  const isIt = (error: TreeElement): boolean =>
    is(error, 'Error') && (error.id === reference || originalId(error.id ?? '') === reference);
  const error = reference === undefined ? undefined : many(root, 'rootElements').find(isIt);
  return error && (text(error, 'errorCode') ?? text(error, 'name') ?? context.idOf(error));
}

/** The codes that a connector of Camunda 8 passes to `bpmnError`. One that is not written out is `undefined`. */
function codesOfErrorExpression(written: string | undefined, context: ReadContext): (string | undefined)[] {
  const codesIn = (result: Expression | undefined): (string | undefined)[] => {
    if (result?.kind === 'if') return [...codesIn(result.whenTrue), ...codesIn(result.whenFalse)];
    if (result?.kind === 'literal' || (result?.kind === 'call' && /^(jobError|ignoreError)$/.test(result.name)))
      return [];
    const code = result?.kind === 'call' && result.name === 'bpmnError' ? result.args[0] : undefined;
    return [code?.kind === 'literal' ? String(code.value) : undefined];
  };
  return written === undefined ? [] : codesIn(context.expressions.feel(written.replace(/^=/, '')));
}
