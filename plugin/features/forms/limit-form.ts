/** The form for a limit: its bounds, its two ends and the branches on which it applies. */
import { isAnyOf, type Semantic, type Translate } from '../../bpmn-js.js';
import { shortened } from '../../ui/words.js';
import { propertiesOf, rangeProperties, type OntimeEditing, type Properties } from '../editing/editing.js';
import type { OntimeModel } from '../model/model.js';
import { conditionsOf } from '../references/retarget.js';
import { calendarField } from './calendar-field.js';
import { EstimateFields } from './estimate-fields.js';
import {
  differ,
  offered,
  typedRange,
  rangeProblems,
  shownTimes,
  type FormField,
  type Form,
  type FieldOption,
  type Values,
} from './form.js';

/** Longer names are cut short in the lists. A condition holds two names, so each gets less room. */
const MAX_NAME_LENGTH = 60;
const MAX_CONDITION_PART_LENGTH = 40;

/** Each condition has a field of its own: `when0`, `when1` and so on. */
const conditionKeys = (values: Values): string[] => Object.keys(values).filter((key) => key.startsWith('when'));

function ends(model: OntimeModel): FieldOption[] {
  const ids = [...model.reading.model.processes.map(({ id }) => id), ...model.reading.nodes.keys()];
  return ids.map((value) => ({ value, label: shortened(model.nameOf(value), MAX_NAME_LENGTH) }));
}

function branches(model: OntimeModel, chosen: string[], t: Translate): FieldOption[] {
  const { flows, outgoing, nodes } = model.reading;
  const picked = [...flows.values()].filter(
    ({ id, source }) =>
      (outgoing.get(source)!.length > 1 && nodes.get(source)!.kind !== 'parallel') ||
      chosen.includes(id) ||
      chosen.includes(`!${id}`),
  );
  return picked.flatMap(({ id, name, source, target }) => {
    const words = {
      split: shortened(model.nameOf(source), MAX_CONDITION_PART_LENGTH),
      branch: shortened(model.nameOf(name ? id : target), MAX_CONDITION_PART_LENGTH),
    };
    return [
      { value: id, label: t('{split} is {branch}', words) },
      { value: `!${id}`, label: t('{split} is not {branch}', words) },
    ];
  });
}

const leadsToReceiver = ({ from, to }: Properties, model: OntimeModel): boolean =>
  from !== to && model.waitsForMessage(to ?? '');

/** What the two ends mean together, where the fields alone do not tell. */
function meaningOf(values: Values, model: OntimeModel, t: Translate): string | undefined {
  const words = { name: shortened(model.nameOf(values.to), MAX_NAME_LENGTH) };
  if (model.isBetweenRounds(values, typedRange(values))) {
    if (values.fromPoint === 'start')
      return t('Counts from one round to the next: from the start of "{name}" until it starts again.', words);
    return values.toPoint === 'end'
      ? t('Counts from one round to the next: from the end of "{name}" until it ends again.', words)
      : t('Counts from one round to the next: from the end of "{name}" until it starts again.', words);
  }
  if (!leadsToReceiver(values, model)) return undefined;
  return values.toPoint === 'end'
    ? t('"{name}" waits for a message. Counted to its end, the limit includes that wait.', words)
    : t('"{name}" waits for a message. Counted to its start, the limit leaves that wait out.', words);
}

/** After the user picks an element for an end, sets the points to those of a limit drawn between these elements. */
function withUsualPoints(values: Values, key: string, model: OntimeModel): Values {
  if (key !== 'from' && key !== 'to') return values;
  const betweenRounds = { ...values, fromPoint: 'end', toPoint: 'start' };
  if (model.isBetweenRounds(betweenRounds)) return betweenRounds;
  if (key === 'from') return values;
  return { ...values, toPoint: leadsToReceiver(values, model) ? 'end' : values.toPoint || 'start' };
}

const END_LABELS = {
  from: { element: 'From', point: 'Counted from' },
  to: { element: 'To', point: 'Counted to' },
};

/** The element at one end of the limit and, unless its start and end are the same moment, which of them counts. */
function endFields(key: 'from' | 'to', values: Values, model: OntimeModel, t: Translate): FormField[] {
  const [labels, point] = [END_LABELS[key], values[`${key}Point`]];
  const isMoment =
    isAnyOf(model.find(values[key]), 'bpmn:StartEvent', 'bpmn:ThrowEvent') && /^(start|end)$/.test(point);
  const hint = key === 'to' ? meaningOf(values, model, t) : undefined;
  const element = { key, label: t(labels.element), options: offered(ends(model), values[key]), half: !isMoment, hint };
  if (isMoment) return [element];
  const points = [
    ...(point === '' ? [{ value: '', label: t('not set') }] : []),
    { value: 'start', label: t('its start') },
    { value: 'end', label: t('its end') },
  ];
  return [element, { key: `${key}Point`, label: t(labels.point), options: offered(points, point), half: true }];
}

