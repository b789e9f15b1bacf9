/** Adds the waits that the rules of the game imply, so that a point can occur exactly when all of its waits are over. */
import { Ancestry } from './ancestry.js';
import { NO_TIME, type CallOff, type Game, type Wait } from './game.js';
import { EVERYWHERE, NOWHERE, type Bdd } from './run-sets.js';

/** `ancestry` is that of the stated waits. */
export function completeWaits(game: Game, ancestry: Ancestry): void {
  game.points.forEach((point, number) => {
    if (!point.endsLink) point.waits = withoutVoidWaits(game, ancestry, number);
  });
  addWaitsForStart(game);
  addWaitsForLetters(game, new Ancestry(game));
}

/** Where the point that it waits for is called off, and it is not, a point waits only until that is known. */
function withoutVoidWaits(game: Game, ancestry: Ancestry, point: number): Wait[] {
  const { sets, points } = game;
  const sparesIt = (callOff: CallOff): boolean =>
    !points[point].callOffs.includes(callOff) &&
    !callOff.after.some((canceller) => ancestry.mayLeadTo(point, canceller));
  return points[point].waits.flatMap((wait) => {
    const causes = points[wait.from].callOffs.filter(sparesIt);
    const isVoid = sets.without(sets.and(wait.runs, sets.anyOf(causes)), points[wait.from].occurs);
    if (isVoid === NOWHERE) return wait;
    const waits = [{ ...wait, runs: sets.without(wait.runs, isVoid) }];
    let earlier = NOWHERE;
    for (const { runs, after } of causes) {
      const off = sets.and(isVoid, runs);
      // Of two causes, the earlier would do.
      if (sets.overlap(off, earlier)) markInexact(game, sets.and(off, earlier));
      earlier = sets.or(earlier, off);
      for (const from of after) waits.push(...waitFor(game, from, point, off, wait));
    }
    return waits.filter(({ runs }) => runs !== NOWHERE);
  });
}

/** Where a point waits for nothing else, it waits for the start of the case. */
function addWaitsForStart({ sets, points }: Game): void {
  for (const { waits } of points.slice(1)) {
    const runs = sets.without(EVERYWHERE, sets.anyOf(waits));
    if (runs !== NOWHERE) waits.push({ from: 0, runs, min: NO_TIME, sources: 0n });
  }
}

/** A point with several waits also has to learn which of them do not apply. Nearly always, the others tell it that. */
function addWaitsForLetters(game: Game, ancestry: Ancestry): void {
  const { sets, points } = game;
  points.forEach(({ waits }, point) => {
    const stated = waits.filter(({ sources }) => sources !== 0n);
    if (stated.length < 2) return;
    const passed = sets.anyOf(stated);
    for (const wait of stated)
      for (const { from, runs } of ancestry.unknownAt(point, wait.runs, sets.without(passed, wait.runs))) {
        waits.push(...waitFor(game, from, point, runs, wait));
        // Another letter might tell sooner.
        markInexact(game, runs);
      }
  });
}

/** A wait on behalf of another one. There is none for a point that comes later in the order of the game. */
function waitFor(game: Game, from: number, point: number, runs: Bdd, { sources }: Wait): Wait[] {
  if (from < point) return [{ from, runs, min: NO_TIME, sources }];
  if (from > point) game.unfollowed = game.sets.or(game.unfollowed, runs);
  return [];
}

function markInexact(game: Game, runs: Bdd): void {
  game.inexact = game.sets.or(game.inexact, runs);
}
