/** A week in half hours, on which opening hours are picked with the pointer or the keyboard. */
import { DAY, HOUR } from '../../../src/calendar/calendar.js';
import { openOn, withHoursOpen, withHoursClosed } from '../../../src/calendar/edit-hours.js';
import { formatTimeOfDay, type Shift } from '../../../src/calendar/hours.js';
import { intersection, isSubset, type Period } from '../../../src/calendar/periods.js';
import { shortWeekday, WEEKDAYS } from '../../../src/calendar/weekdays.js';
import type { Translate } from '../../bpmn-js.js';
import { html } from '../../ui/dom.js';

const SLOT = HOUR / 2;
const SLOTS = DAY / SLOT;
const HOURS_BETWEEN_LABELS = 2;
const HELP = 'Drag to open or close hours. Or move with the arrow keys, stretch with Shift, and press Space.';

interface Cell {
  day: number;
  slot: number;
}

/** By how many days and slots each key moves. */
const MOVES: Record<string, [number, number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -SLOTS],
  End: [0, SLOTS],
};

let gridsMade = 0;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
const hoursOf = (slot: number): Period => ({ from: slot * SLOT, to: (slot + 1) * SLOT });

function nearestCell(day: number, slot: number): Cell {
  const within = (value: number, count: number): number => Math.max(0, Math.min(Math.floor(value), count - 1));
  return { day: within(day, WEEKDAYS.length), slot: within(slot, SLOTS) };
}

/** The hours of the rectangle that has these two cells as corners. */
function shiftsBetween(a: Cell, b: Cell): Shift[] {
  const [from, to] = [hoursOf(Math.min(a.slot, b.slot)).from, hoursOf(Math.max(a.slot, b.slot)).to];
  return upTo(Math.abs(a.day - b.day) + 1).map((offset) => ({ day: Math.min(a.day, b.day) + offset, from, to }));
}

/** A rectangle is closed if the cell in which it was begun is open, and opened otherwise. Other hours stay as they are. */
export class WeekGrid {
  readonly node: HTMLElement;
  private readonly prefix = `ontime-week-${++gridsMade}`;
  private readonly grid: HTMLElement;
  private readonly cells: HTMLElement[][];
  private shifts: Shift[] = [];
  private cursor: Cell = { day: 0, slot: (8 * HOUR) / SLOT };
  private anchor = this.cursor;
  /** The hours as they were when the drag began. */
  private beforeDrag?: Shift[];

  /** `changed` gets the new hours, and is to `show` them. */
  constructor(
    private readonly changed: (shifts: Shift[]) => void,
    private readonly t: Translate,
  ) {
    this.cells = WEEKDAYS.map((_, day) =>
      upTo(SLOTS).map((slot) => html('div', { id: `${this.prefix}-${day}-${slot}`, role: 'gridcell' })),
    );
    const rows = this.cells.map((cells, day) =>
      html('div', { role: 'row' }, html('div', { role: 'rowheader' }, t(shortWeekday(day))), cells),
    );
    this.grid = html(
      'div',
      {
        role: 'grid',
        tabindex: 0,
        'aria-label': t('Opening hours of the week'),
        'aria-multiselectable': 'true',
        'aria-describedby': `${this.prefix}-help`,
        keydown: (event: KeyboardEvent) => this.press(event),
        pointerdown: (event: PointerEvent) => this.beginDrag(event),
        pointermove: (event: PointerEvent) => this.drag(event),
        lostpointercapture: () => this.endDrag(),
      },
      rows,
    );
    const labels = upTo(DAY / HOUR / HOURS_BETWEEN_LABELS + 1).map((n) =>
      html('span', {}, String(n * HOURS_BETWEEN_LABELS)),
    );
    this.node = html(
      'div',
      { class: 'ontime-week-grid' },
      html('div', { class: 'ontime-hour-labels', 'aria-hidden': 'true' }, labels),
      this.grid,
      html('p', { id: `${this.prefix}-help`, class: 'ontime-hint' }, t(HELP)),
    );
    this.show([]);
  }

  show(shifts: Shift[]): void {
    this.shifts = shifts;
    const selected = shiftsBetween(this.anchor, this.cursor);
    for (const [day, cells] of this.cells.entries()) {
      const [open, picked] = [openOn(day, shifts), selected.filter((shift) => shift.day === day)];
      for (const [slot, cell] of cells.entries()) {
        const hours = hoursOf(slot);
        const state = isSubset([hours], open) ? 'open' : intersection([hours], open).length ? 'partly open' : 'closed';
        cell.dataset.state = state;
        cell.ariaLabel = cell.title = `${this.t(WEEKDAYS[day])} ${formatTimeOfDay(hours.from)}, ${this.t(state)}`;
        cell.ariaSelected = String(isSubset([hours], picked));
      }
    }
    this.grid.setAttribute('aria-activedescendant', this.cells[this.cursor.day][this.cursor.slot].id);
  }

  private toggle(shifts: Shift[]): void {
    const isOpen = isSubset([hoursOf(this.anchor.slot)], openOn(this.anchor.day, shifts));
    this.changed((isOpen ? withHoursClosed : withHoursOpen)(shifts, shiftsBetween(this.anchor, this.cursor)));
  }

  private press(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    if (move) {
      this.cursor = nearestCell(this.cursor.day + move[0], this.cursor.slot + move[1]);
      if (!event.shiftKey) this.anchor = this.cursor;
      this.show(this.shifts);
    } else if (event.key === ' ') this.toggle(this.shifts);
    else if (event.key === 'Enter') this.grid.closest('form')?.requestSubmit();
    else return;
    event.preventDefault();
  }

  private cellAt({ clientX, clientY }: PointerEvent): Cell {
    const [first, last] = [this.cells[0][0], this.cells.at(-1)!.at(-1)!].map((cell) => cell.getBoundingClientRect());
    return nearestCell(
      ((clientY - first.top) / (last.bottom - first.top)) * WEEKDAYS.length,
      ((clientX - first.left) / (last.right - first.left)) * SLOTS,
    );
  }

  private beginDrag(event: PointerEvent): void {
    if (event.button !== 0 || !(event.target as Element).matches('[role=gridcell]')) return;
    this.grid.setPointerCapture(event.pointerId);
    this.anchor = this.cursor = this.cellAt(event);
    this.toggle((this.beforeDrag = this.shifts));
  }

  private drag(event: PointerEvent): void {
    if (!this.beforeDrag) return;
    const cell = this.cellAt(event);
    if (cell.day === this.cursor.day && cell.slot === this.cursor.slot) return;
    this.cursor = cell;
    this.toggle(this.beforeDrag);
  }

  private endDrag(): void {
    this.beforeDrag = undefined;
    this.anchor = this.cursor;
    this.show(this.shifts);
  }
}
