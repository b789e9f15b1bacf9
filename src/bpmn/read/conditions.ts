/** Reads the conditions of flows, and where variables can be written, so that gateways can give matching answers. */
import { grouped } from '../../common/grouped.js';
import { conditionOf, mayWrite, type ExpressionLanguage } from '../expressions/condition.js';
import type { Expression } from '../expressions/expression.js';
import { parseJuel, parsePython } from '../expressions/juel.js';
import type { FlowNode, SequenceFlow } from '../model.js';
import type { Connections } from './connections.js';
import type { ReadContext } from './context.js';
import { engineAttribute } from './engines/engine-markup.js';
import { engineOfNamespace } from './engines/engine.js';
import { extensionsOf, is, many, one, text, type TreeElement } from './moddle-tree.js';
import { isWritingExtension } from './namespaces.js';

interface Parts {
  nodes: Map<TreeElement, FlowNode>;
  flows: Map<TreeElement, SequenceFlow>;
}

/** A condition that an engine would evaluate. It has no `expression` if it could not be parsed. */
interface Code {
  language: ExpressionLanguage;
  expression?: Expression;
}

export function readConditions(parts: Parts, connections: Connections, root: TreeElement, context: ReadContext): void {
  const { nodes, flows } = parts;
  const writingConditions = new Set<TreeElement | undefined>();
  const tested = new Map<TreeElement, ExpressionLanguage>();
  for (const [element, flow] of flows) {
    const code = flow.conditional && !flow.isDefault && codeOf(one(element, 'conditionExpression')!, root, context);
    if (!code) continue;
    const { expression, language } = code;
    const condition = expression && conditionOf(expression, language);
    if (condition) tested.set(connections.processOf.get(element)!, language);
    if (condition) flow.condition = condition;
    const isFeel = language === 'zeebe' || language === 'feel';
    if (!isFeel && (!expression || mayWrite(expression))) writingConditions.add(one(element, 'sourceRef'));
  }
  if (tested.size === 0) return;

  const receivers = new Set(connections.messageFlows.map((flow) => one(flow, 'targetRef')));
  const byProcess = grouped([...nodes.keys(), ...flows.keys()], (element) => connections.processOf.get(element)!);
  for (const [process, language] of tested) {
    // Flowable can call a listener of the process at every step.
    if (extensionsOf(process).some((extension) => /eventListener$/i.test(extension.$type))) continue;
    for (const element of byProcess.get(process)!) {
      const node = nodes.get(element);
      if (node && isAsync(element)) node.isAsync = true;
      if (!node && hasListener(element)) flows.get(element)!.hasListener = true;
      if (!node || hasListener(element) || writingConditions.has(element)) continue;
      const writes = whenItWrites(element, node, language);
      node.writes = writes === 'never' && receivers.has(element) ? 'on completion' : writes;
    }
  }
}

/** Nothing for a text that is only meant to be read by people. */
function codeOf(condition: TreeElement, root: TreeElement, { expressions }: ReadContext): Code | undefined {
  const body = text(condition, 'body') ?? '';
  const stated = text(condition, 'language') ?? condition.$attrs?.language;
  if (/^[$#]\{/.test(body)) return { language: 'juel', expression: expressions.read(body) };
  if (/^=\s*(?:yes|no|ja|nein)$/i.test(body)) return undefined;
  if (body.startsWith('='))
    return { language: isForZeebe(root, stated) ? 'zeebe' : 'feel', expression: expressions.read(body) };
  if (/feel/i.test(stated ?? text(root, 'expressionLanguage') ?? '')) {
    // Some tools declare FEEL for every text, so a word such as "yes" or "false" may be no more than a label.
    const expression = body ? expressions.feel(body) : undefined;
    const isWord = expression?.kind === 'variable' || expression?.kind === 'literal';
    return isWord ? undefined : { language: 'feel', expression };
  }
  if (stated ? /[pj]ython/i.test(stated) : declares(root, 'spiff'))
    return { language: 'python', expression: parsePython(body) };
  if (!stated || /xpath/i.test(stated)) return undefined;
  const isKnownScript = /java|mvel|groovy|ecmascript|^js$/i.test(stated);
  const source = body.replace(/^return\b/, '').replace(/;$/, '');
  return { language: 'script', expression: isKnownScript ? parseJuel(source) : undefined };
}

const declares = (root: TreeElement, engine: string): boolean =>
  Object.values(root.$attrs ?? {}).some((uri) => engineOfNamespace(uri) === engine);

/** Only Camunda 8 marks an expression with `=` and names no language. */
const isForZeebe = (root: TreeElement, stated?: string): boolean => declares(root, 'camunda8') || !stated;

const hasListener = (element: TreeElement): boolean =>
  extensionsOf(element).some((extension) => isWritingExtension(extension.$descriptor.ns.localName));

const isAsync = (element: TreeElement): boolean =>
  (['async', 'asyncBefore', 'asyncAfter', 'asyncLeave'] as const).some(
    (name) => engineAttribute(element, name) === 'true',
  );

/** For a node that has no listeners or mappings. */
function whenItWrites(element: TreeElement, node: FlowNode, language: ExpressionLanguage): FlowNode['writes'] {
  if (is(element, 'Gateway')) return 'never';
  if (is(element, 'Event')) {
    if (node.events.every(({ kind }) => kind === 'timer' || kind === 'link')) return 'never';
    return node.kind === 'catch' ? 'on completion' : 'from its start';
  }
  if (node.repetition) return 'from its start';
  const hasOutput = many(element, 'dataOutputAssociations').length > 0;
  if (is(element, 'ManualTask')) return hasOutput ? 'on completion' : 'never';
  if (node.contents && (node.kind === 'subProcess' || node.kind === 'eventSubProcess'))
    return hasOutput || declaresVariables(element) ? 'from its start' : 'never';
  // Camunda 8 hands these tasks to a worker. The other engines may run them before the next branch has its turn.
  const waitingTasks = ['UserTask', 'ReceiveTask', ...(language === 'zeebe' ? ['ServiceTask', 'SendTask'] : [])];
  const isWaitedFor = waitingTasks.some((type) => is(element, type)) || engineAttribute(element, 'type') === 'external';
  // jBPM writes its service tasks as plain tasks with outputs.
  const isPlain = element.$type === 'bpmn:Task' && !hasOutput;
  return isWaitedFor || isPlain ? 'on completion' : 'from its start';
}

/** A sub-process's own variables may hide those of the process. */
const declaresVariables = (subProcess: TreeElement): boolean =>
  many(subProcess, 'properties').length > 0 ||
  many(subProcess, 'flowElements').some((inner) => is(inner, 'DataObject'));
