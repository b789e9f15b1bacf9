/** The `ontime:` attributes of an element, with every slip in their names, values and places reported. */
import type { Control, TimeRange } from '../model.js';
import { ONTIME_NAMESPACE } from '../ontime-moddle.js';
import { tagOf, type ReadContext } from './context.js';
import { misplacedEstimate, type WrittenEstimates } from './estimates.js';
import { definitionsOf } from './events.js';
import { misplacedLogSetting, type WrittenLogSettings } from './log-settings.js';
import {
  ESTIMATE_SETTINGS,
  isNearlyOntime,
  lacksPrefix,
  LOG_SETTINGS,
  missingPrefix,
  SETTINGS,
  wrongNamespace,
} from './namespaces.js';
import { quoted } from '../../common/quoted.js';
import { likelySpelling } from '../../common/spelling.js';
import { addedAttributes, childrenOf, is, many, type AddedAttribute, type TreeElement } from './moddle-tree.js';

export interface OntimeSettings {
  range: TimeRange;
  control?: Control;
  /** The id of a calendar, as it is written. */
  calendar?: string;
  maxRepeats?: number;
  when?: string;
  estimates: WrittenEstimates;
  log: WrittenLogSettings;
}

const CONTROLS = ['agent', 'environment'] as const;

/** Whether `min` and `max` mean something on it. */
export function takesRange(element: TreeElement): boolean {
  return is(element, 'Process') || takesControl(element);
}

export function takesControl(element: TreeElement): boolean {
  return ['Activity', 'Gateway', 'CatchEvent', 'SequenceFlow'].some((type) => is(element, type));
}

export function takesCalendar(element: TreeElement): boolean {
  return isTaskLike(element) || ['Lane', 'CatchEvent', 'SequenceFlow'].some((type) => is(element, type));
}

/** Whether it is an activity that is not drawn in detail, so that its range is its duration. */
export const isTaskLike = (element: TreeElement): boolean =>
  is(element, 'Activity') && !many(element, 'flowElements').some((inner) => is(inner, 'FlowNode'));

/** Whether it is an event that does not interrupt and is no timer, or an activity of an ad-hoc sub-process. */
export function canComeAgain(element: TreeElement): boolean {
  if (is(element, 'Activity')) return is(element.$parent, 'AdHocSubProcess') && !element.triggeredByEvent;
  if (definitionsOf(element).some((definition) => is(definition, 'TimerEventDefinition'))) return false;
  if (is(element, 'BoundaryEvent')) return element.cancelActivity === false;
  return is(element, 'StartEvent') && element.isInterrupting === false && element.$parent?.triggeredByEvent === true;
}

/** If the setting cannot stand on the element, a sentence that says where to put it. */
function misplacement(setting: string, element: TreeElement): string | undefined {
  if (ESTIMATE_SETTINGS.includes(setting)) return misplacedEstimate(setting, element);
  if (LOG_SETTINGS.includes(setting)) return misplacedLogSetting(setting, element);
  if (setting === 'control')
    return takesControl(element) ? undefined : 'Put it on a gateway, a task, a catching event or a sequence flow.';
  if (setting === 'when') return is(element, 'SequenceFlow') ? undefined : 'Put it on a sequence flow out of a choice.';
  if (setting === 'calendar')
    return takesCalendar(element)
      ? undefined
      : 'Put it on a lane, a task, a catching event, a sequence flow or a limit.';
  if (setting === 'maxRepeats') {
    if (is(element, 'SequenceFlow') || canComeAgain(element)) return undefined;
    return 'Put it on the sequence flow that goes round again, on an event that does not interrupt, or on an activity of an ad-hoc sub-process. A loop marker is bounded by loopMaximum, and a timer by the count of its cycle.';
  }
  if (takesRange(element)) return undefined;
  if (is(element, 'Participant')) return 'Put it on the process that the pool shows.';
  if (is(element, 'EventDefinition')) return 'Put it on the event itself.';
  if (is(element, 'ThrowEvent')) return 'It takes no time; to limit when it occurs, use an ontime:constraint.';
  return 'Put it on a task, a catching event, a gateway, a sequence flow or a process.';
}

