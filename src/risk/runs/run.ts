/**
 * One run of a network: which points have occurred, what that makes of the labels, what is called off, and which of the
 * agent's points have nothing left to wait for. One object serves for all runs, so that a run allocates nothing.
 */
import { NO_LETTER, type CompiledNetwork, type CompiledWait } from './compiled-network.js';

const [UNKNOWN, TRUE, FALSE] = [0, 1, 2];
/** A point that no token passes in this run is `IDLE`. It occurs all the same, and means nothing. */
const [PENDING, PASSED, IDLE, CALLED_OFF] = [0, 1, 2, 3];

/** A `DORMANT` wait is for an event sub-process that has not started, and counts as over until that does. */
const [OPEN, OVER, DORMANT] = [0, 1, 2];

export class Run {
  /** With calendars, the moment on the wall clock at which the case began. */
  start = 0;
  /** In milliseconds since the case began. */
  now = 0;
  /** By point, when it occurred or was called off. */
  readonly times: Float64Array;
  private readonly states: Uint8Array;
  private readonly letterValues: Uint8Array;
  private readonly labelValues: Uint8Array;
  /** By label its literals that are true, by condition its labels that are false, by point its waits that are over. */
  private readonly trueLiterals: Int32Array;
  private readonly falseAlternatives: Int32Array;
  private readonly waitsOver: Int32Array;
  private readonly waitStates: Uint8Array;
  private readonly dormantWaits: CompiledWait[];
  /** The labels whose consequences are still to be drawn. */
  private readonly settled: number[] = [];
  /** A queue of the points whose waits are over. */
  private readonly ready: Int32Array;
  private readyFrom = 0;
  private readyTo = 0;
  private readonly sources: number[];
  private readonly emptyLabels: number[];
  private readonly emptyConditions: number[];

  constructor(private readonly network: CompiledNetwork) {
    const { points, letters, labels, waits } = network;
    this.times = new Float64Array(points.length);
    this.states = new Uint8Array(points.length);
    this.letterValues = new Uint8Array(letters.length);
    this.labelValues = new Uint8Array(labels.length);
    this.trueLiterals = new Int32Array(labels.length);
    this.falseAlternatives = new Int32Array(letters.length);
    this.waitsOver = new Int32Array(points.length);
    this.waitStates = new Uint8Array(waits.length);
    this.dormantWaits = [...new Set(points.flatMap(({ wakes }) => wakes))];
    this.ready = new Int32Array(points.length + this.dormantWaits.length);
    this.sources = points.flatMap(({ endsLink, waitsInto }, point) => (endsLink || waitsInto.length ? [] : [point]));
    this.emptyLabels = labels.flatMap(({ size }, label) => (size === 0 ? [label] : []));
    this.emptyConditions = letters.flatMap(({ alternatives }, letter) => (alternatives === 0 ? [letter] : []));
  }

  begin(): void {
    this.now = this.readyFrom = this.readyTo = 0;
    this.states.fill(PENDING);
    this.letterValues.fill(UNKNOWN);
    this.labelValues.fill(UNKNOWN);
    this.trueLiterals.fill(0);
    this.falseAlternatives.fill(0);
    this.waitsOver.fill(0);
    this.waitStates.fill(OPEN);
    for (const wait of this.dormantWaits) {
      this.endWait(wait);
      this.waitStates[wait.number] = DORMANT;
    }
    for (const point of this.sources) this.ready[this.readyTo++] = point;
    for (const label of this.emptyLabels) this.settle(label, TRUE);
    for (const letter of this.emptyConditions) this.learn(letter, false);
    this.drawConsequences();
  }

  isPending(point: number): boolean {
    return this.states[point] === PENDING;
  }

  isCalledOff(point: number): boolean {
    return this.states[point] === CALLED_OFF;
  }

  /** Whether the point has occurred, and a token has passed it. */
  isPassed(point: number): boolean {
    return this.states[point] === PASSED;
  }

  holds(label: number): boolean {
    return this.labelValues[label] === TRUE;
  }

  mayHold(label: number): boolean {
    return this.labelValues[label] !== FALSE;
  }

  holdsAny(labels: number[]): boolean {
    for (const label of labels) if (this.labelValues[label] === TRUE) return true;
    return false;
  }

  /** Whether a token may come to this point of the agent's. */
  isReached(point: number): boolean {
    const { waitsInto } = this.network.points[point];
    for (const { label } of waitsInto) if (this.labelValues[label] !== FALSE) return true;
    return waitsInto.length === 0;
  }

  get hasReadyPoint(): boolean {
    return this.readyFrom < this.readyTo;
  }

  /** Nothing if the point has been called off since it became ready, or has got something new to wait for. */
  takeReadyPoint(): number | undefined {
    const point = this.ready[this.readyFrom++];
    return this.isPending(point) && this.waitsOver[point] === this.network.points[point].waitsInto.length
      ? point
      : undefined;
  }

  /** The point occurs now. `value` is that of its letter, if it has one. */
  occur(point: number, isPassed: boolean, value: boolean): void {
    const { letter, mark, wakes } = this.network.points[point];
    this.states[point] = isPassed ? PASSED : IDLE;
    this.times[point] = this.now;
    for (const wait of wakes) this.wake(wait);
    if (letter === NO_LETTER && mark === NO_LETTER) return;
    this.learn(letter, value);
    this.learn(mark, true);
    this.drawConsequences();
  }

  endWait({ number, to }: CompiledWait): void {
    const wasOpen = this.waitStates[number] === OPEN;
    this.waitStates[number] = OVER;
    if (wasOpen && ++this.waitsOver[to] === this.network.points[to].waitsInto.length) this.ready[this.readyTo++] = to;
  }

  private wake({ number, to }: CompiledWait): void {
    if (this.waitStates[number] !== DORMANT) return;
    this.waitStates[number] = OPEN;
    this.waitsOver[to]--;
  }

  private learn(letter: number, value: boolean): void {
    if (letter === NO_LETTER || this.letterValues[letter] !== UNKNOWN) return;
    this.letterValues[letter] = value ? TRUE : FALSE;
    const { letters, labels } = this.network;
    const { positive, negative } = letters[letter];
    for (const label of value ? negative : positive) this.settle(label, FALSE);
    for (const label of value ? positive : negative)
      if (++this.trueLiterals[label] === labels[label].size) this.settle(label, TRUE);
  }

  private settle(label: number, value: number): void {
    if (this.labelValues[label] !== UNKNOWN) return;
    this.labelValues[label] = value;
    this.settled.push(label);
  }

  private drawConsequences(): void {
    const { labels, letters } = this.network;
    while (this.settled.length > 0) {
      const label = this.settled.pop()!;
      const { conditions, callsOff, waits } = labels[label];
      const holds = this.holds(label);
      if (holds) for (const point of callsOff) this.callOff(point);
      else for (const wait of waits) this.endWait(wait);
      for (const letter of conditions)
        if (holds || ++this.falseAlternatives[letter] === letters[letter].alternatives) this.learn(letter, holds);
    }
  }

  private callOff(point: number): void {
    if (this.states[point] !== PENDING) return;
    const { letter, mark, waitsFrom, linksFrom } = this.network.points[point];
    this.states[point] = CALLED_OFF;
    this.times[point] = this.now;
    this.learn(letter, false);
    this.learn(mark, false);
    for (const wait of waitsFrom) this.endWait(wait);
    for (const { to } of linksFrom) this.callOff(to);
  }
}
