/** Decides which of several endings comes first. The first calls off the others, and marks tell which one it was. */
import type { TranslationContext } from '../context.js';
import { NEVER, type Runs } from '../draft/bdd.js';
import type { DraftPoint, Token } from '../draft/draft.js';

/** One way in which a race, an activity or a scope can end. */
export interface Ending extends Token {
  /** Whether it is bound to occur in its runs, unless another comes first. */
  certain: boolean;
  /** The points that no longer occur once it has. */
  callsOff: DraftPoint[];
  /** Whether its point is called off outside its runs, so that its mark alone says that it has occurred. */
  guarded?: boolean;
}

/**
 * Returns each ending in the runs in which it comes first, and the runs in which none does.
 *
 * An ending wins where its mark is true. The exception is the last certain ending of a run, which wins wherever no
 * other has. The union of the winners' runs then depends on no mark, so labels are simple again where their branches
 * merge.
 */
export function decideWinners<E extends Ending>(
  context: TranslationContext,
  start: Token,
  endings: E[],
): { winners: E[]; undecided: Runs } {
  const { draft, bdd } = context;
  for (const ending of endings) addCancellations(context, start, ending);

  const order = [...endings.filter(({ certain }) => !certain), ...endings.filter(({ certain }) => certain)];
  // For each ending, the runs that hold one that is later in this order.
  const later = order.map(() => NEVER);
  for (let index = order.length - 1; index > 0; index--) later[index - 1] = bdd.or(later[index], order[index].runs);
  let undecided = start.runs;
  const winners = order.flatMap((ending, index) => {
    let runs = bdd.and(undecided, ending.runs);
    const contested = ending.certain ? bdd.and(runs, later[index]) : runs;
    if (contested !== NEVER) runs = bdd.without(runs, bdd.without(contested, draft.marked(ending.point)));
    undecided = bdd.without(undecided, runs);
    return runs === NEVER ? [] : [{ ...ending, runs }];
  });
  return { winners, undecided };
}

function addCancellations(
  { draft, bdd }: TranslationContext,
  start: Token,
  { point, runs, callsOff, guarded }: Ending,
): void {
  const others = callsOff.filter((other) => other !== point);
  if (others.length === 0) return;
  const marked = draft.marked(point);
  // The condition does not repeat the choices that lead to the race: in runs that never get there, it does not matter.
  const cancellation = { runs: guarded ? marked : bdd.and(bdd.given(runs, start.runs), marked) };
  for (const other of others) other.cancellations.push(cancellation);
}
