/** The form for the `ontime:` attributes of a process, lane, node or flow. */
import type { ConfiguredSetting } from '../../../src/bpmn/configured/model-configuration.js';
import type { TimeRange } from '../../../src/bpmn/model.js';
import { formatBound } from '../../../src/bpmn/time/duration.js';
import { hasBound, sideOf, type RangeSide } from '../../../src/bpmn/time/range.js';
import { canComeAgain } from '../../../src/bpmn/read/settings.js';
import { isAnyOf, type Semantic, type Translate } from '../../bpmn-js.js';
import { rangeProperties, type OntimeEditing, type Properties } from '../editing/editing.js';
import { sourceInWords } from '../model/configured.js';
import type { OntimeModel } from '../model/model.js';
import { calendarField, editLink, mayHaveCalendar } from './calendar-field.js';
import { controlField, type ControlField } from './control-field.js';
import { EstimateFields, type EstimateKey } from './estimate-fields.js';
import { differ, typedRange, rangeProblems, shownTimes, type FormField, type Form, type Values } from './form.js';

/** What `ontime:min` and `ontime:max` mean on each kind of element. */
const RANGE_LABELS = {
  duration: { min: 'Takes at least', max: 'Takes at most' },
  event: { min: 'Comes after at least', max: 'Comes after at most' },
  delay: { min: 'Wait at least', max: 'Wait at most' },
  limit: { max: 'Must end within', min: 'Must last at least' },
  gateway: { min: 'Deciding takes at least', max: 'Deciding takes at most' },
};

type RangeKind = keyof typeof RANGE_LABELS;

function kindOf(semantic: Semantic, model: OntimeModel): RangeKind | undefined {
  if (isAnyOf(semantic, 'bpmn:SequenceFlow')) return 'delay';
  if (isAnyOf(semantic, 'bpmn:Gateway')) return 'gateway';
  if (isAnyOf(semantic, 'bpmn:Process') || model.reading.nodes.get(semantic.id)?.contents) return 'limit';
  if (!model.hasDuration(semantic.id)) return undefined;
  return isAnyOf(semantic, 'bpmn:Event') ? 'event' : 'duration';
}

const writtenOn = (semantic: Semantic, name: string): string | undefined => semantic.get(`ontime:${name}`);

/** The bounds that no `ontime:` attribute states, but that the reader took from a note, a name or a timer. */
function inheritedRange(semantic: Semantic, model: OntimeModel): TimeRange {
  const {
    nodes,
    flows,
    model: { processes },
  } = model.reading;
  const { id } = semantic;
  const read = nodes.get(id)?.range ?? flows.get(id)?.delay ?? processes.find((process) => process.id === id)?.limit;
  const inherited = (side: RangeSide): TimeRange => (read && !writtenOn(semantic, side) ? sideOf(read, side) : {});
  return { ...inherited('min'), ...inherited('max') };
}

/** The fields for the two bounds. An inherited bound is shown as its field's placeholder. */
function rangeFields(
  kind: RangeKind,
  inherited: TimeRange,
  configured: ConfiguredSetting | undefined,
  t: Translate,
): FormField[] {
  const fields: FormField[] = Object.entries(RANGE_LABELS[kind]).map(([key, label]) => {
    const side = key as RangeSide;
    const example = key === 'max' ? t('e.g. 90 min') : kind === 'limit' ? '' : t('e.g. 20 min');
    return {
      key,
      label: t(label),
      half: true,
      placeholder: inherited[side] === undefined ? example : formatBound(inherited, side),
    };
  });
  if (configured)
    fields.at(-1)!.hint = `${sourceInWords(configured, t)} ${t('What you type here replaces all of it.')}`;
  else if (hasBound(inherited))
    fields.at(-1)!.hint = t('The grey times come from its note, name, timer or simulation data.');
  return fields;
}

/** The field for `ontime:maxRepeats`: on what can come again, on one of several flows out of a node, or where it is written. */
function repeatFields(semantic: Semantic, model: OntimeModel, t: Translate): FormField[] {
  if (canComeAgain(semantic as never))
    return [
      { key: 'maxRepeats', label: t('Repeats at most'), hint: t('How often it can come again. With 0 it comes once.') },
    ];
  const flow = model.reading.flows.get(semantic.id);
  const isBranch = flow && model.reading.outgoing.get(flow.source)!.length > 1;
  if (!isBranch && !writtenOn(semantic, 'maxRepeats')) return [];
  return [{ key: 'maxRepeats', label: t('Repeats at most'), hint: t('Only for a flow that goes round a loop again.') }];
}

