/** Shows a `Form` as HTML. */
import { grouped } from '../../../src/common/grouped.js';
import type { Translate } from '../../bpmn-js.js';
import { button, fill, html } from '../../ui/dom.js';
import { icon } from '../../ui/icons.js';
import { differ, withRangeSplit, type CalendarSubject, type FormField, type Form, type Values } from '../forms/form.js';

let formsShown = 0;

/** A form in a small dialog. Nothing is written until it is saved, so one visit is one undo step. */
export class FormView {
  readonly node: HTMLFormElement;
  private readonly prefix = `ontime-form-${++formsShown}`;
  protected readonly grid = html('div', { class: 'ontime-fields' });
  private readonly links = html('p', { class: 'ontime-links' });
  protected readonly values: Values;

  constructor(
    private readonly form: Form,
    translate: Translate,
    private readonly close: () => void,
    private readonly openCalendar?: (subject: CalendarSubject) => void,
  ) {
    this.values = { ...form.values };
    const submit = (event: Event): void => {
      event.preventDefault();
      if (!this.save()) this.grid.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
    };
    const keydown = (event: KeyboardEvent): void => {
      if (event.key === 'Escape') close();
    };
    this.node = html(
      'form',
      { class: 'ontime ontime-editor djs-scrollable', 'aria-label': form.title, submit, keydown },
      html('h2', {}, form.title),
      this.grid,
      this.links,
      html(
        'footer',
        {},
        form.remove &&
          button(
            { class: 'ontime-button ontime-danger', click: () => this.remove() },
            form.removeLabel ?? translate('Delete limit'),
          ),
        button({ click: close }, translate('Cancel')),
        button({ type: 'submit', class: 'ontime-button ontime-primary' }, translate('Apply')),
      ),
    );
    this.render();
    if (form.values.min || form.values.max) this.showProblems();
  }

  focus(): void {
    const first = this.grid.querySelector<HTMLElement>('input, select')!;
    first.focus({ preventScroll: true });
    if (first instanceof HTMLInputElement) first.select();
  }

  /** For a click elsewhere: what was typed is kept, or stays on show with its mistake. */
  leave(): void {
    if (differ(this.values, this.form.values)) this.save();
    else this.close();
  }

  protected remove(): void {
    this.close();
    this.form.remove!();
  }

  private save(): boolean {
    this.spread();
    if (this.showProblems()) return false;
    this.close();
    this.form.save(this.values);
    return true;
  }

  private spread(): void {
    Object.assign(this.values, withRangeSplit(this.values));
    for (const input of this.grid.querySelectorAll<HTMLInputElement>('input[name]'))
      input.value = this.values[input.name];
  }

  private render(): void {
    const wasOpen = this.grid.querySelector('details')?.open;
    const groups = [...grouped(this.form.fields(this.values), ({ fold }) => fold)];
    fill(
      this.grid,
      groups.map(([fold, fields]) => {
        const nodes = fields.map((field) => this.field(field));
        if (fold === undefined) return nodes;
        const open = wasOpen || fields.some(({ key }) => this.values[key]);
        const inside = html('div', { class: 'ontime-fields' }, nodes);
        return html('details', { class: 'ontime-optional', open }, html('summary', {}, fold), inside);
      }),
    );
    const links = this.form.links?.(this.values).map(({ label, opens }) => {
      const click = (): void => void (this.save() && this.openCalendar?.(opens));
      return button({ class: 'ontime-link', click }, icon('calendar'), label);
    });
    fill(this.links, links);
  }

  private field({ key, label, placeholder, hint, options, half }: FormField): HTMLElement {
    const id = `${this.prefix}-${key}`;
    const value = this.values[key] ?? '';
    const input = (event: Event): void => {
      const hadProblems = this.grid.querySelector('[aria-invalid=true]');
      this.values[key] = (event.target as HTMLInputElement).value;
      Object.assign(this.values, this.form.follow?.(this.values, key));
      if (options) this.render();
      else this.showHints();
      if (hadProblems) this.showProblems();
    };
    const shared = { id, name: key, 'data-key': key, 'aria-describedby': `${id}-problem`, input };
    const control = options
      ? html(
          'select',
          shared,
          options.map((option) =>
            html('option', { value: option.value, selected: option.value === value }, option.label),
          ),
        )
      : html('input', {
          ...shared,
          value,
          placeholder,
          dir: 'auto',
          autocomplete: 'off',
          spellcheck: 'false',
          change: () => this.spread(),
        });
    return html(
      'div',
      { class: half ? 'ontime-field ontime-half' : 'ontime-field' },
      html('label', { for: id }, label),
      control,
      html('p', { id: `${id}-problem`, class: 'ontime-problem', role: 'alert' }),
      html('p', { id: `${id}-hint`, class: 'ontime-hint' }, hint),
    );
  }

  /** A hint may depend on what is typed into another field. */
  private showHints(): void {
    for (const { key, hint } of this.form.fields(withRangeSplit(this.values))) {
      const node = this.grid.querySelector(`#${this.prefix}-${key}-hint`);
      if (node) fill(node, hint);
    }
  }

  protected showProblems(): boolean {
    const problems = this.form.problems(this.values);
    for (const control of this.grid.querySelectorAll<HTMLInputElement>('input[name], select[name]')) {
      const problem = problems[control.name];
      control.setAttribute('aria-invalid', String(problem !== undefined));
      if (problem) control.closest('details')?.setAttribute('open', '');
      // A screen reader reads the message each time that it is written.
      const message = control.nextElementSibling!;
      if (message.textContent !== (problem ?? '')) fill(message, problem && [icon('error'), problem]);
    }
    return Object.keys(problems).length > 0;
  }
}
