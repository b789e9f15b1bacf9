/**
 * The order in which times and letters can be eliminated: each only after all that depend on it. The letters of a race
 * depend on each other, so they get one further step before them, in which they are tied to the times.
 */
import { closedComponent } from '../../engines/hytn/component.js';
import { choiceLetter, isMark, markLetter, pointOfLetter, type Game } from './game.js';
import { EVERYWHERE, type Bdd } from './run-sets.js';

export type Variable = { kind: 'time'; point: number } | { kind: 'letter'; point: number; letter: number };

/** `variables` depend on each other in a circle, or are a single letter that says whether a point occurs. */
export type Step = Variable | { kind: 'race'; point: number; variables: Variable[] };

/** For each step, those that have to wait for it. */
export type Precedence = Map<Step, Set<Step>>;

export function precedenceOf(game: Game): Precedence {
  const { sets, points } = game;
  const times = points.map((_, point): Variable => ({ kind: 'time', point }));
  const letters = new Map<number, Variable>();
  points.forEach(({ choice, occurs }, point) => {
    for (const letter of [choice ? choiceLetter(point) : [], occurs !== EVERYWHERE ? markLetter(point) : []].flat())
      letters.set(letter, { kind: 'letter', point, letter });
  });
  const readBy = (items: { runs: Bdd }[]): Variable[] =>
    items.flatMap(({ runs }) => [...sets.lettersOf(runs)].flatMap((letter) => letters.get(letter) ?? []));

  const precedence: Precedence = new Map();
  points.forEach(({ waits }, point) =>
    precedence.set(times[point], new Set([...waits.map(({ from }) => times[from]), ...readBy(waits)])),
  );
  const cancellers = new Map<Step, Variable[]>();
  for (const [letter, variable] of letters) {
    const { callOffs } = points[pointOfLetter(letter)];
    precedence.set(variable, new Set([times[variable.point]]));
    if (isMark(letter))
      cancellers.set(variable, [
        ...callOffs.flatMap(({ after }) => after.map((canceller) => times[canceller])),
        ...readBy(callOffs),
      ]);
  }
  if (cancellers.size > 0) addRaces(precedence, cancellers);
  return precedence;
}

function addRaces(precedence: Precedence, cancellers: Map<Step, Variable[]>): void {
  const variables = [...precedence.keys()] as Variable[];
  const readBy = (variable: Step): Step[] => [...precedence.get(variable)!, ...(cancellers.get(variable) ?? [])];
  const raceOf = new Map<Step, Step>();
  const races = new Map<Step, Set<Step>>();
  for (const members of componentsOf(variables, readBy).filter((component) =>
    component.some((member) => cancellers.has(member)),
  )) {
    const race: Step = { kind: 'race', point: Math.max(...members.map(({ point }) => point)), variables: members };
    races.set(race, new Set([...members, ...members.flatMap(readBy)]));
    for (const member of members) raceOf.set(member, race);
  }
  for (const [race, read] of races) precedence.set(race, read);
  for (const [step, read] of precedence)
    for (const race of [...read].flatMap((variable) => raceOf.get(variable) ?? []))
      if (race !== step && race !== raceOf.get(step)) read.add(race);
}

/** The strongly connected components. */
function componentsOf(variables: Variable[], readBy: (variable: Step) => Step[]): Variable[][] {
  const sorted = variables.toSorted((a, b) => a.point - b.point);
  const numbers = new Map<Step, number>(sorted.map((variable, number) => [variable, number]));
  const arcs = sorted.map((variable) => readBy(variable).map((other) => numbers.get(other)!));
  const done = new Set<number>();
  const components: Variable[][] = [];
  for (const start of sorted.keys())
    while (!done.has(start)) {
      const members = closedComponent(start, (node) => arcs[node].filter((other) => !done.has(other)))!;
      for (const member of members) done.add(member);
      components.push(members.map((member) => sorted[member]));
    }
  return components;
}
