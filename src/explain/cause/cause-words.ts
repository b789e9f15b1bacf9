/** The words for a miss, for the circumstances in which it happens, and for the sum behind it. */
import { calendarOfSide } from '../../bpmn/time/range.js';
import { timesOf } from '../../bpmn/translate/diagnostic-set.js';
import { STOP } from '../../bpmn/translation.js';
import type { Calendar } from '../../calendar/calendar.js';
import type { Part, Sentence } from '../../check/findings.js';
import type { Catalog } from '../../check/words/catalog.js';
import {
  duration,
  durationOn,
  joined,
  listed,
  plainText,
  rangeInWords,
  say,
  stepTimeOn,
} from '../../check/words/sentence.js';
import { grouped } from '../../common/grouped.js';
import { sideOfDuration } from '../../network/bound-calendars.js';
import type { ContingentLink } from '../../network/network.js';
import type { Taken } from '../runs/branches.js';
import { missOf, type Miss } from './miss.js';

/** A sum with more terms than this names only its largest, and adds the others up as one. */
const MAX_TERMS = 7;
const TERMS_NAMED_IN_LONG_SUM = 5;
/** Beyond these numbers, outcomes and durations are counted, and gateways are not named. */
const MAX_CIRCUMSTANCES = 3;
const MAX_GATEWAYS_NAMED = 2;

/** `shown`: by how much the run that is told misses, where that is known. */
export function missInWords(
  found: Pick<Miss, 'adjustable' | 'amount' | 'open' | 'greatest'>,
  description: { certain: boolean; shown?: number },
  catalog: Catalog,
): Sentence {
  const { adjustable, amount, greatest } = found;
  const { certain, shown = amount } = description;
  const subject = say`${catalog.mentionLimit(adjustable.element)} (${rangeInWords(adjustable.range)})`;
  const miss = missOf(found);
  if (miss === 0) return say`${subject} ${certain ? 'cannot quite be met' : 'can be missed by a moment'}`;
  const by = say`${!greatest ? 'at least ' : shown < miss ? 'up to ' : ''}${durationOn(miss, calendarOfSide(adjustable.range, adjustable.side))}`;
  if (adjustable.side === 'min') return say`${subject} ${certain ? 'falls' : 'can fall'} short by ${by}`;
  return say`${subject} ${certain ? 'is' : 'can be'} ${adjustable.role === 'limit' ? 'missed' : 'exceeded'} by ${by}`;
}

/** What the environment or a race makes of a choice: `"Bleeding risk?" is "unclear"`. */
export function outcomeInWords({ choice, branches }: Taken, catalog: Catalog): Sentence {
  const taken = listed(branches.map((branch) => catalog.branch(branch)));
  const [first] = branches;
  if (choice.branches.some(({ element }) => element.endsWith(STOP))) {
    const subject = catalog.mention(choice.branches[0].element);
    if (catalog.node(choice.element)?.repetition)
      return say`${subject} ${first.endsWith(STOP) ? 'is done no more' : 'is done once more'}`;
    return first.endsWith(STOP) ? say`${catalog.mention(choice.element)} does no more` : say`${taken} is done`;
  }
  if (catalog.node(choice.element)?.kind === 'adHoc' && choice.by !== 'race')
    return say`${taken} ${branches.length > 1 ? 'are' : 'is'} done`;
  if (catalog.node(first)?.kind === 'start' && choice.by === 'environment')
    return say`the process starts with ${taken}`;
  if (choice.by === 'race') {
    const events = branches.filter((branch) => branch !== choice.element);
    const inTime = choice.branches.some(({ element }) => catalog.isTimer(element))
      ? 'before its timer fires'
      : 'uninterrupted';
    if (events.length === 0) return say`${catalog.mention(first)} finishes ${inTime}`;
    return listed(events.map((event) => say`${catalog.mention(event)} ${catalog.isTimer(event) ? 'fires' : 'occurs'}`));
  }
  if (choice.by === 'agent') return say`you take ${taken}`;
  if (catalog.isKnownByWhatFollows(choice.element))
    return say`the run ${branches.every((branch) => catalog.nameOf(branch)) ? 'takes' : 'goes on to'} ${taken}`;
  const named = branches.every((branch) => catalog.nameOf(branch)) && catalog.nameOf(choice.element);
  return say`${catalog.mention(choice.element)} ${named ? 'is' : 'leads to'} ${taken}`;
}

/** Whether the outcome only says that no boundary event came, where none is a timer. That goes without saying. */
export function isUneventful({ choice, branches }: Taken, catalog: Catalog): boolean {
  if (choice.by !== 'race' || branches.some((branch) => branch !== choice.element)) return false;
  return !choice.branches.some(({ element }) => catalog.isTimer(element));
}

/** A duration of a link, on the calendar on which it counts. */
export function tookInWords(link: ContingentLink, took: number, catalog: Catalog): Part {
  return stepTimeOn(took, calendarOfSide(catalog.rangeOf(link.element!), sideOfDuration(link, took)));
}

function durationInWords(link: ContingentLink, took: number | null, catalog: Catalog): Sentence {
  const element = link.element!;
  const subject = catalog.mention(element);
  const event = catalog.kindOf(element) === 'event';
  if (took === null) return say`${subject} ${event ? 'does not come' : 'does not end by itself'}`;
  return say`${subject} ${event ? 'comes after' : 'takes'} ${tookInWords(link, took, catalog)}`;
}

