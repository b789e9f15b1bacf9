/** Several ways for one thing to end. The first to occur calls its victims off, and the marks tell which it was. */
import type { Point, Token } from '../draft/draft.js';
import { NEVER, type Runs } from '../draft/logic.js';
import type { Frame } from '../frame.js';

export interface Rival extends Token {
  /** Whether it is bound to occur in its runs, unless it is beaten. */
  certain: boolean;
  victims: Point[];
  /** Whether its point occurs in none but its runs, so that the mark says all. */
  guarded?: boolean;
}

/**
 * Each rival in the runs that it wins, and the runs that none does. The last that is bound to occur wins by the others'
 * not occurring, so the winners add up to the runs of `start` with no word of marks.
 */
export function settle<R extends Rival>(frame: Frame, start: Token, rivals: R[]): { winners: R[]; undecided: Runs } {
  const { draft, logic } = frame;
  for (const { point, runs, victims, guarded } of rivals) {
    const others = victims.filter((victim) => victim !== point);
    if (others.length === 0) continue;
    const marked = draft.marked(point);
    // The runs that lead to the race are left out: where they fail, nothing in it matters.
    const cut = { runs: guarded ? marked : logic.and(logic.given(runs, start.runs), marked) };
    for (const victim of others) victim.cuts.push(cut);
  }

  const order = [...rivals.filter(({ certain }) => !certain), ...rivals.filter(({ certain }) => certain)];
  const later = order.map(() => NEVER);
  for (let index = order.length - 1; index > 0; index--) later[index - 1] = logic.or(later[index], order[index].runs);
  let undecided = start.runs;
  const winners = order.flatMap((rival, index) => {
    let runs = logic.and(undecided, rival.runs);
    const contested = rival.certain ? logic.and(runs, later[index]) : runs;
    if (contested !== NEVER) runs = logic.without(runs, logic.without(contested, draft.marked(rival.point)));
    undecided = logic.without(undecided, runs);
    return runs === NEVER ? [] : [{ ...rival, runs }];
  });
  return { winners, undecided };
}
