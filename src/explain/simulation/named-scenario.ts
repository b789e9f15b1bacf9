/** A scenario from settings as people type them: `Bleeding risk?=unclear`, `CT scan=25 min`. */
import { readDuration } from '../../bpmn/time/duration.js';
import { quotedExactly } from '../../common/quoted.js';
import { didYouMean } from '../../common/spelling.js';
import type { Scenario } from '../../check/findings.js';
import { ScenarioError } from '../runs/scenario-error.js';
import type { Uncertainties } from '../runs/scenario.js';

/** Each is `NAME=VALUE`. Settings of one element are for its rounds, in order. */
export interface ScenarioSettings {
  outcomes: string[];
  durations: string[];
}

interface Named {
  element: string;
  name: string;
}

const MAX_LISTED = 8;

const spelling = (text: string): string =>
  text
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase()
    .replace(/\s*\?$/, '');

/** An id wins over a name. */
function matching<T extends Named>(text: string, items: T[]): T[] {
  const byId = items.filter(({ element }) => element === text.trim());
  return byId.length > 0 ? byId : items.filter(({ name }) => spelling(name) === spelling(text));
}

function only<T extends Named>(text: string, items: T[], what: string): T {
  const found = matching(text, items);
  if (found.length === 1) return found[0];
  const sought = quotedExactly(text.trim());
  if (found.length > 1)
    throw new ScenarioError(
      `${sought} names more than one ${what}. Give its id: ${found.map(({ element }) => element).join(', ')}.`,
    );
  const names = items
    .slice(0, MAX_LISTED)
    .map(({ element, name }) => quotedExactly(name.includes('"') ? element : name));
  const choice =
    items.length === 0
      ? 'There is none.'
      : `Choose from ${names.join(', ')}${items.length > MAX_LISTED ? ' and others' : ''}.`;
  throw new ScenarioError(
    `${sought} is no ${what}. ${didYouMean(
      text,
      items.flatMap(({ element, name }) => [name, element]),
      choice,
    )}`,
  );
}

/** Names may hold `=` themselves, so the setting is cut where its left side names something. */
export function splitSetting<T extends Named>(setting: string, items: T[], what: string): [item: T, value: string] {
  const cuts = [...setting.matchAll(/=/g)].map(({ index }) => index);
  if (cuts.length === 0) throw new ScenarioError(`${quotedExactly(setting)} has no "=". Write it as NAME=VALUE.`);
  const cut = cuts.find((at) => matching(setting.slice(0, at), items).length > 0) ?? cuts.at(-1)!;
  return [only(setting.slice(0, cut), items, what), setting.slice(cut + 1).trim()];
}

/** The duration that `shortest`, `longest` or `never` stands for; nothing for any other text. */
export function extremeOf(text: string, { min, max }: { min: number; max?: number }): number | null | undefined {
  if (text === 'shortest') return min;
  return text === 'longest' ? (max ?? null) : text === 'never' ? null : undefined;
}

export function scenarioFrom(settings: ScenarioSettings, known: Uncertainties): Scenario {
  const outcomes = new Map<string, (string | string[])[]>();
  for (const setting of settings.outcomes) {
    const [{ element, name, several, branches }, value] = splitSetting(
      setting,
      known.outcomes,
      'gateway that the environment controls',
    );
    const wanted =
      several && matching(value, branches).length === 0 ? value.split('+').filter((part) => part.trim()) : [value];
    const taken = wanted.map((text) => only(text, branches, `branch of ${quotedExactly(name)}`).element);
    outcomes.set(element, [...(outcomes.get(element) ?? []), several ? taken : taken[0]]);
  }
  const durations = new Map<string, (number | null)[]>();
  for (const setting of settings.durations) {
    const [item, value] = splitSetting(setting, known.durations, 'task or event of uncertain duration');
    const extreme = extremeOf(value, item);
    const read = extreme === undefined ? readDuration(value) : { milliseconds: extreme };
    if ('problem' in read) throw new ScenarioError(`${quotedExactly(value)} ${read.problem}`);
    if ('inWorkingDays' in read && read.inWorkingDays && !(item.maxCalendar ?? item.minCalendar)?.countsDays)
      throw new ScenarioError(`${quotedExactly(item.name)} is not timed in working days. Give its time in hours.`);
    durations.set(item.element, [...(durations.get(item.element) ?? []), read.milliseconds]);
  }
  return { outcomes: Object.fromEntries(outcomes), durations: Object.fromEntries(durations) };
}