/** `owner` is the nearest element with an id, on which faults are reported. */
export function readSettings(element: TreeElement, owner: TreeElement, context: ReadContext): OntimeSettings {
  const written = writtenSettings(element, owner, context);
  const repeats = written.maxRepeats?.trim();
  const isCount = repeats !== undefined && /^\d{1,9}$/.test(repeats);
  if (repeats !== undefined && !isCount) {
    const message = `The attribute ontime:maxRepeats of ${placeOf(element, owner, context)} is ${quoted(repeats)}. Write a whole number, such as 3.`;
    context.report('bad-value', message, owner);
  }
  return {
    range: context.range(written, owner),
    control: choiceOf('control', written.control, CONTROLS, owner, context),
    calendar: written.calendar,
    maxRepeats: isCount ? Number(repeats) : undefined,
    when: written.when,
    estimates: written,
    log: written,
  };
}

const placeOf = (element: TreeElement, owner: TreeElement, context: ReadContext): string =>
  element === owner ? context.label(owner) : `<${tagOf(element)}> of ${context.label(owner)}`;

/** The text of each setting that is well spelt and may stand on the element. The others are reported. */
function writtenSettings(
  element: TreeElement,
  owner: TreeElement,
  context: ReadContext,
): Record<string, string | undefined> {
  const written: Record<string, string | undefined> = {};
  const where = (): string => placeOf(element, owner, context);
  for (const { prefix, local, uri, value } of addedAttributes(element)) {
    if (uri !== ONTIME_NAMESPACE) {
      if (!prefix && lacksPrefix(local, value) && !element.$descriptor.isGeneric) {
        context.report('unknown-setting', missingPrefix(local), owner);
      } else if (isNearlyOntime(prefix, uri, local)) {
        context.report('unknown-setting', wrongNamespace(`The attribute ${local} on ${where()}`, uri), owner);
      }
    } else if (!SETTINGS.includes(local)) {
      const message = `There is no attribute ontime:${local}, as on ${where()}. ${cureForUnknownWord(local, SETTINGS)}`;
      context.report('unknown-setting', message, owner);
    } else if (misplacement(local, element)) {
      // A vendor's element that repeats the setting of its task, as `zeebe:userTask` may, loses nothing.
      const isRepeat = (other: AddedAttribute): boolean =>
        other.uri === uri && other.local === local && other.value === value;
      if (element.$descriptor.isGeneric && element !== owner && addedAttributes(owner).some(isRepeat)) continue;
      const message = `ontime:${local} cannot stand on ${placeOf(element, owner, context)}. ${misplacement(local, element)}`;
      context.report('misplaced-setting', message, owner);
    } else {
      written[local] = value;
    }
  }
  return written;
}

/** The attributes of an `ontime:constraint` or `ontime:calendar`. All but its id and its `settings` are reported. */
export function attributesOfOwnElement(
  element: TreeElement,
  tag: string,
  settings: string[],
  context: ReadContext,
): Record<string, string | undefined> {
  const known = ['id', ...settings];
  const written: Record<string, string | undefined> = {};
  for (const { prefix, local, uri, value } of addedAttributes(element)) {
    if (prefix && uri !== ONTIME_NAMESPACE) continue;
    if (known.includes(local)) written[local] = value;
    else {
      const message = `A ${tag} has no attribute ${local}, as ${context.label(element)} does. ${cureForUnknownWord(local, known)}`;
      context.report('unknown-setting', message, element);
    }
  }
  if (childrenOf(element).length > 0) {
    const message = `The ${tag} ${context.label(element)} holds elements. Write its settings as attributes.`;
    context.report('unknown-setting', message, element);
  }
  return written;
}

/** The value of an attribute that has a few allowed ones. */
export function choiceOf<T extends string>(
  attribute: string,
  value: string | undefined,
  allowed: readonly T[],
  element: TreeElement,
  context: ReadContext,
): T | undefined {
  if (value === undefined) return undefined;
  const chosen = allowed.find((choice) => choice === value.trim());
  if (!chosen) {
    const message = `The ${attribute} of ${context.label(element)} is ${quoted(value)}. ${cureForUnknownWord(value.trim(), allowed)}`;
    context.report('bad-value', message, element);
  }
  return chosen;
}

export function cureForUnknownWord(written: string, allowed: readonly string[]): string {
  const likely =
    likelySpelling(written, allowed) ??
    allowed.findLast((word) => written.toLowerCase().startsWith(word.toLowerCase()));
  return likely ? `Did you mean "${likely}"?` : `Write one of: ${allowed.join(', ')}.`;
}
