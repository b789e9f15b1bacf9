/** The grid and its selection. Only the rows in view are drawn, so its length costs no time. */
import type { Translate } from '../../bpmn-js.js';
import { fill, html } from '../../ui/dom.js';
import { headingRow, rowView, tagsView } from './row-view.js';
import { COLUMNS, type Row } from './rows.js';

/** In pixels, as the stylesheet has it. */
const ROW_HEIGHT = 28;
/** This many rows are drawn above and below those in view. */
const SPARE_ROWS = 12;
/** A time with more letters, such as "3 working days", needs a wider column. */
const SHORT_TIME = 10;

let gridsMade = 0;

export interface CellPosition {
  row: number;
  column: number;
}

/** A rectangle of cells, with both ends included. */
export interface Area {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

const within = (value: number, length: number): number => Math.max(0, Math.min(value, length - 1));

const lookOf = (row: Row): string => JSON.stringify({ ...row, tag: undefined, mattersTo: undefined });

export class Grid {
  readonly node: HTMLElement;
  rows: Row[] = [];
  /** The cell that takes what is typed, and the opposite corner of the selection. */
  active: CellPosition = { row: 0, column: 1 };
  corner: CellPosition = this.active;
  /** The id of the row that holds an editor, and so must not be drawn anew. */
  editedId?: string;
  private readonly prefix = `ontime-grid-${++gridsMade}`;
  private readonly body = html('div', { role: 'rowgroup', class: 'ontime-grid-body' });
  private readonly drawn = new Map<string, { node: HTMLElement; look: string; tags?: string }>();
  /** The rows that were in view when last measured. Measuring makes the browser lay the whole page out. */
  private view = { first: 0, count: 1 };

  constructor(private readonly t: Translate) {
    this.node = html(
      'div',
      {
        role: 'grid',
        class: 'ontime-grid',
        tabindex: 0,
        'aria-label': t('Times and limits'),
        'aria-multiselectable': 'true',
        scroll: () => this.measureAndDraw(),
      },
      headingRow(t),
      this.body,
    );
    new ResizeObserver(() => this.measureAndDraw()).observe(this.node);
  }

  get activeRow(): Row | undefined {
    return this.rows[this.active.row];
  }

  get activeCell(): HTMLElement | undefined {
    return this.drawn.get(this.activeRow?.id ?? '')?.node.children[this.active.column] as HTMLElement | undefined;
  }

  get area(): Area {
    const { active, corner } = this;
    const [top, bottom] = [Math.min(active.row, corner.row), Math.max(active.row, corner.row)];
    return { top, bottom, left: Math.min(active.column, corner.column), right: Math.max(active.column, corner.column) };
  }

  get rowsInView(): number {
    return Math.max(1, Math.floor(this.node.clientHeight / ROW_HEIGHT) - 1);
  }

  /** The selection stays with its rows, as far as they are still there. */
  setRows(rows: Row[]): void {
    const follow = ({ row, column }: CellPosition): CellPosition => {
      const at = rows.findIndex(({ id }) => id === this.rows[row]?.id);
      return { row: at < 0 ? within(row, rows.length) : at, column };
    };
    const mayScroll = rows.length !== this.rows.length;
    [this.active, this.corner, this.rows] = [follow(this.active), follow(this.corner), rows];
    this.body.style.height = `${rows.length * ROW_HEIGHT}px`;
    const longest = rows.reduce((most, { cells }) => Math.max(most, cells.min.text.length, cells.max.text.length), 0);
    this.node.toggleAttribute('data-long-times', longest > SHORT_TIME);
    this.node.ariaRowCount = String(rows.length + 1);
    if (mayScroll) this.measureAndDraw();
    else this.draw();
  }

  /** Places beyond an edge mean that edge. The corner is scrolled into view. */
  select(active: CellPosition, corner = active): void {
    [this.active, this.corner] = [active, corner].map(({ row, column }) => ({
      row: within(row, this.rows.length),
      column: within(column, COLUMNS.length),
    }));
    const { scrollTop, clientHeight } = this.node;
    // The heading covers the first row of what is in view.
    const top = this.corner.row * ROW_HEIGHT;
    this.node.scrollTop = Math.min(top, Math.max(scrollTop, top + 2 * ROW_HEIGHT - clientHeight));
    this.measureAndDraw();
  }

  /** The cell at a point of the window. The tags of a row are the column after the last that can be selected. */
  placeAt(x: number, y: number): CellPosition {
    const headings = [...this.node.firstElementChild!.children];
    const column = headings.findLastIndex((heading) => heading.getBoundingClientRect().left <= x);
    const row = Math.floor((y - this.body.getBoundingClientRect().top) / ROW_HEIGHT);
    return { row: within(row, this.rows.length), column: Math.max(0, column) };
  }

  draw(): void {
    const { first, count } = this.view;
    const inView = Array.from({ length: count + 2 * SPARE_ROWS }, (_, offset) => first - SPARE_ROWS + offset);
    const indices = [...new Set([...inView, this.active.row])].filter((at) => this.rows[at]).sort((a, b) => a - b);
    const looks = new Map(indices.map((at) => [this.rows[at].id, lookOf(this.rows[at])]));
    for (const [id, { node, look }] of this.drawn) {
      if (looks.get(id) === look || (id === this.editedId && looks.has(id))) continue;
      this.drawn.delete(id);
      node.remove();
    }
    let previous: HTMLElement | undefined;
    for (const at of indices) {
      const { id } = this.rows[at];
      if (!this.drawn.has(id)) this.drawn.set(id, { node: rowView(this.rows[at], this.t), look: looks.get(id)! });
      const { node } = this.drawn.get(id)!;
      // Moving a node would take the focus from an editor in it.
      const next = previous ? previous.nextSibling : this.body.firstChild;
      if (next !== node) this.body.insertBefore(node, next);
      this.drawTags(this.rows[at]);
      this.mark(node, at);
      previous = node;
    }
    if (this.activeCell) this.node.setAttribute('aria-activedescendant', this.activeCell.id);
    else this.node.removeAttribute('aria-activedescendant');
  }

  private measureAndDraw(): void {
    this.view = { first: Math.floor(this.node.scrollTop / ROW_HEIGHT), count: this.rowsInView };
    this.draw();
  }

  private drawTags(row: Row): void {
    const drawn = this.drawn.get(row.id)!;
    const tags = JSON.stringify([row.tag, row.mattersTo]);
    if (tags !== drawn.tags) fill(drawn.node.lastElementChild!, tagsView(row));
    drawn.tags = tags;
  }

  /** Sets all that depends on the row's place and on the selection. */
  private mark(node: HTMLElement, at: number): void {
    const { top, bottom, left, right } = this.area;
    const limit = this.activeRow?.tag?.id;
    node.style.top = `${at * ROW_HEIGHT}px`;
    node.ariaRowIndex = String(at + 2);
    node.toggleAttribute('data-active', at === this.active.row);
    node.toggleAttribute(
      'data-matters',
      this.rows[at].mattersTo.some(({ id }) => id === limit),
    );
    COLUMNS.forEach((_, column) => {
      const cell = node.children[column];
      cell.id = `${this.prefix}-${at}-${column}`;
      cell.ariaSelected = String(top <= at && at <= bottom && left <= column && column <= right);
      cell.toggleAttribute('data-active', at === this.active.row && column === this.active.column);
    });
  }
}
