/** The order in which the SAT solver picks its variables. */

/** Each conflict makes all earlier ones count this much less. Scores are scaled down before they can overflow. */
const DECAY = 0.95;
const RESCALE_AT = 1e100;
const ABSENT = -1;

/** Variables in a heap, those of recent conflicts first (VSIDS), and else in the order of their making. */
export class Activity {
  private readonly scores: number[] = [];
  private readonly heap: number[] = [];
  private readonly places: number[] = [];
  private increment = 1;

  add(): void {
    this.scores.push(0);
    this.insert(this.places.push(ABSENT) - 1);
  }

  insert(variable: number): void {
    if (this.places[variable] === ABSENT) this.rise(variable, this.heap.push(variable) - 1);
  }

  bump(variable: number): void {
    this.scores[variable] += this.increment;
    if (this.places[variable] !== ABSENT) this.rise(variable, this.places[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE_AT) return;
    this.increment /= RESCALE_AT;
    this.scores.forEach((score, variable) => (this.scores[variable] = score / RESCALE_AT));
  }

  pop(): number | undefined {
    const { heap } = this;
    const first = heap[0];
    const last = heap.pop();
    if (last === undefined) return undefined;
    let place = 0;
    for (let child = 1; child < heap.length; place = child, child = 2 * child + 1) {
      if (child + 1 < heap.length && this.precedes(heap[child + 1], heap[child])) child++;
      if (!this.precedes(heap[child], last)) break;
      this.put(heap[child], place);
    }
    if (heap.length > 0) this.put(last, place);
    this.places[first] = ABSENT;
    return first;
  }

  private precedes(one: number, other: number): boolean {
    return this.scores[one] > this.scores[other] || (this.scores[one] === this.scores[other] && one < other);
  }

  private rise(variable: number, from: number): void {
    let place = from;
    for (; place > 0 && this.precedes(variable, this.heap[(place - 1) >> 1]); place = (place - 1) >> 1)
      this.put(this.heap[(place - 1) >> 1], place);
    this.put(variable, place);
  }

  private put(variable: number, place: number): void {
    this.heap[place] = variable;
    this.places[variable] = place;
  }
}
