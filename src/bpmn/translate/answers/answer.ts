/** An answer is one passing of a node that picks among flows. Later gateways may depend on it. */
import type { Bdd, Runs } from '../draft/bdd.js';
import type { Token } from '../draft/draft.js';
import type { UnrolledEdge } from '../graph/unroll.js';
import { roundsIn, type Place } from '../place.js';
import type { Departure } from '../scopes/traversal.js';

/** Its token is the one that has come to the node. */
export interface Answer extends Token {
  place: Place;
  departures: Departure[];
}

/**
 * The branches that lead round a loop once too often because a later gateway has to follow them. They are left out like
 * any other such branch. That shows only at the later gateway, so the unit is translated anew when one is found.
 */
export class BranchesPastLoopBound {
  count = 0;
  private readonly rounds = new Map<UnrolledEdge, Set<string>>();

  /** `runs` are those in which the gateway at `place` cannot help going round too often. */
  addCauses(bdd: Bdd, place: Place, answers: Answer[], runs: Runs): void {
    // An answer from outside the loop would have it go round for ever, and that must not be left out in silence.
    const inside = answers.filter((answer) => roundsIn(place).every(([loop, name]) => answer.place.get(loop) === name));
    for (const answer of inside)
      for (const [edge, token] of answer.departures) {
        if (!bdd.within(token.runs, runs) || this.has(edge, answer.place)) continue;
        this.rounds.set(edge, (this.rounds.get(edge) ?? new Set<string>()).add(nameOf(answer.place)));
        this.count++;
      }
  }

  /** `known`, with those of the edges that have been found here. */
  among(edges: UnrolledEdge[], place: Place, known: ReadonlySet<UnrolledEdge>): ReadonlySet<UnrolledEdge> {
    return this.count === 0 ? known : new Set(edges.filter((edge) => known.has(edge) || this.has(edge, place)));
  }

  private has(edge: UnrolledEdge, place: Place): boolean {
    return this.rounds.get(edge)?.has(nameOf(place)) ?? false;
  }
}

const nameOf = (place: Place): string =>
  roundsIn(place)
    .map(([, name]) => name)
    .join(';');
