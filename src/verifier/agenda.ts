/** The ends of the links that are running, soonest first: a binary heap. */

export interface LinkEnd {
  point: number;
  time: number;
  /** Its place within its instant. Below 0 it comes before the agent's steps, otherwise after them. */
  rank: number;
}

const precedes = (a: LinkEnd, b: LinkEnd): boolean => (a.time === b.time ? a.rank < b.rank : a.time < b.time);

export class Agenda {
  private readonly heap: LinkEnd[] = [];

  get first(): LinkEnd | undefined {
    return this.heap[0];
  }

  add(end: LinkEnd): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && precedes(end, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = end;
  }

  dropFirst(): void {
    const { heap } = this;
    const last = heap.pop()!;
    if (heap.length === 0) return;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
  }
}
