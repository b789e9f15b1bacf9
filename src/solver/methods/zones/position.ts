/**
 * The discrete half of a game's state: one of four values for each cell of the board. It holds only what the future
 * can feel, so that runs with different pasts meet in the same position. No letter's value is kept, for one: the
 * literals of an open cube that are already known are all true.
 */
import { letterOf, literalFor, type Literal } from '../../problem/problem.js';
import type { Board, Rule } from './dependency-graph.js';
import { ZERO } from '../../engines/dbm/zone.js';

/** A point or letter that no longer matters, or a cube that is false or no longer matters. */
export const GONE = 0;
/** A point that is still to come, or a letter or cube whose value is not known. */
export const OPEN = 1;
/** A point that has occurred and whose time is still read, or a cube that is true. */
export const HELD = 2;
/** An open cube that must turn out false, since a rule that it labels is broken. */
export const FORBIDDEN = 3;

export const isOpen = (value: number): boolean => (value & OPEN) !== 0;

export class Position {
  readonly cells: Uint8Array;
  private readonly needed: Uint8Array;
  private readonly news: Literal[] = [];
  private due: Rule[] = [];
  private lost = false;

  /** The position before any point has occurred. */
  constructor(readonly board: Board) {
    this.cells = new Uint8Array(board.cellCount).fill(OPEN);
    this.needed = new Uint8Array(board.cellCount);
    for (let cell = board.firstLetter; cell < board.cellCount; cell++) {
      if (board.needs[cell].length > 0) continue;
      if (cell < board.firstCube) this.news.push(literalFor(cell, false));
      else this.decide(cell, true);
    }
    this.spread();
  }

  key(): string {
    const { cells } = this;
    let key = '';
    for (let start = 0; start < cells.length; start += 8) {
      let code = 0;
      for (let cell = Math.min(start + 8, cells.length) - 1; cell >= start; cell--) code = (code << 2) | cells[cell];
      key += String.fromCharCode(code);
    }
    return key;
  }

  load(key: string): void {
    const { cells } = this;
    for (let cell = 0; cell < cells.length; cell++) cells[cell] = (key.charCodeAt(cell >> 3) >> (2 * (cell & 7))) & 3;
  }

  /** Whether the rule can still be kept or broken. */
  isLive({ tail, head, bound, precedes, cube }: Rule): boolean {
    const { cells } = this;
    if (cells[cube] === GONE || cells[cube] === FORBIDDEN) return false;
    if (cells[tail] === OPEN) return cells[head] === OPEN || (cells[head] === HELD && bound < ZERO);
    return cells[tail] === HELD && cells[head] === OPEN && !precedes;
  }

  /** Whether breaking a rule with this label loses: it is true, or the environment alone can make it so. */
  binds(cube: number): boolean {
    const { board, cells } = this;
    if (cells[cube] !== OPEN) return cells[cube] === HELD;
    for (const letter of board.needs[cube]) {
      if (cells[letter] !== OPEN) continue;
      if (board.kindOf(letter) !== 'observation') return false;
      if (board.game.callOffs.length > 0 && this.mayBeCalledOff(board.needs[letter][0])) return false;
    }
    return true;
  }

  mayBeCalledOff(point: number): boolean {
    return this.board.needs[point].some((cell) => isOpen(this.cells[cell]));
  }

  /** Whether all that is open are the ends of links that need not end, and nothing waits for them. */
  isFinal(): boolean {
    const { board, cells } = this;
    for (let point = 0; point < board.firstLetter; point++) {
      const link = board.linkTo[point];
      if (cells[point] === OPEN && (!link || (cells[link.start] === HELD && link.max < Infinity))) return false;
    }
    return !cells.includes(FORBIDDEN) && !board.rules.some((rule) => cells[rule.tail] === HELD && this.isLive(rule));
  }

  /** Lets a point occur. Returns the rules that are kept or broken at this moment, or nothing if the game is lost. */
  occur(point: number, value: boolean): Rule[] | undefined {
    const { board, cells } = this;
    this.lost = false;
    this.due = board.rulesAt[point].filter(
      (rule) =>
        this.isLive(rule) &&
        (rule.tail === point ? rule.precedes || cells[rule.head] === HELD : cells[rule.tail] === HELD),
    );
    cells[point] = HELD;
    for (const cell of board.feeds[point])
      if (cell >= board.firstLetter) this.news.push(literalFor(cell, value || board.kindOf(cell) === 'mark'));
    this.spread();
    return this.lost ? undefined : this.due;
  }

  /** Drops every cell that no live rule and no forbidden cube depends on. */
  forget(): void {
    const { board, cells, needed } = this;
    const stack: number[] = [];
    const need = (cell: number): void => {
      if (needed[cell]) return;
      needed[cell] = 1;
      if (isOpen(cells[cell])) stack.push(cell);
    };
    for (const rule of board.rules) {
      if (!this.isLive(rule)) continue;
      need(rule.tail);
      need(rule.head);
      need(rule.cube);
    }
    for (let cube = board.firstCube; cube < cells.length; cube++) if (cells[cube] === FORBIDDEN) need(cube);
    while (stack.length > 0) for (const cell of board.needs[stack.pop()!]) need(cell);
    for (let cell = 0; cell < cells.length; cell++) {
      if (!needed[cell]) cells[cell] = GONE;
      needed[cell] = 0;
    }
  }

  private spread(): void {
    const { board, cells, news } = this;
    while (news.length > 0) {
      const literal = news.pop()!;
      const letter = letterOf(literal);
      if (cells[letter] !== OPEN) continue;
      cells[letter] = GONE;
      for (const cube of board.feeds[letter]) {
        if (!isOpen(cells[cube])) continue;
        if (board.literalsOf(cube).includes(literal ^ 1)) this.decide(cube, false);
        else if (board.needs[cube].every((other) => cells[other] === GONE)) this.decide(cube, true);
      }
    }
  }

  private decide(cube: number, holds: boolean): void {
    const { board, cells } = this;
    if (holds && cells[cube] === FORBIDDEN) this.lost = true;
    cells[cube] = holds ? HELD : GONE;
    for (const cell of board.feeds[cube]) {
      if (cell < board.firstLetter) {
        if (holds) this.callOff(cell);
      } else if (holds || board.needs[cell].every((other) => cells[other] === GONE))
        this.news.push(literalFor(cell, holds));
    }
  }

  private callOff(point: number): void {
    const { board, cells } = this;
    if (cells[point] !== OPEN) return;
    for (const rule of board.rulesAt[point]) if (cells[rule.tail] === HELD && this.isLive(rule)) this.due.push(rule);
    cells[point] = GONE;
    for (const cell of board.feeds[point]) {
      if (cell < board.firstLetter) this.callOff(cell);
      else this.news.push(literalFor(cell, false));
    }
  }
}
