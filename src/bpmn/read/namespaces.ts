/** The namespaces that the reader knows, and the tests and messages for a misspelt `ontime:` namespace. */
import { ONTIME_NAMESPACE } from '../ontime-moddle.js';
import { likelySpelling } from '../../common/spelling.js';

export const BPMN_NAMESPACE = 'http://www.omg.org/spec/BPMN/20100524/MODEL';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
export const JBPM_NAMESPACE = 'http://www.jboss.org/drools';
export const ZEEBE_NAMESPACE = 'http://camunda.org/schema/zeebe/1.0';

/** The attributes that say how often something happens. They serve estimates. */
export const ESTIMATE_SETTINGS = ['typical', 'quantiles', 'share', 'target'];

/** The attributes that tie an element to event logs. */
export const LOG_SETTINGS = ['activity', 'learnt', 'learntFrom', 'learntCases'];

/** The attributes that the extension adds to BPMN's elements. */
export const SETTINGS = [
  'min',
  'max',
  'control',
  'calendar',
  'maxRepeats',
  'when',
  ...ESTIMATE_SETTINGS,
  ...LOG_SETTINGS,
];

/** Whether an attribute without a prefix was meant as a setting. Other tools have their own `target` and `activity`. */
export function lacksPrefix(name: string, value: string): boolean {
  return SETTINGS.includes(name) && name !== 'activity' && (name !== 'target' || value.trimEnd().endsWith('%'));
}

/** The elements of the extension. */
export const ELEMENTS = ['constraint', 'calendar'];

export function isTimeAware(uri: string): boolean {
  return /TimeAwareBPMN|TABPMN|tempcon/i.test(uri);
}

/** Whether an extension element of this name runs code or maps variables, in any engine's markup. */
export function isWritingExtension(name: string): boolean {
  return /listener|(?<!de)script|mapping|^(?:inputOutput|in|out)$/i.test(name);
}

export function saysOntime(name: string): boolean {
  return /\bon.?time/i.test(name);
}

/** Whether a name in another namespace was most likely meant to be in the extension's. */
export function isNearlyOntime(prefix: string, uri: string, local: string): boolean {
  if (uri === ONTIME_NAMESPACE) return false;
  if (/bpmn.?on.?time/i.test(uri) || likelySpelling(uri, [ONTIME_NAMESPACE])) return true;
  const isOurWord = (SETTINGS.includes(local) && local !== 'target') || local === 'constraint';
  if (!uri) return prefix !== '' && (isOurWord || likelySpelling(prefix, ['ontime']) !== undefined);
  return isOurWord && (saysOntime(prefix) || saysOntime(uri));
}

export function wrongNamespace(name: string, uri: string): string {
  const fault = uri ? `is in the namespace "${uri}"` : 'has a prefix that is not declared';
  return `${name} ${fault}. Declare xmlns:ontime="${ONTIME_NAMESPACE}" on <definitions>, and use that prefix.`;
}

export function missingPrefix(name: string): string {
  return `The attribute ${name} lacks its prefix. Write ontime:${name}.`;
}

export function unknownElement(local: string): string {
  const cure = SETTINGS.includes(local)
    ? `Write it as the attribute ontime:${local}.`
    : `Did you mean <ontime:${likelySpelling(local, ELEMENTS) ?? 'constraint'}>?`;
  return `There is no element <ontime:${local}>. ${cure}`;
}
