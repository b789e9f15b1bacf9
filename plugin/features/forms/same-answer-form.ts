/** The form "Same answer as": which gateway this one follows, and with which of its answers each branch goes. */
import type { SequenceFlow } from '../../../src/bpmn/model.js';
import { questionOf } from '../../../src/bpmn/same-answer.js';
import { grouped } from '../../../src/common/grouped.js';
import type { Translate } from '../../bpmn-js.js';
import { shortened } from '../../ui/words.js';
import type { OntimeEditing } from '../editing/editing.js';
import type { OntimeModel } from '../model/model.js';
import { asksQuestion, branchesToPair, followedBy, pairedWhens, writtenWhen } from '../model/ties.js';
import { conditionsOf } from '../references/retarget.js';
import { offered, type FieldOption, type Form, type FormField, type Values } from './form.js';

const MAX_NAME_LENGTH = 40;

const keyOf = (place: number): string => `branch${place}`;

/** The gateways that this one could follow, the likeliest first: of the same name, then the nearest before it. */
function candidatesFor(model: OntimeModel, id: string): string[] {
  const { nodes, flows } = model.reading;
  const reach = (from: 'source' | 'target', to: 'source' | 'target'): Set<string> => {
    const [reached, next] = [new Set([id]), grouped([...flows.values()], (flow) => flow[from])];
    for (const at of reached) for (const flow of next.get(at) ?? []) reached.add(flow[to]);
    return reached;
  };
  const others = new Set([...nodes.keys()].filter((other) => other !== id && asksQuestion(model, other)));
  if (others.size === 0) return [];
  const [before, behind] = [reach('target', 'source'), reach('source', 'target')];
  const question = questionOf(nodes.get(id)!);
  const hasSameName = (other: string): number => Number(!!question && questionOf(nodes.get(other)!) === question);
  return [...new Set([...before, ...others])]
    .filter((other) => others.has(other) && (before.has(other) || !behind.has(other)))
    .sort((a, b) => hasSameName(b) - hasSameName(a));
}

/** Whether the form has anything to offer: a gateway to follow, or a tie to change. */
export function offersSameAnswer(model: OntimeModel, id: string): boolean {
  if (branchesToPair(model, id).some((flow) => writtenWhen(model, flow.id))) return true;
  return asksQuestion(model, id) && candidatesFor(model, id).length > 0;
}

/** A gateway that follows none yet is proposed to follow `proposed`, or else the likeliest. */
export function sameAnswerForm(
  id: string,
  model: OntimeModel,
  editing: OntimeEditing,
  t: Translate,
  proposed?: string,
): Form {
  const branches = branchesToPair(model, id);
  const written = branches.map((flow) => writtenWhen(model, flow.id));
  const candidates = candidatesFor(model, id);
  const valuesWith = (gateway: string, whens: string[]): Values => ({
    gateway,
    ...Object.fromEntries(branches.map((_, place) => [keyOf(place), whens[place] ?? ''])),
  });
  const pairedWith = (gateway: string): Values => valuesWith(gateway, [...pairedWhens(model, id, gateway).values()]);
  const save = (values: Values): void =>
    editing.tie(new Map(branches.map((flow, place) => [flow.id, values[keyOf(place)] ?? ''])));
  const isTied = written.some(Boolean);
  return {
    title: model.nameOf(id),
    values: isTied ? valuesWith(followedBy(model, id)[0] ?? '', written) : pairedWith(proposed ?? candidates[0]),
    fields: (values) => [
      { key: 'gateway', label: t('Same answer as'), options: gatewayOptions(model, candidates, values.gateway) },
      ...branches.map((flow, place) => branchField(model, flow, keyOf(place), values, t)),
    ],
    follow: (values, key) => (key === 'gateway' ? pairedWith(values.gateway) : values),
    problems: (values): Values =>
      isTied || branches.some((_, place) => values[keyOf(place)])
        ? {}
        : { [keyOf(0)]: t('No branches have the same name. Pick the answer that goes with each.') },
    save,
    ...(isTied && { remove: () => save({}), removeLabel: t('Remove tie') }),
  };
}

function gatewayOptions(model: OntimeModel, candidates: string[], chosen: string): FieldOption[] {
  const ids = new Set([...candidates, ...(chosen ? [chosen] : [])]);
  const options = [...ids].map((value) => ({ value, label: shortened(model.nameOf(value), MAX_NAME_LENGTH) }));
  return offered(options, chosen);
}

function branchField(model: OntimeModel, flow: SequenceFlow, key: string, values: Values, t: Translate): FormField {
  const nameOf = (id: string): string => {
    const { name, target = id } = model.reading.flows.get(id) ?? {};
    return shortened(model.nameOf(name ? id : target), MAX_NAME_LENGTH);
  };
  const inWords = (when: string): string =>
    conditionsOf(when)
      .map((word) => t(word.startsWith('!') ? 'not {branch}' : '{branch}', { branch: nameOf(word.replace(/^!/, '')) }))
      .join(', ');
  const answers = branchesToPair(model, values.gateway).map(({ id }) => id);
  const whens = new Set([...answers, ...answers.map((id) => `!${id}`), ...(values[key] ? [values[key]] : [])]);
  const options = [...whens].map((value) => ({ value, label: inWords(value) }));
  return {
    key,
    label: t('"{branch}" is taken if that answer is', { branch: nameOf(flow.id) }),
    options: offered([...options, { value: '', label: t('anything') }], values[key]),
  };
}
