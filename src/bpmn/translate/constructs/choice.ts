/** Picking among branches. Each letter has a point of its own, and the points of one choice fall in one instant. */
import type { Control, ModelElement } from '../../model.js';
import { STOP } from '../../translation.js';
import type { Point, Token } from '../draft/draft.js';
import { ALWAYS, NEVER, type Runs } from '../draft/logic.js';
import { newPoint, type Frame } from '../frame.js';

export interface Option {
  element: ModelElement;
  /** The runs in which it can be picked. Default: all. */
  open?: Runs;
}

/** The option that no element stands for: a loop marker or an ad-hoc sub-process stops, or skips an activity. */
export const nothingMore = ({ id }: ModelElement): Option => ({ element: { id: `${id}${STOP}`, name: 'no more' } });

class Chain {
  private readonly points: Point[] = [];
  point: Point;

  constructor(
    private readonly frame: Frame,
    at: Token,
    private readonly element: ModelElement,
    private readonly by: Control,
  ) {
    this.point = at.point;
  }

  /** One more letter, asked in these runs. Returns where it is true. */
  ask(runs: Runs): Runs {
    const { frame, element, point, by } = this;
    if (point.choice !== undefined || (by === 'agent' && point.endsLink)) {
      this.point = newPoint(frame, element, runs, 'choice');
      frame.draft.order({ point, runs }, this.point, { element: element.id, role: 'order' }, { max: 0 });
    }
    this.points.push(this.point);
    return frame.draft.choice(this.point, by === 'agent' ? 'decides' : 'observes');
  }

  close(options: Option[], tokens: Token[]): Token[] {
    const { frame, element, by, points } = this;
    const branches = options.map(({ element }, index) => ({ element, runs: tokens[index].runs }));
    if (points.length > 0)
      frame.trace.choices.push({ element, by, points, branches: branches.filter(({ runs }) => runs !== NEVER) });
    return tokens;
  }
}

/** A token for each option, in the runs that pick it. One is picked wherever one is open. */
export function chooseOne(frame: Frame, at: Token, element: ModelElement, by: Control, options: Option[]): Token[] {
  const { logic } = frame;
  const later = options.map(() => NEVER);
  for (let index = options.length - 1; index > 0; index--)
    later[index - 1] = logic.or(later[index], options[index].open ?? ALWAYS);

  const chain = new Chain(frame, at, element, by);
  let rest = at.runs;
  const tokens = options.map(({ open = ALWAYS }, index) => {
    let runs = logic.and(rest, open);
    if (logic.overlap(runs, later[index])) runs = logic.without(runs, logic.without(later[index], chain.ask(rest)));
    rest = logic.without(rest, runs);
    return { point: chain.point, runs };
  });
  return chain.close(options, tokens);
}

/**
 * A token for each option, of which any set is picked. If `last` is `otherwise`, the last option stands for picking none
 * of the others; if it is `needed`, it can go with them and is picked in any case without them.
 */
export function chooseSome(
  frame: Frame,
  at: Token,
  element: ModelElement,
  by: Control,
  options: Option[],
  last?: 'otherwise' | 'needed',
): Token[] {
  const { logic } = frame;
  const chain = new Chain(frame, at, element, by);
  let some = NEVER;
  const picks = options.map((_, index) => {
    if (!last || index < options.length - 1) {
      const picked = chain.ask(at.runs);
      some = logic.or(some, picked);
      return picked;
    }
    return logic.not(last === 'needed' && some !== NEVER ? logic.without(some, chain.ask(at.runs)) : some);
  });
  const tokens = picks.map((picked) => ({ point: chain.point, runs: logic.and(at.runs, picked) }));
  return chain.close(options, tokens);
}
