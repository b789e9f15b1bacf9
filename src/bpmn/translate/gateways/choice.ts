/**
 * Encodes a choice among branches as Boolean letters, which the agent decides or observes. A time-point carries at most
 * one such letter, so a choice among many branches is a chain of points that fall in one instant.
 */
import type { Control, ModelElement } from '../../model.js';
import { STOP, type Selection } from '../../translation.js';
import type { BranchCase } from '../answers/guards.js';
import type { TranslationContext } from '../context.js';
import { ALWAYS, NEVER, type Runs } from '../draft/bdd.js';
import type { DraftPoint, Token } from '../draft/draft.js';
import { pointAtOnce } from '../time-points.js';

export interface BranchOption {
  element: ModelElement;
  /** The runs in which it can be picked. Default: all. */
  open?: Runs;
}

/** The option that no element stands for: a loop marker or an ad-hoc sub-process stops, or skips an activity. */
export const stopOption = ({ id }: ModelElement): BranchOption => ({
  element: { id: `${id}${STOP}`, name: 'no more' },
});

class LetterChain {
  private readonly points: DraftPoint[] = [];
  private readonly asked: number[] = [];
  point: DraftPoint;

  constructor(
    private readonly context: TranslationContext,
    at: Token,
    private readonly element: ModelElement,
    private readonly by: Control,
  ) {
    this.point = at.point;
  }

  /** One more letter, asked in these runs about the option at this position. Returns where it is true. */
  ask(runs: Runs, option: number): Runs {
    const { context, element, point, by } = this;
    if (point.choice !== undefined || (by === 'agent' && point.endsLink))
      this.point = pointAtOnce(context, { point, runs }, element, 'choice');
    this.points.push(this.point);
    this.asked.push(option);
    return context.draft.choice(this.point, by === 'agent' ? 'decides' : 'observes');
  }

  /** Records the choice in the trace, and returns the tokens. */
  close(options: BranchOption[], tokens: Token[], takes: Selection['takes']): Token[] {
    const { context, element, by, points, asked } = this;
    const branches = options.map(({ element }, index) => ({ element, runs: tokens[index].runs }));
    const selection = { takes, options: options.map(({ element }) => element.id), asked };
    const possible = branches.filter(({ runs }) => runs !== NEVER);
    if (points.length > 0) context.trace.choices.push({ element, by, points, branches: possible, selection });
    return tokens;
  }
}

/** A token for each option, in the runs that pick it. One is picked wherever one is open. */
export function chooseOne(
  context: TranslationContext,
  at: Token,
  element: ModelElement,
  by: Control,
  options: BranchOption[],
): Token[] {
  const { bdd } = context;
  // For each option, the runs in which a later one is open. Only there does it take a letter to pick it.
  const later = options.map(() => NEVER);
  for (let index = options.length - 1; index > 0; index--)
    later[index - 1] = bdd.or(later[index], options[index].open ?? ALWAYS);

  const chain = new LetterChain(context, at, element, by);
  let rest = at.runs;
  const tokens = options.map(({ open = ALWAYS }, index) => {
    let runs = bdd.and(rest, open);
    if (bdd.overlap(runs, later[index])) runs = bdd.without(runs, bdd.without(later[index], chain.ask(rest, index)));
    rest = bdd.without(rest, runs);
    return { point: chain.point, runs };
  });
  return chain.close(options, tokens, 'one');
}

/**
 * A token for each option, of which any set is picked. If `last` is `otherwise`, the last option stands for picking
 * none of the others; if it is `needed`, it can go with them and is picked in any case without them.
 */
export function chooseSome(
  context: TranslationContext,
  at: Token,
  element: ModelElement,
  by: Control,
  options: BranchOption[],
  last?: 'otherwise' | 'needed',
): Token[] {
  const { bdd } = context;
  const chain = new LetterChain(context, at, element, by);
  let some = NEVER;
  const picks = options.map((_, index) => {
    if (!last || index < options.length - 1) {
      const picked = chain.ask(at.runs, index);
      some = bdd.or(some, picked);
      return picked;
    }
    return bdd.not(last === 'needed' && some !== NEVER ? bdd.without(some, chain.ask(at.runs, index)) : some);
  });
  const tokens = picks.map((picked) => ({ point: chain.point, runs: bdd.and(at.runs, picked) }));
  return chain.close(options, tokens, last ?? 'any');
}

/**
 * Like `chooseSome`, but the set that is picked has to fit one of the cases. With `hasDefault`, the last option stands
 * for picking none of the others. A letter is asked only if an option can be both picked and left in some run.
 */
export function chooseSomeOpen(
  context: TranslationContext,
  at: Token,
  element: ModelElement,
  by: Control,
  options: BranchOption[],
  cases: BranchCase[],
  { hasDefault, mayPickNone }: { hasDefault: boolean; mayPickNone: boolean },
): Token[] {
  const { bdd } = context;
  const chain = new LetterChain(context, at, element, by);
  let [some, fitting] = [NEVER, cases];
  const picks = options.map((_, index) => {
    const ifPicked = fitting.map(({ runs, may }) => ({ runs: bdd.and(runs, may[index]) }));
    if (hasDefault && index === options.length - 1) return bdd.without(bdd.anyOf(ifPicked), some);
    const ifLeft = fitting.map(({ runs, may, must }) => {
      const hasOther = may.slice(index + 1).reduce((a, b) => bdd.or(a, b), mayPickNone ? ALWAYS : some);
      return { runs: must?.[index] ? NEVER : bdd.and(runs, hasOther) };
    });
    const [mayPick, mayLeave] = [bdd.anyOf(ifPicked), bdd.anyOf(ifLeft)];
    const left = bdd.overlap(mayPick, mayLeave) ? bdd.without(mayLeave, chain.ask(at.runs, index)) : NEVER;
    const picked = bdd.without(mayPick, left);
    some = bdd.or(some, picked);
    fitting = fitting.map((one, place) => {
      const runs = bdd.or(bdd.and(ifPicked[place].runs, picked), bdd.without(ifLeft[place].runs, picked));
      return { ...one, runs };
    });
    return picked;
  });
  const tokens = picks.map((runs) => ({ point: chain.point, runs }));
  return chain.close(options, tokens, hasDefault ? 'otherwise' : mayPickNone ? 'any' : 'needed');
}
