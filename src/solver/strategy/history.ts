/** What a run has shown so far: which points have occurred or are called off, and which labels are decided. */
import type { Occurrence } from '../../network/execution.js';
import { lists } from '../problem/lists.js';
import { letterOf, polarityOf, type Cube } from '../problem/problem.js';
import type { RaceStructure } from './plan.js';

export class PlanHistory {
  /** By point: its time, `undefined` while it is to come, or `null` once it is called off. */
  readonly times: (number | null | undefined)[];
  private readonly values: (boolean | undefined)[];
  private readonly lettersAt: number[][];
  private readonly endsFrom: number[][];
  private readonly onPoint: (() => void)[][];
  private readonly onLetter: ((value: boolean) => void)[][];
  private readonly pendingListeners: (() => void)[] = [];

  constructor(private readonly plan: RaceStructure) {
    const { size, letters, callOffs, links } = plan;
    this.times = new Array<undefined>(size).fill(undefined);
    this.values = letters.map(() => undefined);
    this.lettersAt = lists(size);
    this.endsFrom = lists(size);
    this.onPoint = lists(size);
    this.onLetter = lists(letters.length);
    for (const [start, end] of links) this.endsFrom[start].push(end);
    letters.forEach((letter, number) => {
      if (letter.kind !== 'condition') return void this.lettersAt[letter.point].push(number);
      let open = letter.anyOf.length;
      if (open === 0) this.disclose(number, false);
      for (const cube of letter.anyOf)
        this.whenDecided(cube, (holds) => {
          if (holds || --open === 0) this.disclose(number, holds);
        });
    });
    for (const { point, label } of callOffs)
      this.whenDecided(label, (holds) => holds && this.settle(point, null, false));
  }

  /** Calls the listener once the point has occurred or is called off. Add all listeners before the run starts. */
  whenSettled(point: number, listener: () => void): void {
    this.onPoint[point].push(listener);
  }

  /**
   * Calls the listener once the cube is known to hold or to fail. What is known from the outset is reported by the
   * first `notifyListeners`.
   */
  whenDecided(cube: Cube, listener: (holds: boolean) => void): void {
    let open = cube.length;
    if (open === 0) this.pendingListeners.push(() => listener(true));
    for (const literal of cube)
      this.onLetter[letterOf(literal)].push((value) => {
        if (open <= 0) return;
        open = value === polarityOf(literal) ? open - 1 : -1;
        if (open <= 0) listener(open === 0);
      });
  }

  fails(cube: Cube): boolean {
    return cube.some((literal) => this.values[letterOf(literal)] === !polarityOf(literal));
  }

  decides(point: number): boolean {
    return this.lettersAt[point].some((letter) => this.plan.letters[letter].kind === 'decision');
  }

  record({ point, time, value = false }: Occurrence<number>): void {
    this.settle(point, time, value);
    this.notifyListeners();
  }

  notifyListeners(): void {
    for (const tell of this.pendingListeners) tell();
    this.pendingListeners.length = 0;
  }

  private settle(point: number, time: number | null, value: boolean): void {
    if (this.times[point] !== undefined) return;
    this.times[point] = time;
    for (const letter of this.lettersAt[point])
      this.disclose(letter, this.plan.letters[letter].kind === 'mark' ? time !== null : value);
    if (time === null) for (const end of this.endsFrom[point]) this.settle(end, null, false);
    for (const listener of this.onPoint[point]) this.pendingListeners.push(listener);
  }

  private disclose(letter: number, value: boolean): void {
    if (this.values[letter] !== undefined) return;
    this.values[letter] = value;
    for (const listener of this.onLetter[letter]) this.pendingListeners.push(() => listener(value));
  }
}
