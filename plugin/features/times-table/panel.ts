/** The table of times beside the diagram. It puts its parts together, and keeps them up to date while it is open. */
import type { Entry } from '../../../src/bpmn/times-table/entries.js';
import type { TimesTable } from '../../../src/bpmn/times-table/table.js';
import type { Influence } from '../../../src/bpmn/translation.js';
import type { Canvas, CommandStack, EventBus, Injector, Translate } from '../../bpmn-js.js';
import { button, html } from '../../ui/dom.js';
import { download } from '../../ui/download.js';
import { icon } from '../../ui/icons.js';
import type { CheckState, OntimeCheck } from '../check/check.js';
import type { OntimeEditing } from '../editing/editing.js';
import type { OntimeEditor } from '../editor/editor.js';
import type { OntimeModel } from '../model/model.js';
import type { DiagramReading } from '../model/reading.js';
import { Account } from './account.js';
import { CellEditor } from './cell-editor.js';
import { listenToClipboard } from './clipboard.js';
import { DiagramLink } from './diagram-link.js';
import { Filters } from './filters.js';
import { Footer } from './footer.js';
import { Grid } from './grid.js';
import { GridInput } from './grid-input.js';
import { placeBeside, widthHandle } from './placement.js';
import { COLUMNS, rowsOf, type Row } from './rows.js';
import { TableEdits } from './table-edits.js';
import { entriesIn, ownTimesTableOf, take, type Outcome } from './take.js';

/** Finding what matters to each limit translates the model, so it waits until the edits pause. */
const INFLUENCES_MS = 200;

export class TablePanel {
  private readonly t: Translate;
  private readonly canvas: Canvas;
  private readonly model: OntimeModel;
  private readonly check: OntimeCheck;
  private readonly node: HTMLElement;
  private readonly grid: Grid;
  private readonly editor: CellEditor;
  private readonly filters: Filters;
  private readonly footer: Footer;
  private readonly account: Account;
  private readonly edits: TableEdits;
  private readonly link: DiagramLink;
  /** The reading that `entries` were made from. */
  private reading?: DiagramReading;
  private entries: Entry[] = [];
  private influences: Influence[] = [];
  private rows: Row[] = [];
  /** The state of the check that `rows` show. */
  private state?: CheckState;
  private timer?: ReturnType<typeof setTimeout>;
  /** Ends the listeners of the open table. */
  private opened?: AbortController;

  constructor(
    private readonly injector: Injector,
    close: () => void,
  ) {
    const t = (this.t = injector.get<Translate>('translate'));
    this.canvas = injector.get<Canvas>('canvas');
    this.model = injector.get<OntimeModel>('ontimeModel');
    this.check = injector.get<OntimeCheck>('ontimeCheck');
    const commands = injector.get<CommandStack>('commandStack');
    const [undo, redo] = [(): void => commands.undo(), (): void => commands.redo()];

    const grid = (this.grid = new Grid(t));
    const footer = (this.footer = new Footer(t));
    this.filters = new Filters(() => this.editor.commit() && this.showRows(), t);
    this.account = new Account({ take: (table) => this.takeSheet(table), undo, focus: () => grid.node.focus() }, t);
    const edits = (this.edits = new TableEdits(grid, this.account, (table) => this.take(table), t));
    this.editor = new CellEditor(grid, footer, (text, toAll) => edits.write(text, toAll), t);
    this.link = new DiagramLink(injector, (id) => this.goTo(id));
    new GridInput(grid, this.editor, {
      moved: () => this.moved(),
      clear: () => edits.clear(),
      fillDown: () => edits.fillDown(),
      openForm: () => this.openForm(),
      undo,
      redo,
    });
    grid.node.setAttribute('aria-describedby', footer.node.id);
    this.node = html(
      'section',
      { class: 'ontime ontime-table', 'aria-label': t('Table of times') },
      [this.header(close), this.filters.node, this.account.status, this.account.node, grid.node, footer.node],
      widthHandle(t('Width of the table')),
    );
    this.listen(injector.get<EventBus>('eventBus'));
  }

  open(): void {
    if (!this.opened) {
      this.opened = new AbortController();
      placeBeside(this.canvas, this.node, this.opened.signal);
      listenToClipboard(this.node, this.grid, this.editor, this.edits, this.opened.signal);
      this.readModel();
      const row = Math.max(
        0,
        this.grid.rows.findIndex(({ lacksTime }) => lacksTime),
      );
      this.grid.select({ row, column: COLUMNS.indexOf('min') });
      this.link.followDiagram();
      this.link.keepSelectionInView();
      this.describe();
    }
    this.grid.node.focus();
  }

  close(): void {
    this.editor.cancel();
    this.link.tint([]);
    this.opened?.abort();
    this.opened = undefined;
    clearTimeout(this.timer);
    this.account.clear();
  }

  import(file: File): Promise<void> {
    return this.edits.import(file);
  }