/** A timer's wait is fixed, and a share belongs on a flow out of a choice or a boundary event. */
function estimateKeys({ id }: Semantic, kind: RangeKind | undefined, model: OntimeModel): EstimateKey[] {
  if (kind === 'limit') return ['target'];
  const { nodes, flows, outgoing } = model.reading;
  const source = nodes.get(flows.get(id)?.source ?? '');
  const isChosen = source && (model.isChoice(source.id) || ['eventBased', 'boundary'].includes(source.kind));
  const isBranch = isChosen || (source && outgoing.get(source.id)!.some(({ conditional }) => conditional));
  const isSpread = kind && kind !== 'gateway' && !nodes.get(id)?.events.some((event) => event.kind === 'timer');
  return [...(isBranch ? ['share' as const] : []), ...(isSpread ? (['typical', 'quantiles'] as const) : [])];
}

function problemsOf(typed: Values, t: Translate): Values {
  return {
    ...rangeProblems(typed, false, t),
    ...(!/^\s*\d*\s*$/.test(typed.maxRepeats) && { maxRepeats: t('Write a whole number, such as 3.') }),
  };
}

/** The attributes to write: only those whose fields the user has changed since the form was opened. */
function changesOf(typed: Values, opened: Values, control: ControlField | undefined): Properties {
  return {
    ...(differ(typed, opened, ['min', 'max']) && rangeProperties(typedRange(typed))),
    ...control?.changes(typed, opened),
    ...(differ(typed, opened, ['maxRepeats']) && { maxRepeats: typed.maxRepeats.trim() || undefined }),
  };
}

/** Nothing if the element has no settings. An attribute that does not belong on it gets a field too, to clear it. */
export function timingForm(
  semantic: Semantic,
  model: OntimeModel,
  editing: OntimeEditing,
  t: Translate,
): Form | undefined {
  if (!isAnyOf(semantic, 'bpmn:Process', 'bpmn:FlowNode', 'bpmn:SequenceFlow', 'bpmn:Lane')) return undefined;
  const [min, max, maxRepeats = ''] = ['min', 'max', 'maxRepeats'].map((name) => writtenOn(semantic, name));
  const ownsRange = min !== undefined || max !== undefined;
  const kind = kindOf(semantic, model) ?? (ownsRange ? 'duration' : undefined);
  const control = controlField(semantic, model, t);
  const inherited = inheritedRange(semantic, model);
  const [configured] = model.configured(semantic.id, 'time', 'limit');
  const bounds = kind ? rangeFields(kind, inherited, configured, t) : [];
  const estimates = new EstimateFields(estimateKeys(semantic, kind, model), (key) => writtenOn(semantic, key), t);
  const fields = [...bounds, ...repeatFields(semantic, model, t)];
  const calendar = calendarField(semantic, model, t);
  if (fields.length + estimates.fields.length === 0 && !control && !calendar.value && !mayHaveCalendar(semantic))
    return undefined;

  const controlPlace = model.isChoice(semantic.id) ? 0 : bounds.length;
  const isOpenTime = model.calendarOf(semantic.id) !== undefined;
  const values: Values = {
    ...shownTimes({ min, max }, isOpenTime),
    control: control?.value ?? '',
    calendar: calendar.value,
    maxRepeats,
    ...estimates.values,
  };
  return {
    title: model.nameOf(semantic.id),
    values,
    fields: (typed) => [
      ...(control ? fields.toSpliced(controlPlace, 0, control.field(typed)) : fields),
      ...calendar.fields(typed),
      ...estimates.fields,
    ],
    // A process has no calendar, so its form is the place that lists them all.
    links: (typed) =>
      isAnyOf(semantic, 'bpmn:Process') ? model.calendars.map((each) => editLink(each, t)) : calendar.links(typed),
    problems(typed) {
      // The configuration's time goes once the model says anything of its own.
      const range = { ...(configured ? {} : inherited), ...typedRange(typed) };
      return { ...problemsOf(typed, t), ...estimates.problems(typed, range) };
    },
    save(typed) {
      const changes = {
        ...changesOf(typed, values, control),
        ...calendar.changes(typed, values),
        ...estimates.changes(typed),
      };
      if (Object.keys(changes).length > 0) editing.set(semantic, changes);
    },
    ...(kind === 'limit' &&
      ownsRange && { remove: () => editing.set(semantic, { ...rangeProperties({}), target: undefined }) }),
  };
}
