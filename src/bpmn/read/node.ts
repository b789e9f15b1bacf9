/** One flow node, apart from its contents and its connections. */
import type { FlowNode, Repetition } from '../model.js';
import type { ReadContext } from './context.js';
import { instancesOf, literalCount } from './engines/instances.js';
import { definitionsOf, readEventDefinition } from './events.js';
import type { ElementTiming } from './timing/timing.js';
import { extensionsOf, is, one, text, type TreeElement } from './moddle-tree.js';

/** The kind of node for each BPMN type. Subtypes come before their supertypes, and the first that fits counts. */
const KINDS: [type: string, kind: FlowNode['kind']][] = [
  ['ReceiveTask', 'receive'],
  ['Task', 'task'],
  ['StartEvent', 'start'],
  ['EndEvent', 'end'],
  ['BoundaryEvent', 'boundary'],
  ['CatchEvent', 'catch'],
  ['ThrowEvent', 'throw'],
  ['ExclusiveGateway', 'exclusive'],
  ['ParallelGateway', 'parallel'],
  ['InclusiveGateway', 'inclusive'],
  ['EventBasedGateway', 'eventBased'],
  ['ComplexGateway', 'complex'],
  ['CallActivity', 'call'],
  ['Transaction', 'transaction'],
  ['AdHocSubProcess', 'adHoc'],
  ['SubProcess', 'subProcess'],
  ['Gateway', 'exclusive'],
  ['Event', 'throw'],
];

export function nodeOf(element: TreeElement, timing: ElementTiming, context: ReadContext): FlowNode {
  const { range, control = 'environment', isControlStated, repetitions, weeklyTicks } = timing;
  const kind = kindOf(element);
  const events = definitionsOf(element).map((definition) => readEventDefinition(definition, element, context));
  for (const event of events) if (event.kind === 'timer' && repetitions !== undefined) event.repetitions = repetitions;
  const node: FlowNode = Object.assign(context.identify(element), { kind, range, control, events });

  if (timing.calendar) node.calendar = timing.calendar;
  if (isControlStated) node.isControlStated = true;
  if (weeklyTicks) node.weeklyTicks = weeklyTicks;
  if (kind === 'boundary') node.interrupting = element.cancelActivity !== false;
  if (kind === 'start' && element.$parent?.triggeredByEvent) node.interrupting = element.isInterrupting !== false;
  if (kind === 'adHoc') node.sequential = text(element, 'ordering')?.toLowerCase() === 'sequential';
  if (element.isForCompensation) node.forCompensation = true;
  const called = kind === 'call' && calledBy(element);
  if (called) node.calls = context.modelId(called);
  const loop = one(element, 'loopCharacteristics');
  if (loop) node.repetition = repetitionOf(element, loop, context);
  reportUnread(element, node, context);
  return node;
}

function kindOf(element: TreeElement): FlowNode['kind'] {
  if (is(element, 'SubProcess') && element.triggeredByEvent) return 'eventSubProcess';
  // A parallel event-based gateway that starts a process waits for all its events.
  if (element.eventGatewayType === 'Parallel' && element.instantiate) return 'parallel';
  return KINDS.find(([type]) => is(element, type))?.[1] ?? 'task';
}

/** Camunda 8 names the process in an extension element. */
function calledBy(call: TreeElement): string | undefined {
  const zeebe = extensionsOf(call).find((extension) => /:calledElement$/i.test(extension.$type));
  return text(zeebe, 'processId')?.replace(/^=\s*"([^"]*)"$/, '$1') ?? text(call, 'calledElement');
}

function repetitionOf(activity: TreeElement, loop: TreeElement, context: ReadContext): Repetition {
  if (!is(loop, 'StandardLoopCharacteristics')) return instancesOf(activity, loop, context);
  const count = literalCount(text(loop, 'loopMaximum'), context);
  return { kind: 'loop', ...(count !== undefined && { count }), testBefore: loop.testBefore === true };
}

/** Reports the attributes of BPMN that change the flow and that the model cannot express. */
function reportUnread(element: TreeElement, node: FlowNode, context: ReadContext): void {
  const report = (what: string): void => {
    context.report(
      'unread-attribute',
      `${context.label(element)} ${what}. Draw it with gateways if it matters.`,
      element,
    );
  };
  for (const attribute of ['startQuantity', 'completionQuantity']) {
    if (Number(element[attribute]) > 1) report(`has a ${attribute} of ${element[attribute]}, which is taken as 1`);
  }
  if (element.parallelMultiple && node.events.length > 1)
    report('waits for all its triggers, and is taken to wait for one');
  if (element.eventGatewayType === 'Parallel' && node.kind === 'eventBased')
    report('waits for all its events, and is taken to wait for the first');
  if (text(one(element, 'completionCondition'), 'body'))
    report('has a completion condition, and is taken to end when the activities that were started have ended');
}