/** A field for each condition that is set, and an empty one to add another. */
function conditionFields(values: Values, model: OntimeModel, t: Translate): FormField[] {
  const keys = conditionKeys(values).filter((key) => values[key]);
  const chosen = keys.map((key) => values[key]);
  const conditions = branches(model, chosen, t);
  const lastNumber = Math.max(-1, ...keys.map((key) => Number(key.slice('when'.length))));
  if (conditions.length > 0) keys.push(`when${lastNumber + 1}`);
  return keys.map((key, place) => {
    const none = { value: '', label: t(place === 0 ? 'Always' : 'No further condition') };
    const label = t(place === 0 ? 'Applies when' : 'And when');
    return { key, label, options: offered([none, ...conditions], values[key] ?? '') };
  });
}

function fieldsOf(values: Values, model: OntimeModel, t: Translate): FormField[] {
  return [
    { key: 'max', label: t('At most'), placeholder: t('e.g. 90 min'), half: true },
    { key: 'min', label: t('At least'), half: true },
    { key: 'name', label: t('Name'), placeholder: t('e.g. Door to needle') },
    ...endFields('from', values, model, t),
    ...endFields('to', values, model, t),
    ...conditionFields(values, model, t),
  ];
}

/** What the fields hold when the form opens. */
function valuesOf(written: Properties, model: OntimeModel): Values {
  return {
    name: written.name ?? '',
    ...shownTimes(written, Boolean(written.calendar)),
    calendar: written.calendar?.trim() ?? '',
    from: written.from ?? '',
    fromPoint: written.fromPoint ?? 'end',
    to: written.to ?? '',
    // The reader warns if a limit to a step that waits for a message states no point. The field then starts empty, so
    // that picking the default, "start", is a change and is written to the file.
    toPoint: written.toPoint ?? (leadsToReceiver(written, model) ? '' : 'start'),
    ...Object.fromEntries(conditionsOf(written.when).map((condition, place) => [`when${place}`, condition])),
  };
}

function problemsOf(typed: Values, model: OntimeModel, t: Translate): Values {
  const problems = rangeProblems(typed, true, t);
  if (!typed.min.trim() && !typed.max.trim()) problems.max = t('Give the limit a time, such as "90 min".');
  for (const key of ['from', 'to']) if (!model.find(typed[key])) problems[key] = t('Pick an element of the diagram.');
  return problems;
}

/** The attributes to write over the limit's own: the conditions, and whatever else the user has changed. */
function changesOf(typed: Values, opened: Values): Properties {
  const changed = ['name', 'from', 'fromPoint', 'to', 'toPoint'].filter((key) => differ(typed, opened, [key]));
  const when = [...new Set(conditionKeys(typed).map((key) => typed[key]))].filter(Boolean).join(' ');
  return {
    ...Object.fromEntries(changed.map((key) => [key, typed[key].trim() || undefined])),
    // Open time is shown in hours, so saving a limit that has a calendar confirms those hours.
    ...((differ(typed, opened, ['min', 'max']) || opened.calendar) &&
      rangeProperties(typedRange(typed), !!typed.calendar)),
    when: when || undefined,
  };
}

/** The subject is an `ontime:constraint`, or the properties of one that saving will create. */
export function limitForm(
  subject: { limit: Semantic } | { draft: Properties },
  model: OntimeModel,
  editing: OntimeEditing,
  t: Translate,
): Form {
  const limit = 'limit' in subject ? subject.limit : undefined;
  const written = 'limit' in subject ? propertiesOf(subject.limit) : subject.draft;
  const estimates = new EstimateFields(['target'], (key) => written[key], t);
  const values = { ...valuesOf(written, model), ...estimates.values };
  const calendar = calendarField(limit, model, t);
  return {
    title: t(limit ? 'Limit' : 'New limit'),
    values,
    fields: (typed) => [...fieldsOf(typed, model, t), ...calendar.fields(typed), ...estimates.fields],
    links: calendar.links,
    follow: (typed, key) => withUsualPoints(typed, key, model),
    problems: (typed) => ({ ...problemsOf(typed, model, t), ...estimates.problems(typed) }),
    save(typed) {
      const properties = {
        ...written,
        ...changesOf(typed, values),
        ...calendar.changes(typed, values),
        ...estimates.changes(typed),
      };
      if (!limit) editing.addLimit(properties);
      else if (differ(typed, values)) editing.set(limit, properties);
    },
    ...(limit && { remove: () => editing.removeLimit(limit) }),
  };
}