/** `when "Risk?" is "high" and "Lab" takes 20 min, even with your best choice at "Which lab?"`; empty if nothing is in play. */
export function circumstancesInWords(
  taken: Taken[],
  links: ContingentLink[],
  durations: ReadonlyMap<string, number | null>,
  catalog: Catalog,
): Sentence {
  const facts = distinct([
    ...withCounts(
      taken.filter(({ choice }) => choice.by !== 'agent').map((outcome) => outcomeInWords(outcome, catalog)),
    ),
    ...links
      .filter((link) => link.element !== undefined && durations.has(link.to))
      .map((link) => durationInWords(link, durations.get(link.to)!, catalog)),
  ]);
  const best = distinct(
    taken.flatMap(({ choice }) => (choice.by === 'agent' ? [catalog.mention(choice.element)] : [])),
  );
  const choices = best.length > MAX_GATEWAYS_NAMED ? 'choices' : say`choice at ${listed(best)}`;
  const clauses = [
    facts.length > 0 ? say`when ${listed(facts, 'and', MAX_CIRCUMSTANCES)}` : [],
    best.length > 0 ? say`even with your best ${choices}` : [],
  ];
  return joined(
    clauses.filter((clause) => clause.length > 0),
    ', ',
  );
}

/** What happens in several rounds of a loop is told once, with their number: `"Valid?" is "no" twice`. */
function withCounts(facts: Sentence[]): Sentence[] {
  return [...grouped(facts, plainText).values()].map(([fact, ...again]) =>
    again.length > 0 ? say`${fact} ${timesOf(again.length + 1)}` : fact,
  );
}

function distinct(sentences: Sentence[]): Sentence[] {
  return [...new Map(sentences.map((sentence) => [plainText(sentence), sentence])).values()];
}

export interface SumTerm {
  element?: string;
  milliseconds: number;
}

export interface Summand {
  element: string;
  milliseconds: number;
  /** Its parts, one for each round. */
  each: number[];
  /** Set if its time is counted in working days. */
  calendar?: Calendar;
  /** Whether each part is known to be a round of its own, and not one of several bounds in a round. */
  isInRounds?: boolean;
}

/** The time until an interrupting boundary event is told as time spent in its activity. */
export function termsByElement(terms: SumTerm[], catalog: Catalog): Summand[] {
  const summands = new Map<string, Summand>();
  for (const { element: source, milliseconds } of terms) {
    if (source === undefined || milliseconds === 0) continue;
    const { attachedTo, interrupting } = catalog.node(source) ?? {};
    const element = (interrupting && attachedTo) || source;
    const summand = summands.get(element) ?? { element, milliseconds: 0, each: [] };
    summand.milliseconds += milliseconds;
    summand.each.push(milliseconds);
    summands.set(element, summand);
  }
  return [...summands.values()].filter(({ milliseconds }) => milliseconds !== 0);
}

const totalOf = (terms: Summand[]): number => terms.reduce((sum, term) => sum + term.milliseconds, 0);

/** The terms of a sum, without their signs. Of a long sum only the largest are named. */
export function summandsInWords(summands: Summand[], catalog: Catalog): { milliseconds: number; text: Sentence }[] {
  const largest = summands.toSorted((a, b) => Math.abs(b.milliseconds) - Math.abs(a.milliseconds));
  const rest = summands.length > MAX_TERMS ? largest.slice(TERMS_NAMED_IN_LONG_SUM) : [];
  const terms = summands
    .filter((summand) => !rest.includes(summand))
    .map(({ element, milliseconds, each, calendar, isInRounds }) => {
      const alike = each.length > 1 && each.every((part) => part === each[0]);
      const part = stepTimeOn(Math.abs(alike ? each[0] : milliseconds), calendar);
      const rounds = isInRounds && each.length > 1;
      const time = alike ? say`${each.length} × ${part}` : say`${part}${rounds ? ` in ${each.length} rounds` : ''}`;
      const subject = catalog.mention(element);
      return { milliseconds, text: subject.length > 1 ? say`${subject} (${time})` : say`${subject} ${time}` };
    });
  if (rest.length > 0)
    terms.push({
      milliseconds: totalOf(rest),
      text: say`${rest.length} other steps (${duration(Math.abs(totalOf(rest)))})`,
    });
  return terms;
}

/** `"Triage" 10 min + "CT scan" 25 min = 35 min` */
export function sumInWords(summands: Summand[], side: 'min' | 'max', catalog: Catalog): Sentence {
  const terms = summandsInWords(summands, catalog);
  const total = duration(totalOf(summands));
  if (terms.length === 0)
    return say`the order of the flow leaves ${side === 'max' ? 'no less' : 'no more'} than ${total}`;
  const [only] = summands;
  if (terms.length === 1 && only.each.length === 1 && only.milliseconds > 0) {
    const [subject, timer] = [catalog.mention(only.element), catalog.isTimer(only.element)];
    if (side === 'min') return say`${subject} leaves no more than ${total}`;
    return say`${subject} alone ${timer ? 'waits' : catalog.get(only.element)?.type === 'limit' ? 'asks for' : 'takes'} ${total}`;
  }
  const ordered = [...terms.filter((term) => term.milliseconds >= 0), ...terms.filter((term) => term.milliseconds < 0)];
  const signed = ordered.map(({ milliseconds, text }, index) =>
    milliseconds < 0 ? say`− ${text}` : index > 0 ? say`+ ${text}` : text,
  );
  const sum = say`${joined(signed, ' ')} = ${total}`;
  return side === 'min' ? say`the most that can lie between its ends is ${sum}` : sum;
}
