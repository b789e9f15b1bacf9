/** Which of two points comes first: from the flow where that settles it, and otherwise by watching the run. */
import type { Draft, Point, Token } from './draft.js';
import { ALWAYS, NEVER, type Runs } from './logic.js';

/** What a point waits for, directly or not. It looks only as far back as it is asked to. */
export class Past {
  private readonly awaited: Map<Point, Runs>;
  private next: number;

  constructor(
    private readonly draft: Draft,
    point: Point,
  ) {
    this.awaited = new Map([[point, ALWAYS]]);
    this.next = point.index;
  }

  /** The runs in which it waits for that point. */
  runsWith(point: Point): Runs {
    const { logic, points } = this.draft;
    for (; this.next > point.index; this.next--) {
      const runs = this.awaited.get(points[this.next]);
      if (!runs) continue;
      for (const wait of points[this.next].waits)
        this.awaited.set(wait.point, logic.or(this.awaited.get(wait.point) ?? NEVER, logic.and(runs, wait.runs)));
    }
    return this.awaited.get(point) ?? NEVER;
  }
}

export class Sequence {
  /** The pairs of points whose order only the run can tell. */
  readonly compared: { points: [Point, Point]; runs: Runs }[] = [];
  private readonly pasts = new Map<Point, Past>();
  private readonly watched = new Map<string, Runs>();

  constructor(private readonly draft: Draft) {}

  /** Of the runs that hold both, those in which `a` comes first. In one instant, the environment may say either. */
  earlier(a: Token, b: Token): Runs {
    const { logic } = this.draft;
    const both = logic.and(a.runs, b.runs);
    if (both === NEVER || a.point === b.point) return NEVER;
    if (a.point.index > b.point.index) return logic.without(both, this.earlier(b, a));
    if (this.leadsTo(a, b)) return both;
    this.compared.push({ points: [a.point, b.point], runs: both });
    return logic.and(both, this.watch(a.point, b.point));
  }

  /** Whether `b` is `a` or waits for it, in all the runs that hold both. */
  leadsTo(a: Token, b: Token): boolean {
    const { logic } = this.draft;
    if (a.point.index > b.point.index) return false;
    if (!this.pasts.has(b.point)) this.pasts.set(b.point, new Past(this.draft, b.point));
    return logic.within(logic.and(a.runs, b.runs), this.pasts.get(b.point)!.runsWith(a.point));
  }

  /** Each token in the runs in which it is the first, or the last, of them all. */
  outermost<T extends Token>(tokens: readonly T[], which: 'first' | 'last'): T[] {
    const { logic } = this.draft;
    return tokens.flatMap((token) => {
      let { runs } = token;
      for (const other of tokens) {
        if (runs === NEVER) return [];
        const rest = { point: token.point, runs };
        runs = logic.without(runs, which === 'first' ? this.earlier(other, rest) : this.earlier(rest, other));
      }
      return runs === NEVER ? [] : [{ ...token, runs }];
    });
  }

  /** An echo follows `a` at once, unless `b` has occurred. */
  private watch(a: Point, b: Point): Runs {
    const { draft } = this;
    const key = `${a.index} ${b.index}`;
    if (!this.watched.has(key)) {
      const echo = draft.point(a.element, NEVER, 'echo');
      draft.link(a, echo, { element: a.element, role: 'order' }, { min: 0, max: 0 });
      echo.cuts.push({ runs: draft.marked(b) });
      this.watched.set(key, draft.marked(echo));
    }
    return this.watched.get(key)!;
  }
}