  private header(close: () => void): HTMLElement {
    const { t } = this;
    const change = (): void => {
      if (chooser.files?.[0]) void this.edits.import(chooser.files[0]);
      chooser.value = '';
    };
    const chooser = html('input', { type: 'file', accept: '.csv,.tsv,.txt', hidden: true, change });
    return html(
      'header',
      {},
      html('h2', {}, t('Times')),
      button(
        { click: () => this.addLimit(), title: t('From the first selected row to the last') },
        icon('flag'),
        t('Add limit'),
      ),
      button({ click: () => chooser.click() }, t('Import CSV')),
      button({ click: () => this.export() }, t('Export CSV')),
      button({ class: 'ontime-plain', 'aria-label': t('Close the table'), click: close }, icon('close')),
      chooser,
    );
  }

  private listen(eventBus: EventBus): void {
    // An edit such as a new calendar name or a mistyped time may leave the meaning as it was, and still shows here.
    eventBus.on(['commandStack.changed', 'import.done', 'ontime.state'], () => this.refresh());
    eventBus.on('commandStack.changed', () => this.account.commandStackChanged());
    eventBus.on('diagram.clear', () => {
      this.editor.cancel();
      this.account.clear();
      this.filters.reset();
      this.influences = [];
      if (this.opened) this.readModel();
    });
    eventBus.on('diagram.destroy', () => this.close());
  }

  private take(table: TimesTable): Outcome {
    return take(table, this.model, this.injector.get<OntimeEditing>('ontimeEditing'));
  }

  /** After a sheet, the filter for what has no time shows what is still left. */
  private takeSheet(table: TimesTable): Outcome {
    const outcome = this.take(table);
    this.filters.dropTimedRows();
    this.showRows();
    return outcome;
  }

  private refresh(): void {
    if (!this.opened || !this.model.isOpen) return;
    if (this.reading !== this.model.reading) this.readModel();
    else if (this.state !== this.check.state) this.buildRows();
  }

  private readModel(): void {
    this.reading = this.model.isOpen ? this.model.reading : undefined;
    this.entries = entriesIn(this.model);
    this.buildRows();
    clearTimeout(this.timer);
    if (!this.model.isOpen) return;
    this.timer = setTimeout(() => {
      const hasLimits = this.rows.some(({ tag, kind }) => tag || kind === 'wait');
      this.influences = hasLimits ? this.check.influences() : [];
      this.buildRows();
    }, INFLUENCES_MS);
  }

  private buildRows(): void {
    const { entries, influences, model, t } = this;
    this.state = this.check.state;
    this.rows = rowsOf({ entries, influences, model, t, state: this.state });
    this.showRows();
  }

  private showRows(): void {
    const { grid } = this;
    const rows = this.filters.apply(this.rows);
    if (!rows.some(({ id }) => id === grid.editedId)) this.editor.cancel();
    grid.setRows(rows);
    this.describe();
  }

  /** Shows more of the active row: under the grid, and for a limit on the diagram. */
  private describe(): void {
    const row = this.grid.activeRow;
    const mattering = this.rows.filter(({ mattersTo }) => mattersTo.some(({ id }) => id === row?.id));
    this.footer.describe(row);
    this.link.tint(mattering.map(({ id }) => id));
  }

  private moved(): void {
    const row = this.grid.activeRow;
    this.describe();
    if (row) this.link.follow(row.id);
  }

  private goTo(id: string): void {
    const { grid } = this;
    const row = grid.rows.findIndex((each) => each.id === id);
    if (!this.opened || row < 0 || row === grid.active.row || this.editor.isOpen) return;
    grid.select({ row, column: grid.active.column });
    this.describe();
  }

  /** The form has all that the table leaves out, such as the ends of a limit, calendars and estimates. */
  private openForm(): void {
    const semantic = this.model.find(this.grid.activeRow?.id ?? '');
    if (!semantic) return;
    this.link.show(semantic.id);
    this.injector.get<OntimeEditor>('ontimeEditor').edit(semantic);
  }

  /** With one row selected, the limit counts from the start of that row's process. */
  private addLimit(): void {
    const { top, bottom } = this.grid.area;
    const ids = new Set(this.grid.rows.slice(top, bottom + 1).map(({ id }) => id));
    const nodes = this.entries.filter(({ node }) => node);
    const selected = nodes.filter(({ id }) => ids.has(id));
    const to = selected.at(-1) ?? nodes.at(-1);
    if (!to) return;
    const processOf = (entry: Entry): Entry => (entry.parent ? processOf(entry.parent) : entry);
    this.link.show(to.id);
    // The form gives the focus back to the grid if it came from there.
    this.grid.node.focus();
    this.injector
      .get<OntimeEditor>('ontimeEditor')
      .newLimit((selected.length > 1 ? selected[0] : processOf(to)).id, to.id);
  }

  private export(): void {
    const name = this.model.mainProcess?.name?.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
    download(`${name ? `${name}-` : ''}times.csv`, ownTimesTableOf(this.model), 'text/csv');
  }
}
