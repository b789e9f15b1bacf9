/** The keys and the pointer in the grid, which act as they do in a spreadsheet. */
import type { CellEditor } from './cell-editor.js';
import type { Grid, CellPosition } from './grid.js';
import { COLUMNS } from './rows.js';

export interface GridActions {
  /** The user has moved to another cell. */
  moved(): void;
  clear(): void;
  fillDown(): void;
  openForm(): void;
  undo(): void;
  redo(): void;
}

const STEPS: Record<string, CellPosition> = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
};
/** Further than any table is long. */
const FAR = 1e9;
const [MIN, MAX] = [COLUMNS.indexOf('min'), COLUMNS.indexOf('max')];

export class GridInput {
  /** Where a run of Tab keys began. Enter goes on below that cell. */
  private tabbedFrom?: number;

  constructor(
    private readonly grid: Grid,
    private readonly editor: CellEditor,
    private readonly actions: GridActions,
  ) {
    grid.node.addEventListener('keydown', (event) => {
      if (event.isComposing || !(editor.isOpen ? this.pressInEditor(event) : this.press(event))) return;
      event.preventDefault();
      event.stopPropagation();
    });
    grid.node.addEventListener('mousedown', (event) => this.point(event));
  }

  private go(active: CellPosition, corner = active): true {
    this.tabbedFrom = undefined;
    this.grid.select(active, corner);
    this.actions.moved();
    return true;
  }

  /** Whether the key was used. Tab is not, so that it leads out of the grid. */
  private press(event: KeyboardEvent): boolean {
    const { grid, actions } = this;
    const { key, shiftKey } = event;
    // AltGr, with which some keyboards type a letter, comes as Ctrl and Alt.
    const withCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (withCommand && this.command(key.toLowerCase(), shiftKey)) return true;
    const step = this.stepOf(key, withCommand);
    if (step && !event.altKey) {
      const from = shiftKey ? grid.corner : grid.active;
      const to = { row: from.row + step.row, column: from.column + step.column };
      return this.go(shiftKey ? grid.active : to, to);
    }
    if (withCommand) return false;
    if (key === 'Delete' || key === 'Backspace') actions.clear();
    else if (key === 'Escape') this.go(grid.active);
    else if (key === 'Enter' || key === 'F2' || key === ' ') this.edit();
    else {
      if ([...key].length === 1 || key === 'Process' || key === 'Dead') this.editor.open(true);
      return false;
    }
    return true;
  }

  private command(key: string, withShift: boolean): boolean {
    const { grid, actions } = this;
    if (key === 'a') grid.select({ row: FAR, column: FAR }, { row: 0, column: 0 });
    else if (key === 'd') actions.fillDown();
    else if (key === 'y' || (key === 'z' && withShift)) actions.redo();
    else if (key === 'z') actions.undo();
    else return false;
    return true;
  }

  private stepOf(key: string, withCommand: boolean): CellPosition | undefined {
    if (Object.hasOwn(STEPS, key)) {
      const length = withCommand ? FAR : 1;
      return { row: STEPS[key].row * length, column: STEPS[key].column * length };
    }
    if (key === 'PageUp' || key === 'PageDown')
      return { row: (key === 'PageUp' ? -1 : 1) * this.grid.rowsInView, column: 0 };
    const column = key === 'Home' ? -FAR : FAR;
    return key === 'Home' || key === 'End' ? { row: withCommand ? column : 0, column } : undefined;
  }

  private edit(): void {
    if (COLUMNS[this.grid.active.column] === 'name') this.actions.openForm();
    else this.editor.open(false);
  }

  private pressInEditor({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const { editor, grid } = this;
    if (key === 'Escape') {
      editor.cancel();
      return true;
    }
    const toAll = key === 'Enter' && (ctrlKey || metaKey);
    const step = Object.hasOwn(STEPS, key) && !editor.isChoice && !shiftKey ? STEPS[key] : undefined;
    const leaves = key === 'Enter' || key === 'Tab' || (step && (step.row !== 0 || editor.isTyping));
    if (!leaves) return false;
    if (!editor.commit(toAll) || toAll) return true;
    const { row, column } = grid.active;
    const by = shiftKey ? -1 : 1;
    if (step) return this.go({ row: row + step.row, column: column + step.column });
    if (key === 'Enter') return this.go({ row: row + by, column: this.tabbedFrom ?? column });
    return this.tab(by);
  }

  /** Goes on to the next time: from a row's min to its max, and from there to the min of the next row. */
  private tab(by: number): true {
    const { row, column } = this.grid.active;
    const isInRow = column + by >= MIN && column + by <= MAX;
    const start = this.tabbedFrom ?? column;
    this.go(isInRow ? { row, column: column + by } : { row: row + by, column: by > 0 ? MIN : MAX });
    if (isInRow && by > 0) this.tabbedFrom = start;
    return true;
  }

  private point(event: MouseEvent): void {
    const { grid, editor } = this;
    const target = event.target as Element;
    if (event.button !== 0 || target.closest('input, select') || !target.closest('[data-id]')) return;
    event.preventDefault();
    if (!editor.commit()) return;
    const hadFocus = document.activeElement === grid.node;
    grid.node.focus({ preventScroll: true });
    const at = grid.placeAt(event.clientX, event.clientY);
    // The tags cannot be selected, so a click on them selects the name.
    const place = { row: at.row, column: at.column % COLUMNS.length };
    if (event.shiftKey) return void this.go(grid.active, place);
    const isAgain = hadFocus && place.row === grid.active.row && place.column === grid.active.column;
    const dragging = new AbortController();
    const { signal } = dragging;
    this.go(place);
    document.addEventListener('mousemove', (move) => this.drag(move, at), { signal });
    const release = (): void => {
      dragging.abort();
      const { top, bottom, left, right } = grid.area;
      // A second click edits, which serves a double click and a touch screen alike.
      if (isAgain && top === bottom && left === right && (place.column > 0 || event.detail > 1)) this.edit();
    };
    document.addEventListener('mouseup', release, { signal });
  }

  private drag({ clientX, clientY }: MouseEvent, start: CellPosition): void {
    const { grid } = this;
    const place = grid.placeAt(clientX, clientY);
    grid.select(grid.active, place.column === start.column ? { ...place, column: grid.active.column } : place);
  }
}
