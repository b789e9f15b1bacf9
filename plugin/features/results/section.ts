/** The building blocks that the sections of the results share. */
import type { Edit } from '../../../src/check/findings.js';
import type { Translate } from '../../bpmn-js.js';
import { html, type Child } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import type { OntimeEditing } from '../editing/editing.js';
import type { OntimeModel } from '../model/model.js';
import type { OntimeNavigation } from '../navigation/navigation.js';

/** What the sections of the results are drawn with. */
export interface SectionContext {
  t: Translate;
  model: OntimeModel;
  navigation: OntimeNavigation;
  /** None in a read-only viewer. */
  edit?: (change: (editing: OntimeEditing) => void) => void;
  /** Whether an edit of a repair can be made here. */
  canApply(edit: Edit): boolean;
  /** Opens the form that ties the first gateway to the second. None in a read-only viewer. */
  proposeTie?: (later: string, earlier: string) => void;
}

export function section(name: string, heading: string, ...children: Child[]): HTMLElement {
  return html('section', { class: `ontime-section ontime-${name}` }, html('h3', {}, heading), children);
}

/** A column of a tab. It takes the focus, since it may have to be scrolled with the keyboard. */
export function column(place: number, ...children: Child[]): HTMLElement {
  return html('div', { class: 'ontime-column', tabindex: 0, 'data-key': `column ${place}` }, children);
}

export function list(items: Child[]): Child {
  return (
    items.length > 0 &&
    html(
      'ul',
      {},
      items.map((item) => html('li', {}, item)),
    )
  );
}

export function hint(text: string): HTMLElement {
  return html('p', { class: 'ontime-hint' }, text);
}

export function waiting(text: string): HTMLElement {
  return html('p', { class: 'ontime-hint ontime-waiting' }, icon('busy'), text);
}
