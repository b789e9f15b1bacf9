import type { TimeRange } from '../../../src/bpmn/model.js';
import { formatDuration } from '../../../src/bpmn/time/duration.js';
import { isAnyOf, type Semantic, type Translate } from '../../bpmn-js.js';
import { isSet } from '../../ui/words.js';
import { rangeProperties, type OntimeEditing, type Properties } from '../editing/editing.js';
import type { OntimeModel } from '../model/model.js';
import { controlField } from './control-field.js';
import { differ, typedRange, rangeProblems, shownTime, type FormField, type Form, type Values } from './form.js';

/** What `ontime:min` and `ontime:max` mean on each kind of element. */
const RANGE_LABELS = {
  duration: { min: 'Takes at least', max: 'Takes at most' },
  event: { min: 'Comes after at least', max: 'Comes after at most' },
  delay: { min: 'Wait at least', max: 'Wait at most' },
  limit: { max: 'Must end within', min: 'Must last at least' },
  gateway: { min: 'Deciding takes at least', max: 'Deciding takes at most' },
};

function kindOf(semantic: Semantic, model: OntimeModel): keyof typeof RANGE_LABELS | undefined {
  if (isAnyOf(semantic, 'bpmn:SequenceFlow')) return 'delay';
  if (isAnyOf(semantic, 'bpmn:Gateway')) return 'gateway';
  if (isAnyOf(semantic, 'bpmn:Process') || model.reading.nodes.get(semantic.id)?.contents) return 'limit';
  if (!model.hasDuration(semantic.id)) return undefined;
  return isAnyOf(semantic, 'bpmn:Event') ? 'event' : 'duration';
}

/** The `ontime:` attributes of a process, node or flow. One that is misplaced has a field too, to be cleared. */
export function timingForm(
  semantic: Semantic,
  model: OntimeModel,
  editing: OntimeEditing,
  t: Translate,
): Form | undefined {
  if (!isAnyOf(semantic, 'bpmn:Process', 'bpmn:FlowNode', 'bpmn:SequenceFlow')) return undefined;
  const written = (name: string): string | undefined => semantic.get(`ontime:${name}`);
  const [node, flow] = [model.reading.nodes.get(semantic.id), model.reading.flows.get(semantic.id)];
  const ownsRange = written('min') !== undefined || written('max') !== undefined;
  const kind = kindOf(semantic, model) ?? (ownsRange ? 'duration' : undefined);
  const read = node?.range ?? flow?.delay ?? model.reading.model.processes.find(({ id }) => id === semantic.id)?.limit;
  const inherited: TimeRange = {
    min: written('min') ? undefined : read?.min,
    max: written('max') ? undefined : read?.max,
  };
  const control = controlField(semantic, model, t);
  const values: Values = {
    min: shownTime(written('min')),
    max: shownTime(written('max')),
    control: control?.value ?? '',
    maxRepeats: written('maxRepeats') ?? '',
  };

  const fields: FormField[] = Object.entries(kind ? RANGE_LABELS[kind] : {}).map(([key, label]) => {
    const time = inherited[key as keyof TimeRange];
    const example = key === 'max' ? t('e.g. 90 min') : kind === 'limit' ? '' : t('e.g. 20 min');
    return {
      key,
      label: t(String(label)),
      half: true,
      placeholder: time === undefined ? example : formatDuration(time),
    };
  });
  if (kind && isSet(inherited)) fields.at(-1)!.hint = t('The grey times come from its note, name or timer.');
  const controlPlace = model.isChoice(semantic.id) ? 0 : fields.length;
  if (values.maxRepeats || (flow && model.reading.outgoing.get(flow.source)!.length > 1))
    fields.push({
      key: 'maxRepeats',
      label: t('Repeats at most'),
      hint: t('Only for a flow that goes round a loop again.'),
    });
  if (fields.length === 0 && !control) return undefined;

  return {
    title: model.nameOf(semantic.id),
    values,
    fields: (typed) => (control ? fields.toSpliced(controlPlace, 0, control.field(typed)) : fields),
    problems: (typed) => ({
      ...rangeProblems(typed, false, t),
      ...(!/^\s*\d*\s*$/.test(typed.maxRepeats) && { maxRepeats: t('Write a whole number, such as 3.') }),
    }),
    save(typed) {
      const properties: Properties = {
        ...(differ(typed, values, ['min', 'max']) && rangeProperties(typedRange(typed))),
        ...control?.changes(typed, values),
        ...(differ(typed, values, ['maxRepeats']) && { maxRepeats: typed.maxRepeats.trim() || undefined }),
      };
      if (Object.keys(properties).length > 0) editing.set(semantic, properties);
    },
    ...(kind === 'limit' && ownsRange && { remove: () => editing.set(semantic, rangeProperties({})) }),
  };
}
