/** Converts between scenarios, which speak of elements, and the moves of a network's environment. */
import type { TimeRange } from '../../bpmn/model.js';
import { calendarsOf } from '../../bpmn/time/range.js';
import type { Choice, Unit } from '../../bpmn/translation.js';
import { readMoment } from '../../calendar/moments.js';
import type { CheckedModel } from '../../check/checked-model.js';
import type { Scenario } from '../../check/findings.js';
import { plainText, rangeInWords, say } from '../../check/words/sentence.js';
import { calendarOfBound, countsTicks } from '../../network/bound-calendars.js';
import type { ContingentLink } from '../../network/network.js';
import { Branches, roundsOf, type Taken } from './branches.js';
import type { Moves } from './player.js';
import { ScenarioError } from './scenario-error.js';

/** What a user may set in a scenario. */
export interface Uncertainties {
  outcomes: { element: string; name: string; several: boolean; branches: { element: string; name: string }[] }[];
  /** Without `max`, an event that need not come. */
  durations: (TimeRange & { element: string; name: string; min: number })[];
}

const choicesOf = ({ choices }: Unit): Map<string, Choice[]> =>
  roundsOf(choices.filter(({ by, branches }) => by === 'environment' && branches.length > 1));

const linksOf = ({ network }: Unit): Map<string, ContingentLink[]> =>
  roundsOf(network.contingentLinks.filter((link) => link.min !== link.max && !countsTicks(network, link)));

export function uncertaintiesOf({ units, catalog }: CheckedModel): Uncertainties {
  const outcomes = units.flatMap(({ unit }) => {
    const ways = new Branches(unit);
    return [...choicesOf(unit)].map(([element, rounds]) => {
      const ids = rounds.flatMap(({ branches }) => branches.map((branch) => branch.element));
      const branches = catalog.inFileOrder(element, ids).map((id) => ({ element: id, name: catalog.branch(id).text }));
      return {
        element,
        name: catalog.label(element),
        several: rounds.some((choice) => ways.takesSeveral(choice)),
        branches,
      };
    });
  });
  const durations = units.flatMap(({ unit }) =>
    [...linksOf(unit)].map(([element, [link]]) => ({
      element,
      name: catalog.label(element),
      min: link.min,
      ...(link.max !== undefined && { max: link.max }),
      ...calendarsOf({
        minCalendar: calendarOfBound(unit.network, link, 'min'),
        maxCalendar: calendarOfBound(unit.network, link, 'max'),
      }),
    })),
  );
  return { outcomes, durations };
}

/** Throws a `ScenarioError` unless every entry is something that the environment can do. */
export function checkScenario(checked: CheckedModel, { outcomes = {}, durations = {} }: Partial<Scenario>): void {
  const { catalog } = checked;
  const known = uncertaintiesOf(checked);
  const refuse = (element: string, why: string): never => {
    throw new ScenarioError(
      plainText(say`${catalog.part(element)} ${catalog.get(element) ? why : 'is not in the model.'}`),
    );
  };
  for (const [element, given] of Object.entries(outcomes)) {
    const { branches, several } =
      known.outcomes.find((item) => item.element === element) ??
      refuse(element, 'has no outcome that the environment picks.');
    const names = branches.map(({ name }) => `"${name}"`).join(', ');
    const rounds = [given].flat().map((round) => [round].flat());
    const unexpected = rounds.flat().find((id) => !branches.some((branch) => branch.element === id));
    if (unexpected !== undefined) refuse(element, `has no branch "${unexpected}". Its branches are ${names}.`);
    if (!several && rounds.some((round) => round.length !== 1)) refuse(element, `takes one branch: ${names}.`);
    if (several && !rounds.every((round) => canTake(checked, element, round)))
      refuse(
        element,
        'cannot take just these branches. It takes at least one, its default flow only alone, and only what its conditions allow.',
      );
  }
  for (const [element, given] of Object.entries(durations)) {
    const range =
      known.durations.find((item) => item.element === element) ??
      refuse(element, 'has no duration that the environment picks.');
    const { min, max } = range;
    const fits = (took: number | null): boolean =>
      took === null ? max === undefined : Number.isSafeInteger(took) && took >= min && took <= (max ?? Infinity);
    if (![given].flat().every(fits))
      refuse(element, `takes ${plainText(rangeInWords(range))}. Give a time in that range.`);
  }
}

