/** The field or the list of choices that stands in a cell while it is edited. */
import type { Translate } from '../../bpmn-js.js';
import { html } from '../../ui/dom.js';
import type { Footer } from './footer.js';
import type { Grid } from './grid.js';
import { COLUMNS, COLUMN_HEADINGS, type Cell } from './rows.js';

export class CellEditor {
  private field?: HTMLInputElement | HTMLSelectElement;
  private opened = '';
  /** Whether it was opened by typing. Left and right then leave the cell, as they do in a spreadsheet. */
  isTyping = false;

  /** `write` puts the text into the active cell, or into all that are selected. It gives the problem, if it cannot. */
  constructor(
    private readonly grid: Grid,
    private readonly footer: Footer,
    private readonly write: (text: string, toAll: boolean) => string | undefined,
    private readonly t: Translate,
  ) {}

  get isOpen(): boolean {
    return this.field !== undefined;
  }

  get isChoice(): boolean {
    return this.field instanceof HTMLSelectElement;
  }

  /** With `isTyping` the field starts empty, and the key that opened it lands in it. */
  open(isTyping: boolean): void {
    const { activeRow, active } = this.grid;
    const key = COLUMNS[active.column];
    const cell = activeRow?.cells[key];
    if (this.field || !activeRow || !cell?.isEditable) return;
    this.grid.select(active, isTyping ? this.grid.corner : active);
    const field = cell.options ? this.choice(cell) : html('input', { autocomplete: 'off', spellcheck: 'false' });
    field.ariaLabel = `${this.t(COLUMN_HEADINGS[key])}: ${activeRow.cells.name.text}`;
    field.setAttribute('aria-describedby', this.footer.node.id);
    this.opened = cell.value ?? cell.text;
    field.value = isTyping && !cell.options ? '' : this.opened;
    field.addEventListener('blur', () => document.hasFocus() && this.field === field && this.commit());
    field.addEventListener('input', () => this.complain());
    [this.field, this.isTyping, this.grid.editedId] = [field, isTyping, activeRow.id];
    this.grid.activeCell!.append(field);
    field.focus();
    if (field instanceof HTMLSelectElement && !isTyping) showChoices(field);
  }

  /** Whether the editor is closed now. A text that cannot be taken stays, with its problem. */
  commit(toAll = false): boolean {
    if (!this.field) return true;
    const text = this.field.value.trim();
    const problem = text === this.opened && !toAll ? undefined : this.write(text, toAll);
    if (problem) this.complain(problem);
    else this.cancel();
    return !problem;
  }

  cancel(): void {
    const { field, grid } = this;
    if (!field) return;
    this.complain();
    [this.field, grid.editedId] = [undefined, undefined];
    if (document.activeElement === field) grid.node.focus({ preventScroll: true });
    field.remove();
    grid.draw();
  }

  private complain(problem?: string): void {
    if (this.field) this.field.ariaInvalid = String(problem !== undefined);
    this.footer.showProblem(problem);
  }

  private choice({ options = [] }: Cell): HTMLSelectElement {
    const choices = options.map(({ value, label }) => html('option', { value }, label));
    return html('select', { change: () => this.commit() }, choices);
  }
}

function showChoices(field: HTMLSelectElement): void {
  try {
    field.showPicker();
  } catch {
    // Some browsers and frames do not allow it. The list then opens with one more click or key.
  }
}
