import { isAnyOf, type Semantic, type Translate } from '../../bpmn-js.js';
import { shortened } from '../../ui/words.js';
import { propertiesOf, rangeProperties, type OntimeEditing, type Properties } from '../editing/editing.js';
import type { OntimeModel } from '../model/model.js';
import { conditionsOf } from '../references/retarget.js';
import { differ, typedRange, rangeProblems, shownTime, type FormField, type Form, type FieldOption, type Values } from './form.js';

const conditionKeys = (values: Values): string[] => Object.keys(values).filter((key) => key.startsWith('when'));

/** Options that read alike get their ids, and a value that is not on offer is added, so that it shows. */
function offered(options: FieldOption[], value: string): FieldOption[] {
  const counts = new Map<string, number>();
  for (const { label } of options) counts.set(label, (counts.get(label) ?? 0) + 1);
  const told = options.map((option) =>
    counts.get(option.label)! > 1 ? { ...option, label: `${option.label} (${option.value})` } : option,
  );
  return options.some((option) => option.value === value) ? told : [{ value, label: value }, ...told];
}

function ends(model: OntimeModel): FieldOption[] {
  const ids = [...model.reading.model.processes.map(({ id }) => id), ...model.reading.nodes.keys()];
  return ids.map((value) => ({ value, label: shortened(model.nameOf(value), 60) }));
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
      split: shortened(model.nameOf(source), 40),
      branch: shortened(model.nameOf(name ? id : target), 40),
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
  const words = { name: shortened(model.nameOf(values.to), 60) };
  if (model.isBetweenRounds(values, typedRange(values)))
    return t('Counts from one round to the next: from the end of "{name}" until it starts again.', words);
  if (!leadsToReceiver(values, model)) return undefined;
  return values.toPoint === 'end'
    ? t('"{name}" waits for a message. Counted to its end, the limit includes that wait.', words)
    : t('"{name}" waits for a message. Counted to its start, the limit leaves that wait out.', words);
}

/** Picking an end also picks the points that a limit drawn so would have. */
function withUsualPoints(values: Values, key: string, model: OntimeModel): Values {
  if (key !== 'from' && key !== 'to') return values;
  const betweenRounds = { ...values, fromPoint: 'end', toPoint: 'start' };
  if (model.isBetweenRounds(betweenRounds)) return betweenRounds;
  if (key === 'from') return values;
  return { ...values, toPoint: leadsToReceiver(values, model) ? 'end' : values.toPoint || 'start' };
}

function fieldsOf(values: Values, model: OntimeModel, t: Translate): FormField[] {
  const end = (key: 'from' | 'to', label: string, pointLabel: string): FormField[] => {
    const moments = [
      ...(values[`${key}Point`] === '' ? [{ value: '', label: t('not set') }] : []),
      { value: 'start', label: t('its start') },
      { value: 'end', label: t('its end') },
    ];
    const element = model.find(values[key]);
    const isMoment = isAnyOf(element, 'bpmn:StartEvent', 'bpmn:ThrowEvent') && /^(start|end)$/.test(values[`${key}Point`]);
    const hint = key === 'to' ? meaningOf(values, model, t) : undefined;
    const field = { key, label: t(label), options: offered(ends(model), values[key]), half: !isMoment, hint };
    const point = {
      key: `${key}Point`,
      label: t(pointLabel),
      options: offered(moments, values[`${key}Point`]),
      half: true,
    };
    return isMoment ? [field] : [field, point];
  };
  const set = conditionKeys(values).filter((key) => values[key]);
  const conditions = branches(
    model,
    set.map((key) => values[key]),
    t,
  );
  const spare = conditions.length > 0 ? [`when${Math.max(-1, ...set.map((key) => Number(key.slice(4)))) + 1}`] : [];
  return [
    { key: 'max', label: t('At most'), placeholder: t('e.g. 90 min'), half: true },
    { key: 'min', label: t('At least'), half: true },
    { key: 'name', label: t('Name'), placeholder: t('e.g. Door to needle') },
    ...end('from', 'From', 'Counted from'),
    ...end('to', 'To', 'Counted to'),
    ...[...set, ...spare].map((key, place) => ({
      key,
      label: t(place === 0 ? 'Applies when' : 'And when'),
      options: offered(
        [{ value: '', label: t(place === 0 ? 'Always' : 'No further condition') }, ...conditions],
        values[key] ?? '',
      ),
    })),
  ];
}

/** An `ontime:constraint`, or one that is yet to be made from the given properties. */
export function limitForm(
  subject: { limit: Semantic } | { draft: Properties },
  model: OntimeModel,
  editing: OntimeEditing,
  t: Translate,
): Form {
  const limit = 'limit' in subject ? subject.limit : undefined;
  const written = 'limit' in subject ? propertiesOf(subject.limit) : subject.draft;
  const values: Values = {
    name: written.name ?? '',
    min: shownTime(written.min),
    max: shownTime(written.max),
    from: written.from ?? '',
    fromPoint: written.fromPoint ?? 'end',
    to: written.to ?? '',
    // Left empty where the reader warns of the default, so that the start too can be picked.
    toPoint: written.toPoint ?? (leadsToReceiver(written, model) ? '' : 'start'),
    ...Object.fromEntries(conditionsOf(written.when).map((condition, place) => [`when${place}`, condition])),
  };
  return {
    title: t(limit ? 'Limit' : 'New limit'),
    values,
    fields: (typed) => fieldsOf(typed, model, t),
    follow: (typed, key) => withUsualPoints(typed, key, model),
    problems(typed) {
      const problems = rangeProblems(typed, true, t);
      if (!typed.min.trim() && !typed.max.trim()) problems.max = t('Give the limit a time, such as "90 min".');
      for (const key of ['from', 'to'])
        if (!model.find(typed[key])) problems[key] = t('Pick an element of the diagram.');
      return problems;
    },
    save(typed) {
      const changed = ['name', 'from', 'fromPoint', 'to', 'toPoint'].filter((key) => differ(typed, values, [key]));
      const when = [...new Set(conditionKeys(typed).map((key) => typed[key]))].filter(Boolean).join(' ');
      const properties: Properties = {
        ...written,
        ...Object.fromEntries(changed.map((key) => [key, typed[key].trim() || undefined])),
        ...(differ(typed, values, ['min', 'max']) && rangeProperties(typedRange(typed))),
        when: when || undefined,
      };
      if (!limit) editing.addLimit(properties);
      else if (differ(typed, values)) editing.set(limit, properties);
    },
    ...(limit && { remove: () => editing.removeLimit(limit) }),
  };
}
