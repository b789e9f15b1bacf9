/**
 * The backward pass: for each state, the times from which the agent wins. It does where waiting leads to a winning
 * move of its own or to the forced end of a link, and no link can end badly on the way, that last instant included.
 */
import type { Budget } from '../../budget.js';
import type { Branch, Move, State } from './explore.js';
import { meet, simplified, without, type Federation } from '../../engines/dbm/federation.js';
import { guarded, includes, intersection, past, preimage, type Guard, type Zone } from '../../engines/dbm/zone.js';

export class Winning {
  private readonly regions = new Map<State, Federation>();

  constructor(
    states: readonly State[],
    private readonly budget: Budget,
  ) {
    let bytes = 0;
    for (const state of states.toReversed()) {
      const region = this.solve(state);
      this.regions.set(state, region);
      budget.hold((bytes += 8 * region.length * state.hull.length));
    }
  }

  at(state: State): Federation {
    return this.regions.get(state) ?? [];
  }

  /** Where the agent wins if one of these branches is taken now. */
  after({ hull }: State, branches: Branch[]): Federation {
    const zones: Zone[] = [];
    for (const { guards, target, sources } of branches) {
      const region = this.at(target);
      const within = region.length > 0 && guarded(hull, guards);
      if (!within) continue;
      this.budget.spend(20 + 3 * region.length * hull.length);
      for (const zone of region) {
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
  danger(state: State): Federation {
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
        this.danger(state).map((zone) => past(zone, hull)),
        budget,
      );
    const where = (guard: Guard | undefined): Federation => {
      const zone = guard && guarded(hull, [guard]);
      return zone ? [zone] : [];
    };
    const goals = state.moves.flatMap((move) => (move.link ? where(move.link.latest) : this.afterMove(state, move)));
    if (goals.length === 0) return [];
    const danger = this.danger(state);
    const zones: Zone[] = [];
    for (const goal of without(simplified(goals, budget), danger, budget)) {
      budget.spend((4 + 2 * danger.length) * hull.length);
      const before = past(goal, hull);
      if (zones.some((zone) => includes(zone, before))) continue;
      const cutOff = danger.flatMap((zone) => {
        const between = intersection(zone, before);
        return between ? [past(between, hull)] : [];
      });
      zones.push(...without([before], cutOff, budget));
    }
    return simplified(zones, budget);
  }
}
