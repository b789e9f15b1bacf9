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
