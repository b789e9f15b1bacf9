/** The process engines whose markup is read, and their namespaces. */
import type { TimerDialect } from '../../time/timer.js';
import type { TreeElement } from '../moddle-tree.js';
import { JBPM_NAMESPACE, ZEEBE_NAMESPACE } from '../namespaces.js';

export type Engine = 'camunda7' | 'camunda8' | 'flowable' | 'jbpm' | 'spiff';

/** Operaton and CIB seven continue Camunda 7, and Flowable continues Activiti, each with the same markup. */
const ENGINES = new Map<string, Engine>([
  ['http://camunda.org/schema/1.0/bpmn', 'camunda7'],
  ['http://operaton.org/schema/1.0/bpmn', 'camunda7'],
  ['http://cibseven.org/schema/1.0/bpmn', 'camunda7'],
  [ZEEBE_NAMESPACE, 'camunda8'],
  ['http://flowable.org/bpmn', 'flowable'],
  ['http://activiti.org/bpmn', 'flowable'],
  [JBPM_NAMESPACE, 'jbpm'],
  ['http://spiffworkflow.org/bpmn/schema/1.0/core', 'spiff'],
]);

export const engineOfNamespace = (uri: string): Engine | undefined => ENGINES.get(uri);

export function timerDialectOf(definitions: TreeElement): TimerDialect {
  const declared = Object.values(definitions.$attrs ?? {}).map(engineOfNamespace);
  return (['jbpm', 'camunda8'] as const).find((engine) => declared.includes(engine));
}

/** The engines' attributes and extension elements that a check reads. All others are left out before moddle parses. */
const ATTRIBUTES = [
  'dueDate',
  'followUpDate',
  'businessCalendarName',
  'endDate',
  'collection',
  'skipExpression',
  'signalExpression',
  'terminateAll',
  'terminateMultiInstance',
  'waitForCompletion',
  'class',
  'expression',
  'delegateExpression',
  'exclusive',
  'async',
  'asyncBefore',
  'asyncAfter',
  'asyncLeave',
  'type',
  'taskName',
] as const;
const ELEMENTS = [
  'taskSchedule',
  'taskDefinition',
  'taskHeaders',
  'loopCharacteristics',
  'collection',
  'errorEventDefinition',
  'mapException',
  'failedJobRetryTimeCycle',
  'taskListener',
  'eventListener',
  'metaData',
] as const;
export const JBPM_ESCALATIONS = [
  'NotStartedNotify',
  'NotStartedReassign',
  'NotCompletedNotify',
  'NotCompletedReassign',
] as const;
const JBPM_INPUTS = ['DueDate', ...JBPM_ESCALATIONS] as const;

export type EngineAttribute = (typeof ATTRIBUTES)[number];
export type EngineElement = (typeof ELEMENTS)[number];
export type JbpmInput = (typeof JBPM_INPUTS)[number];

export const isEngineAttribute = (uri: string, local: string): boolean =>
  ENGINES.has(uri) && ATTRIBUTES.includes(local as EngineAttribute);

export const isEngineElement = (uri: string, local: string): boolean =>
  ENGINES.has(uri) && ELEMENTS.includes(local as EngineElement);

/** Finds a data input of jBPM's that a check reads in the text of an `ioSpecification`. */
export const JBPM_INPUT = new RegExp(`name\\s*=\\s*["'](?:${JBPM_INPUTS.join('|')})["']`, 'i');

/** Finds the setting of a task's due date in a script or an expression. */
export const SETS_DUE_DATE = /\bset(?:Task)?DueDate\b|\btask\.dueDate\s*=(?!=)/;
