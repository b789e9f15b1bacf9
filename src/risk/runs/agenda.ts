/** The ends of links and waits that are still to come, as a binary heap: the earliest first, and then the lowest rank. */
export class RunAgenda {
  private size = 0;
  private readonly times: Float64Array;
  private readonly ranks: Int32Array;

  /** Each rank from 0 to below `capacity` may be added once. */
  constructor(capacity: number) {
    this.times = new Float64Array(capacity);
    this.ranks = new Int32Array(capacity);
  }

  /** `Infinity` if it is empty. */
  get firstTime(): number {
    return this.size > 0 ? this.times[0] : Infinity;
  }

  get firstRank(): number {
    return this.ranks[0];
  }

  clear(): void {
    this.size = 0;
  }

  add(time: number, rank: number): void {
    let place = this.size++;
    for (let parent = (place - 1) >> 1; place > 0 && !this.isBefore(parent, time, rank); parent = (place - 1) >> 1) {
      this.put(place, this.times[parent], this.ranks[parent]);
      place = parent;
    }
    this.put(place, time, rank);
  }

  dropFirst(): void {
    const { times, ranks } = this;
    const last = --this.size;
    let place = 0;
    for (let child = 1; child < last; child = 2 * place + 1) {
      if (child + 1 < last && this.isBefore(child + 1, times[child], ranks[child])) child++;
      if (!this.isBefore(child, times[last], ranks[last])) break;
      this.put(place, times[child], ranks[child]);
      place = child;
    }
    this.put(place, times[last], ranks[last]);
  }

  private isBefore(place: number, time: number, rank: number): boolean {
    return this.times[place] < time || (this.times[place] === time && this.ranks[place] < rank);
  }

  private put(place: number, time: number, rank: number): void {
    this.times[place] = time;
    this.ranks[place] = rank;
  }
}
