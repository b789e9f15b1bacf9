/** Names the engines' settings that bear on time or flow and that the model cannot express. */
import type { Code } from '../../codes.js';
import type { ReadContext } from '../context.js';
import { definitionsOf } from '../events.js';
import { is, one, text, type TreeElement } from '../moddle-tree.js';
import { codeOn, dataInput, engineAttribute, engineElements, metaData, settingIn } from './engine-markup.js';
import { JBPM_ESCALATIONS, SETS_DUE_DATE, type EngineAttribute } from './engine.js';

interface OtherSetting {
  code: Code;
  isOn(element: TreeElement): unknown;
  /** What follows "X has" in the message. */
  says: string;
}

const onDefinition = (element: TreeElement, name: EngineAttribute): string | undefined =>
  definitionsOf(element)
    .map((definition) => engineAttribute(definition, name))
    .find(Boolean);

const hasListener = (
  element: TreeElement,
  name: 'taskListener' | 'eventListener',
  key: string,
  value?: string,
): boolean =>
  engineElements(element, name).some(
    ({ attributes }) => attributes.has(key) && (!value || attributes.get(key) === value),
  );

/** Whether it throws or catches an error, an escalation or a signal whose code or name is worked out in the run. */
function hasComputedName(element: TreeElement): boolean {
  const names = definitionsOf(element).map(
    (definition) =>
      text(one(definition, 'errorRef'), 'errorCode') ??
      text(one(definition, 'escalationRef'), 'escalationCode') ??
      text(one(definition, 'signalRef'), 'name'),
  );
  return names.some((name) => /^=|[$#]\{/.test(name ?? '')) || onDefinition(element, 'signalExpression') !== undefined;
}

const REMINDER = 'That sets no limit. If it is a deadline, set it as one.';
const SETTINGS: OtherSetting[] = [
  {
    code: 'due-date-unchecked',
    isOn: (element) => codeOn(element).some((code) => SETS_DUE_DATE.test(code)),
    says: 'a listener, a script or an expression that sets a due date, which is not checked. Write it as a duration such as P2D on its task, or add a limit.',
  },
  {
    code: 'engine-setting',
    isOn: (element) => engineAttribute(element, 'skipExpression'),
    says: 'a skipExpression, which is taken never to hold. Draw the skipping with a gateway if it matters.',
  },
  {
    code: 'engine-setting',
    isOn: (element) =>
      (['terminateAll', 'terminateMultiInstance'] as const).some((name) => onDefinition(element, name) === 'true'),
    says: 'terminateAll or terminateMultiInstance set. Only the process or sub-process that it stands in is taken to end. Throw an error to end more.',
  },
  {
    code: 'engine-setting',
    isOn: (element) => is(element, 'CallActivity') && engineAttribute(element, 'waitForCompletion') === 'false',
    says: 'waitForCompletion="false", but the flow is taken to wait for the called process. Put the call on a parallel branch.',
  },
  {
    code: 'engine-setting',
    isOn: (element) => metaData(element, 'customActivationCondition'),
    says: 'an activation condition, which is taken to hold at once. Draw the wait for it as a conditional event.',
  },
  {
    code: 'engine-setting',
    isOn: (element) => hasListener(element, 'eventListener', 'throwEvent'),
    says: 'a listener that throws an event, which is not followed. Draw the throw as an event.',
  },
  {
    code: 'engine-setting',
    isOn: (element) => is(element, 'Event') && hasComputedName(element),
    says: 'a code or a name that is worked out in the run. Such an event is taken to match only those with the same text. Write it out if it matters.',
  },
  {
    code: 'engine-reminder',
    isOn: (element) => engineAttribute(element, 'followUpDate') ?? settingIn(element, 'taskSchedule', 'followUpDate'),
    says: `a follow-up date. ${REMINDER}`,
  },
  {
    code: 'engine-reminder',
    isOn: (element) => hasListener(element, 'taskListener', 'event', 'timeout'),
    says: `a timeout listener. ${REMINDER}`,
  },
  {
    code: 'engine-reminder',
    isOn: (element) => is(element, 'UserTask') && JBPM_ESCALATIONS.some((name) => dataInput(element, name)),
    says: `a notification or a reassignment after some time. ${REMINDER}`,
  },
];

/** Each kind of setting gets one diagnostic, with all the elements that have it. */
export function reportOtherSettings(elements: TreeElement[], context: ReadContext): void {
  for (const { code, isOn, says } of SETTINGS) {
    const holders = elements.filter(isOn);
    if (holders.length > 0)
      context.report(
        code,
        `${context.labelAll(holders)} ${holders.length > 1 ? 'each have' : 'has'} ${says}`,
        ...holders,
      );
  }
}
