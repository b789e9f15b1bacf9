/** Works out, for each label that calls a point off, at which points it becomes known. */
import type { Ancestry } from './ancestry.js';
import { isMark, pointOfLetter, unsupported, type CallOff, type Game } from './game.js';
import type { LabelReader } from './labels.js';
import { EVERYWHERE, NOWHERE, type Bdd, type RunSets } from './run-sets.js';

interface Literal {
  letter: number;
  value: boolean;
}

const MAX_PATHS = 256;

export function addCallOffs(game: Game, labels: LabelReader, ancestry: Ancestry): void {
  const { sets, points } = game;
  // The points of one sub-process share their labels.
  const known = new Map<Bdd, CallOff[]>();
  const cancellersOf = (point: number): number[] =>
    labels.callOffsOf(point).flatMap((runs) => [...sets.lettersOf(runs)].filter(isMark).map(pointOfLetter));
  points.forEach(({ callOffs }, point) => {
    for (const runs of labels.callOffsOf(point)) {
      if (!known.has(runs)) known.set(runs, callOffsOf(sets, runs, ancestry, cancellersOf));
      callOffs.push(...known.get(runs)!);
    }
    const start = labels.cancellableLinkStart(point);
    if (start !== undefined) callOffs.push({ runs: sets.not(points[start].occurs), after: [] });
  });
}

/** One call-off for each set of points that can be the last to tell that the label holds. */
function callOffsOf(
  sets: RunSets,
  label: Bdd,
  ancestry: Ancestry,
  cancellersOf: (point: number) => number[],
): CallOff[] {
  const runsOf = (path: Literal[]): Bdd =>
    path.reduceRight((runs, { letter, value }) => sets.and(runs, sets.literal(letter, value)), EVERYWHERE);
  const callOffs = new Map<string, CallOff>();
  for (const path of pathsOf(sets, label)) {
    const occurring = path
      .filter(({ letter, value }) => value || !isMark(letter))
      .map(({ letter }) => pointOfLetter(letter));
    const precedesOne = (point: number): boolean => occurring.some((other) => ancestry.mayLeadTo(point, other));
    const after = [...new Set(occurring)].filter(
      (point) => !occurring.some((other) => other !== point && ancestry.mayLeadTo(point, other)),
    );
    const losers = path
      .filter(({ letter, value }) => isMark(letter) && !value)
      .map(({ letter }) => pointOfLetter(letter));
    const isNeedless = (point: number): boolean =>
      sets.within(runsOf(path.filter(({ letter }) => pointOfLetter(letter) !== point)), label);
    if (after.some(isNeedless) || losers.some((loser) => !precedesOne(loser) && !cancellersOf(loser).some(precedesOne)))
      throw unsupported('a race whose end depends on what does not happen on another branch');
    const key = after.join();
    callOffs.set(key, { after, runs: sets.or(callOffs.get(key)?.runs ?? NOWHERE, runsOf(path)) });
  }
  return [...callOffs.values()];
}

function pathsOf(sets: RunSets, runs: Bdd): Literal[][] {
  const test = sets.testOf(runs);
  if (!test) return runs === EVERYWHERE ? [[]] : [];
  const paths = [false, true].flatMap((value) =>
    pathsOf(sets, value ? test.high : test.low).map((rest) => [{ letter: test.letter, value }, ...rest]),
  );
  if (paths.length > MAX_PATHS) throw unsupported('a race that depends on so many choices');
  return paths;
}