/** The moment of a start that is given as text. Throws a `ScenarioError` if it cannot be read. */
export function momentOfStart(start: string | undefined): number | undefined {
  const moment = start === undefined ? undefined : readMoment(String(start));
  if (typeof moment === 'object') throw new ScenarioError(moment.problem);
  return moment;
}

function canTake({ units }: CheckedModel, element: string, taken: string[]): boolean {
  return units.some(({ unit }) =>
    choicesOf(unit)
      .get(element)
      ?.some((choice) => new Branches(unit).valuesOpening(choice, [...new Set(taken)])),
  );
}

function inRound<T>(entries: Record<string, T | T[]>, element: string, round: number): T | undefined {
  if (!Object.hasOwn(entries, element)) return undefined;
  const list = Array.isArray(entries[element]) ? (entries[element] as T[]) : [entries[element] as T];
  return list[Math.min(round, list.length - 1)];
}

/** The moves that a checked scenario sets in one unit. A branch that a round does not have leaves that round open. */
export function movesIn(unit: Unit, { outcomes = {}, durations = {} }: Partial<Scenario>): Moves {
  const moves: Moves = { outcomes: new Map(), durations: new Map() };
  const branches = new Branches(unit);
  for (const [element, rounds] of choicesOf(unit))
    rounds.forEach((choice, round) => {
      const wanted = inRound<string | string[]>(outcomes, element, round);
      if (wanted === undefined) return;
      const taken = [...new Set([wanted].flat())];
      const values =
        branches.valuesFor(choice, taken) ??
        branches.valuesFor(choice, taken, moves.outcomes) ??
        branches.valuesOpening(choice, taken, moves.outcomes);
      values?.forEach((value, letter) => moves.outcomes.set(letter, value));
    });
  for (const [element, rounds] of linksOf(unit))
    rounds.forEach(({ to }, round) => {
      const took = inRound(durations, element, round);
      if (took !== undefined) moves.durations.set(to, took);
    });
  return moves;
}

/** The gateways that went another way than the scenario says, because earlier answers had closed that branch. */
export function overruledIn(unit: Unit, taken: Taken[], { outcomes = {} }: Partial<Scenario>): Taken[] {
  const rounds = choicesOf(unit);
  return taken.filter(({ choice, branches }) => {
    const round = rounds.get(choice.element)?.indexOf(choice) ?? -1;
    const wanted = round < 0 ? [] : [inRound<string | string[]>(outcomes, choice.element, round) ?? []].flat();
    return wanted.some((id) => !branches.includes(id) && choice.branches.some(({ element }) => element === id));
  });
}

export function scenarioOf(unit: Unit, taken: Taken[], durations: ReadonlyMap<string, number | null>): Scenario {
  const branchesAt = new Map(
    taken.map(({ choice, branches }) => [choice, branches.length === 1 ? branches[0] : branches]),
  );
  return {
    outcomes: byElement(choicesOf(unit), (choice) => branchesAt.get(choice)) as Scenario['outcomes'],
    durations: byElement(linksOf(unit), ({ to }) => durations.get(to)),
  };
}

/** A round without a value is one that does not matter, and gets that of the next. */
function byElement<T, V>(rounds: Map<string, T[]>, valueOf: (item: T) => V | undefined): Record<string, V | V[]> {
  const entries = [...rounds].flatMap(([element, items]) => {
    const values: V[] = [];
    for (const value of items.map(valueOf).reverse())
      if (value !== undefined || values.length > 0) values.unshift(value === undefined ? values[0] : value);
    while (values.length > 1 && values.at(-1) === values.at(-2)) values.pop();
    if (values.length === 0) return [];
    return [[element, values.length === 1 && !Array.isArray(values[0]) ? values[0] : values]];
  });
  return Object.fromEntries(entries);
}
