/**
 * The letter that says whether a point occurs is treated as the environment's choice, which has to agree with the times:
 * a point occurs if it comes no later than whatever calls it off, and is called off if something comes no later than it.
 */
import { shift } from '../../engines/monotone/monotone.js';
import type { Ancestry } from './ancestry.js';
import type { CallOff } from './game.js';
import type { Bdd } from './run-sets.js';
import type { Stage } from './stage.js';
import { TRUE, type Term } from './term.js';

/** The cases in which the point's letter agrees with the times. Those for one value of the letter may overlap. */
export function agreementsOf(stage: Stage, ancestry: Ancestry, point: number): Term[] {
  const { game, algebra } = stage;
  const { occurs, callOffs } = game.points[point];
  let comesFirst = [algebra.inRuns(TRUE, occurs)];
  for (const callOff of callOffs) {
    const cases = [algebra.inRuns(TRUE, game.sets.not(callOff.runs)), ...precedes(stage, ancestry, point, callOff)];
    comesFirst = comesFirst.flatMap((term) => cases.flatMap((other) => algebra.and(term, other) ?? []));
  }
  const comesTooLate = callOffs.flatMap(({ runs, after }) =>
    after.reduce(
      (terms, canceller) => {
        const isIndependent = game.sets.not(ancestry.leadsTo(point, canceller));
        return terms.flatMap((term) => inOrder(stage, algebra.inRuns(term, isIndependent), canceller, point));
      },
      [algebra.inRuns(TRUE, game.sets.without(runs, occurs))],
    ),
  );
  return [...comesFirst, ...comesTooLate].filter((term) => term !== undefined);
}

/**
 * The cases of the term in which `first` comes before `second`. Within one instant, the links that were running end
 * before the agent moves. Its own moves are taken in the order of the points, although another order might do better.
 */
function inOrder(
  { game, algebra }: Stage,
  term: Term | undefined,
  first: number,
  second: number,
): (Term | undefined)[] {
  const { points } = game;
  const by = (least: number, some = term): Term | undefined => algebra.atLeast(some, second, first, shift(least));
  const [ofFirst, ofSecond] = [first, second].map((point) => points[point].endsLink);
  // A link that can take no time may have been started by a move of the same instant.
  const wasRunning = (point: number): boolean => points[point].endsLink && points[point].waits[0].min.amount > 0;
  if (!term || wasRunning(first) || (ofFirst && ofSecond)) return [by(0)];
  const canTie = ofFirst || (ofSecond ? !wasRunning(second) : first < second);
  return [by(1), canTie ? by(0, { ...term, isExact: false }) : undefined];
}

/** The cases in which the call-off holds, but becomes known only after the point has occurred. */
function precedes(stage: Stage, ancestry: Ancestry, point: number, { runs, after }: CallOff): (Term | undefined)[] {
  const { game, algebra } = stage;
  const { sets } = game;
  return after.flatMap((canceller) => {
    // Of two points that call each other off, only one occurs, even in a tie.
    const mutual = sets.anyOf(
      game.points[canceller].callOffs.filter(({ after }) => after.length === 1 && after[0] === point),
    );
    const term = algebra.inRuns(TRUE, sets.without(runs, sets.or(mutual, ancestry.leadsTo(canceller, point))));
    const awaits = ancestry.leadsTo(point, canceller);
    return [
      ...inOrder(stage, algebra.inRuns(term, sets.not(awaits)), point, canceller),
      ...precedesAwaitingCanceller(stage, ancestry, point, canceller, algebra.inRuns(term, awaits), awaits),
    ];
  });
}

/**
 * The end of a scope waits for an event sub-process that has started, and calls off one that has not. That the event
 * comes before the end says nothing then. It has to come before the end that the scope would have without it.
 */
function precedesAwaitingCanceller(
  { game, timeline, algebra }: Stage,
  ancestry: Ancestry,
  point: number,
  canceller: number,
  term: Term | undefined,
  awaits: Bdd,
): (Term | undefined)[] {
  const { sets, points } = game;
  const callsOff = (winner: number, loser: number): boolean =>
    points[loser].callOffs.some(({ after }) => after.includes(winner));
  // If another point takes its place on the way to the canceller, the canceller comes no sooner without it.
  const hasStandIn = points[point].callOffs.some(({ after }) =>
    after.some((other) => other !== canceller && callsOff(point, other) && ancestry.mayLeadTo(other, canceller)),
  );
  if (!term || hasStandIn || !sets.within(awaits, points[point].occurs)) return [term];
  const isOtherEvent = (other: number): boolean => !ancestry.mayLeadTo(other, point) && callsOff(canceller, other);
  const otherEvents = [...points.keys()].filter(isOtherEvent);
  return points[canceller].waits
    .filter(({ from }) => !ancestry.mayLeadTo(point, from))
    .map((wait) => {
      // Two events could each come during the other's work, and neither before the scope would have ended.
      const isExact = !otherEvents.some((other) => ancestry.mayLeadTo(other, wait.from));
      return algebra.atMost(algebra.inRuns({ ...term, isExact }, wait.runs), point, wait.from, timeline.earliest(wait));
    });
}
