/**
 * The backward pass: for each state, the times from which the agent wins. It wins if it can wait until a winning move
 * of its own or the forced end of a link, and no link can end in a losing state on the way, that last instant included.
 */
import type { Budget } from '../../budget.js';
import { meet, simplified, without, type Federation } from '../../engines/dbm/federation.js';
import { guarded, includes, intersection, past, preimage, type Guard, type Zone } from '../../engines/dbm/zone.js';
import type { Move, MoveBranch, State } from './explore.js';

const BYTES_FOR_A_BOUND = 8;

export class WinningSets {
  private readonly federations = new Map<State, Federation>();

  constructor(
    states: readonly State[],
    private readonly budget: Budget,
  ) {
    let bytes = 0;
    for (const state of states.toReversed()) {
      const federation = this.solve(state);
      this.federations.set(state, federation);
      budget.hold((bytes += BYTES_FOR_A_BOUND * federation.length * state.hull.length));
    }
  }

  at(state: State): Federation {
    return this.federations.get(state) ?? [];
  }

  /** Where the agent wins if one of these branches is taken now. */
  after({ hull }: State, branches: MoveBranch[]): Federation {
    const zones: Zone[] = [];
    for (const { guards, target, sources } of branches) {
      const federation = this.at(target);
      const within = federation.length > 0 && guarded(hull, guards);
      if (!within) continue;
      this.budget.spend(20 + 3 * federation.length * hull.length);
      for (const zone of federation) {
        const before = preimage(zone, sources, within);
        if (before) zones.push(before);
      }
    }
    return simplified(zones, this.budget);
  }

  /** Where the agent wins if this move is made now. */
  afterMove(state: State, { outcomes, decides }: Move): Federation {
    const first = this.after(state, outcomes[0]);
    if (outcomes.length === 1) return first;
    const second = this.after(state, outcomes[1]);
    return decides ? [...first, ...second] : meet(first, second, this.budget);
  }

  /** Where the environment wins by ending a link now. */
  losingEnds(state: State): Federation {
    const zones = state.moves.flatMap((move) => {
      const possible = move.link && guarded(state.hull, [move.link.earliest]);
      return possible ? without([possible], this.afterMove(state, move), this.budget) : [];
    });
    return simplified(zones, this.budget);
  }

  private solve(state: State): Federation {
    const { budget } = this;
    const { hull } = state;
    if (state.final)
      return without(
        [hull],
        this.losingEnds(state).map((zone) => past(zone, hull)),
        budget,
      );
    const where = (guard: Guard | undefined): Federation => {
      const zone = guard && guarded(hull, [guard]);
      return zone ? [zone] : [];
    };
    const goals = state.moves.flatMap((move) => (move.link ? where(move.link.latest) : this.afterMove(state, move)));
    if (goals.length === 0) return [];
    const losingEnds = this.losingEnds(state);
    const zones: Zone[] = [];
    for (const goal of without(simplified(goals, budget), losingEnds, budget)) {
      budget.spend((4 + 2 * losingEnds.length) * hull.length);
      const before = past(goal, hull);
      if (zones.some((zone) => includes(zone, before))) continue;
      const cutOff = losingEnds.flatMap((zone) => {
        const between = intersection(zone, before);
        return between ? [past(between, hull)] : [];
      });
      zones.push(...without([before], cutOff, budget));
    }
    return simplified(zones, budget);
  }
}
