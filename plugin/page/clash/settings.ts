/** The settings of an element, as the forms of the modeler call them. */
import { readDuration, sideBySide } from '../../../src/bpmn/time/duration.js';
import { isAnyOf, type Semantic } from '../../bpmn-js.js';
import { suggestedRange } from '../../features/editing/editing.js';
import { CONSTRAINT, CONTENTS, isOntimeElement } from '../../features/model/document.js';
import { conditionsOf } from '../../features/references/retarget.js';
import { rangeText } from '../../ui/words.js';

/** An element's name in quotes, or else its description. */
type NameOf = (id: string) => string;
type Wording = (value: string, nameOf: NameOf) => string;

const asWritten: Wording = (value) => value;
const asElement: Wording = (id, nameOf) => nameOf(id);
const asPoint: Wording = (point) => `its ${point}`;
const asControl: Wording = (value) => ({ agent: 'your choice', environment: 'not your choice' })[value] ?? value;
const asConditions: Wording = (when, nameOf) =>
  conditionsOf(when)
    .map((flow) => (flow.startsWith('!') ? `not ${nameOf(flow.slice(1))}` : nameOf(flow)))
    .join(' and ');
const asTime: Wording = (value) => {
  const read = readDuration(value);
  if ('problem' in read) return value;
  return rangeText(
    suggestedRange({ min: read.milliseconds, max: read.milliseconds, inWorkingDays: read.inWorkingDays }),
  );
};

/** The attributes of the extension, without their prefix. */
const ATTRIBUTES: Record<string, [label: string, wording: Wording]> = {
  min: ['At least', asTime],
  max: ['At most', asTime],
  typical: ['Most often', asTime],
  quantiles: ['How many take at most how long', asWritten],
  control: ['Who chooses', asControl],
  from: ['From', asElement],
  fromPoint: ['Counted from', asPoint],
  to: ['To', asElement],
  toPoint: ['Counted until', asPoint],
  when: ['Applies when', asConditions],
  maxRepeats: ['Repeats at most', asWritten],
  share: ['Taken in this share of cases', asWritten],
  target: ['Must hold in this share of cases', asWritten],
  calendar: ['Calendar', asElement],
  open: ['Open', asWritten],
  closed: ['Closed on', asWritten],
};
const REFERENCES = { sourceRef: 'From', targetRef: 'To', attachedToRef: 'Attached to', default: 'Default flow' };
const TIMERS = ['timeDuration', 'timeDate', 'timeCycle'];
/** Properties that are compared as a name, as a setting or as elements of their own. */
const COMPARED = ['$type', 'id', 'name', 'text', 'childLaneSet', 'conditionExpression', ...CONTENTS];

/** The labels of the settings that say where an element is, which the title of a new one need not repeat. */
export const PLACING = new Set([...Object.values(REFERENCES), 'Counted from', 'Counted until', 'Lane', 'Inside']);

export function settingsOf(
  semantic: Semantic,
  nameOf: NameOf,
  lane: Semantic | undefined,
): Map<string, { key: string; text: string }> {
  const settings = new Map<string, { key: string; text: string }>();
  const add = (label: string, value: string | undefined, wording: Wording): void => {
    // So PT1H and PT60M are the same, and two flows of one name are not.
    if (value) settings.set(label, { key: wording(value, (id) => id), text: wording(value, nameOf) });
  };
  const prefix = isOntimeElement(semantic) ? '' : 'ontime:';
  for (const [name, [label, wording]] of Object.entries(ATTRIBUTES)) add(label, semantic.get(prefix + name), wording);
  const [min, max] = [ATTRIBUTES.min, ATTRIBUTES.max].map(([label]) => settings.get(label));
  if (min && max) min.text = sideBySide(min.text, max.text).min;
  if (isAnyOf(semantic, CONSTRAINT)) return settings;

  const inner = (holder: Semantic, name: string): Semantic | undefined => holder.get<Semantic | undefined>(name);
  for (const [name, label] of Object.entries(REFERENCES)) add(label, inner(semantic, name)?.id, asElement);
  add('Lane', lane?.id, asElement);
  add('Inside', isAnyOf(semantic.$parent, 'bpmn:SubProcess') ? semantic.$parent!.id : undefined, asElement);
  add('Condition', inner(semantic, 'conditionExpression')?.get('body'), asWritten);
  for (const definition of semantic.get<Semantic[] | undefined>('eventDefinitions') ?? [])
    for (const timer of TIMERS) add('Timer', inner(definition, timer)?.get('body')?.trim(), asTime);
  return settings;
}

/** All of an element that `settingsOf` does not cover, such as its documentation and other vendors' markup. */
export function otherSettingsOf(semantic: Semantic): string {
  const plain = (value: unknown, leftOut: string[] = TIMERS): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return nonEmpty(value.flatMap((item) => plain(item) ?? []));
    const { $type, $attrs } = value as { $type?: string; $attrs?: object };
    if ($type === CONSTRAINT || $type === 'ontime:Calendar') return undefined;
    const skipped = $type === 'bpmn:ExtensionElements' ? ['$type'] : leftOut;
    return nonEmpty(entriesOf({ ...value, ...$attrs }, skipped));
  };
  const entriesOf = (properties: object, leftOut: string[]): unknown[] =>
    Object.entries(properties)
      .filter(([name]) => !leftOut.includes(name) && !name.startsWith('xmlns'))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([name, value]) => {
        const inside = plain(value);
        return inside === undefined ? [] : [name, inside];
      });
  const { $attrs } = semantic as { $attrs?: object };
  return JSON.stringify(entriesOf({ ...semantic, ...$attrs }, [...COMPARED, ...Object.keys(ATTRIBUTES)]));
}

const nonEmpty = (items: unknown[]): unknown[] | undefined => (items.length > 0 ? items : undefined);
