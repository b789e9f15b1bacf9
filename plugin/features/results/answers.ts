/** Buttons with which the user says, in one click, who controls a gateway or a wait, or that two gateways agree. */
import type { Control } from '../../../src/bpmn/model.js';
import { questionOf } from '../../../src/bpmn/same-answer.js';
import { button, html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { pairedWhens } from '../model/ties.js';
import type { SectionContext } from './section.js';

function answer(element: string, control: Control, text: string, label: string, { edit }: SectionContext): HTMLElement {
  const click = (): void => edit!((editing) => editing.apply([{ element, control }]));
  return button(
    { class: 'ontime-button ontime-answer', 'data-key': `${control} ${element}`, 'aria-label': label, click },
    icon(control === 'agent' ? 'person' : 'uncertain'),
    text,
  );
}

/** One button for each gateway among the elements. `named`: no text beside the buttons names the gateway. */
export function neverYourChoice(elements: string[], context: SectionContext, named = elements.length > 1): Child {
  const { t, model, edit } = context;
  const buttons = [...new Set(elements)]
    .filter((id) => edit && model.isChoice(id))
    .map((id) => {
      const label = t('Never my choice: {name}', { name: model.nameOf(id) });
      return answer(id, 'environment', named ? label : t('Never my choice'), label, context);
    });
  return buttons.length > 0 && html('p', { class: 'ontime-answers' }, buttons);
}

/** Nothing for a gateway: its range has to be moved to a flow or a task first. */
export function whoPicksTheWait(id: string, context: SectionContext): Child {
  const { t, model, edit } = context;
  const flow = model.reading.flows.get(id);
  if (!edit || !flow) return undefined;
  const name = model.nameOf(flow.target);
  return [
    answer(id, 'environment', t('It is uncertain'), t('It is uncertain: the wait before {name}', { name }), context),
    answer(id, 'agent', t('It is my choice'), t('It is my choice: the wait before {name}', { name }), context),
  ];
}

/**
 * Ties the two at once if they have the same name and their branches pair up. Otherwise it opens the form, since the
 * "yes" of one question may go with the "no" of another.
 */
export function sameAnswer([later, earlier]: string[], { t, model, edit, proposeTie }: SectionContext): Child {
  if (!edit || !model.find(later) || !model.find(earlier)) return undefined;
  const whens = pairedWhens(model, later, earlier);
  const [one, other] = [later, earlier].map((id) => questionOf(model.find(id)!));
  const arePaired = one !== undefined && one === other && [...whens.values()].every(Boolean);
  const click = (): void => (arePaired ? edit((editing) => editing.tie(whens)) : proposeTie!(later, earlier));
  return button(
    { class: 'ontime-button ontime-answer', 'data-key': `tie ${later}`, click },
    icon('tie'),
    t(arePaired ? 'They always agree' : 'They always agree…'),
  );
}
