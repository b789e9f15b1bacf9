/**
 * Tells which of two points comes first: from the flow where that settles it, and otherwise by a mark in the network.
 */
import { ALWAYS, NEVER, type Runs } from './bdd.js';
import type { Draft, DraftPoint, Token, Wait } from './draft.js';

/** The points that one point waits for, directly or not. They are searched only as far back as a question needs. */
export class Predecessors {
  private readonly awaited: Map<DraftPoint, Runs>;
  private next: number;

  /** `follows` may leave out some waits of a point. */
  constructor(
    private readonly draft: Draft,
    point: DraftPoint,
    private readonly follows?: (wait: Wait, point: DraftPoint) => boolean,
  ) {
    this.awaited = new Map([[point, ALWAYS]]);
    this.next = point.index;
  }

  /** The runs in which `point` is one of the predecessors. */
  runsWith(point: DraftPoint): Runs {
    const { bdd, points } = this.draft;
    for (; this.next > point.index; this.next--) {
      const runs = this.awaited.get(points[this.next]);
      if (!runs) continue;
      for (const wait of points[this.next].waits)
        if (this.follows?.(wait, points[this.next]) ?? true)
          this.awaited.set(wait.point, bdd.or(this.awaited.get(wait.point) ?? NEVER, bdd.and(runs, wait.runs)));
    }
    return this.awaited.get(point) ?? NEVER;
  }
}

export class PointOrder {
  /** The pairs of points whose order only the run can tell. */
  readonly compared: { points: [DraftPoint, DraftPoint]; runs: Runs }[] = [];
  private readonly pasts = new Map<DraftPoint, Predecessors>();
  private readonly watched = new Map<string, Runs>();

  constructor(private readonly draft: Draft) {}

  /** Of the runs that hold both, those in which `a` comes first. In one instant, the environment may say either. */
  earlier(a: Token, b: Token): Runs {
    const { bdd } = this.draft;
    const both = bdd.and(a.runs, b.runs);
    if (both === NEVER || a.point === b.point) return NEVER;
    if (a.point.index > b.point.index) return bdd.without(both, this.earlier(b, a));
    if (this.leadsTo(a, b)) return both;
    this.compared.push({ points: [a.point, b.point], runs: both });
    return bdd.and(both, this.watch(a.point, b.point));
  }

  /** Whether `b` is `a` or waits for it, in all the runs that hold both. */
  leadsTo(a: Token, b: Token): boolean {
    const { bdd } = this.draft;
    if (a.point.index > b.point.index) return false;
    if (!this.pasts.has(b.point)) this.pasts.set(b.point, new Predecessors(this.draft, b.point));
    return bdd.within(bdd.and(a.runs, b.runs), this.pasts.get(b.point)!.runsWith(a.point));
  }

  /** Each token in the runs in which it is the first, or the last, of them all. */
  outermost<T extends Token>(tokens: readonly T[], which: 'first' | 'last'): T[] {
    const { bdd } = this.draft;
    if (!bdd.anyTwo(tokens)) return tokens.filter(({ runs }) => runs !== NEVER);
    return tokens.flatMap((token) => {
      let { runs } = token;
      for (const other of tokens) {
        if (runs === NEVER) return [];
        const rest = { point: token.point, runs };
        runs = bdd.without(runs, which === 'first' ? this.earlier(other, rest) : this.earlier(rest, other));
      }
      return runs === NEVER ? [] : [{ ...token, runs }];
    });
  }

  /** Adds an echo: a point that follows `a` at once, unless `b` has occurred. Its mark says that `a` came first. */
  private watch(a: DraftPoint, b: DraftPoint): Runs {
    const { draft } = this;
    const key = `${a.index} ${b.index}`;
    if (!this.watched.has(key)) {
      const echo = draft.point(a.element, NEVER, 'echo');
      draft.link(a, echo, { element: a.element, role: 'order' }, { min: 0, max: 0 });
      echo.cancellations.push({ runs: draft.marked(b) });
      this.watched.set(key, draft.marked(echo));
    }
    return this.watched.get(key)!;
  }
}
