/** One run of a strategy, judged by the definitions alone. The time it takes is near-linear in the network's size. */
import type { Controller, Occurrence, Step } from '../network/execution.js';
import type { Constraint, Network, Reaction } from '../network/network.js';
import { Agenda } from './agenda.js';
import { History, type PlayedOccurrence } from './history.js';
import { IndexedNetwork } from './indexed-network.js';

/** All that the strategy does not choose. Links are given by their position in the network, times in ticks. */
export interface Environment {
  /** With calendars, the moment at which the case starts. Default: the one that the network names. */
  start?: number;
  outcome(letter: string): boolean;
  /** On the link's calendar, if it has one. `Infinity` for a link without `max` that never ends. */
  duration(link: number): number;
  /** The place of a link's end within its instant: below 0, the default, before the agent's steps. */
  rank?(link: number): number;
  /** When a step is carried out, from `at`, the default, to `latest`. */
  timeOf?(step: Step): number;
}

export interface VerificationFailure {
  /** A broken requirement; a step that cannot be taken; a point left waiting; a choice that uses what is not known. */
  kind: 'requirement' | 'protocol' | 'unfinished' | 'dynamicity';
  message: string;
  requirement?: { list: 'constraints' | 'contingentLinks' | 'hyperConstraints'; index: number };
}

export interface PlayedRun {
  timeline: PlayedOccurrence[];
  /** The times at which the strategy meant to take a step, in the order in which it said so. */
  planned: number[];
  failure?: VerificationFailure;
}

export function play(
  network: Network,
  controller: Controller,
  environment: Environment,
  options: { reaction?: Reaction } = {},
): PlayedRun {
  return playIndexed(new IndexedNetwork(network, controller.scale, options.reaction), controller, environment);
}

class ProtocolError extends Error {}

/** The same as `play`, for a caller that plays many runs of one network. */
export function playIndexed(indexed: IndexedNetwork, controller: Controller, environment: Environment): PlayedRun {
  const history = new History(indexed, indexed.clockFrom(environment.start));
  const agenda = new Agenda();
  const run: PlayedRun = { timeline: history.timeline, planned: [] };

  const occur = (point: number, time: number, decision?: boolean): void => {
    const { id, observes, decides } = indexed.points[point];
    const occurrence: Occurrence = { point: id, time };
    if (observes !== undefined) occurrence.value = environment.outcome(observes);
    if (decides !== undefined) occurrence.value = decision;
    history.occur(point, occurrence);
    startLinks(indexed, point, history, environment, agenda);
    callStrategy(() => controller.record({ ...occurrence }));
  };

  try {
    for (;;) {
      const step = callStrategy(() => controller.next());
      const point = step && pointOf(step, indexed, history);
      const time = step ? (environment.timeOf?.(step) ?? step.at) : Infinity;
      if (step) run.planned.push(time);
      while (agenda.first && !history.isPending(agenda.first.point)) agenda.dropFirst();
      const end = agenda.first;
      if (end && (end.time < time || (end.time === time && end.rank < 0))) {
        agenda.dropFirst();
        occur(end.point, end.time);
      } else if (step) occur(point!, time, step.decision);
      else return { ...run, failure: judge(indexed, history) };
    }
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    return { ...run, failure: { kind: 'protocol', message: error.message } };
  }
}

/** Puts the ends of the links that start at this point on the agenda. */
function startLinks(
  indexed: IndexedNetwork,
  point: number,
  { now, clock }: History,
  environment: Environment,
  agenda: Agenda,
): void {
  for (const { index, end, min, max } of indexed.linksFrom[point]) {
    const duration = environment.duration(index);
    if (!(duration >= min && duration <= max))
      throw new RangeError(`Link ${index} takes from ${min} to ${max} ticks, not ${duration}.`);
    const rank = environment.rank?.(index) ?? index - indexed.links.length;
    const time = clock ? clock.endOf(indexed.network.contingentLinks[index], now, duration) : now + duration;
    if (time < Infinity) agenda.add({ point: end, time, rank });
  }
}

/** Calls the strategy. Whatever it throws is a failure of the strategy, not of the verifier. */
function callStrategy<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw new ProtocolError(`The strategy fails: ${error instanceof Error ? error.message : String(error)}`);
  }
}

/** The number of the step's point. Throws if the agent may not take that step now. */
function pointOf({ point: id, at, latest, decision }: Step, indexed: IndexedNetwork, history: History): number {
  const refuse = (why: string): never => {
    throw new ProtocolError(`The strategy executes ${id}${why}.`);
  };
  const point = indexed.numbers.get(id) ?? refuse(', which is not in the network');
  if (indexed.ends.has(point)) refuse(', which ends a contingent link');
  if (!history.isPending(point)) refuse(history.eventOf(point)!.calledOff ? ', which is called off' : ' twice');
  if (!(at >= history.now && at < Infinity))
    refuse(` at ${at / indexed.scale}, when it is ${history.now / indexed.scale}`);
  if (!(latest >= at)) refuse(` at ${at / indexed.scale} but no later than ${latest / indexed.scale}`);
  if (indexed.points[point].decides !== undefined && typeof decision !== 'boolean') refuse(' without deciding');
  return point;
}

/** The first thing that is wrong with a run that has ended, if any. */
function judge(indexed: IndexedNetwork, history: History): VerificationFailure | undefined {
  if (history.isImpossible) return undefined;
  const waiting = indexed.points.find((_, point) => history.isPending(point) && !indexed.ends.has(point));
  if (waiting) return { kind: 'unfinished', message: `The strategy never executes ${waiting.id}.` };
  const broken = indexed.requirements.find((requirement) => history.breaks(requirement));
  if (!broken) return heldBack(indexed, history);

  const { list, index, bounds } = broken;
  const name = (point: number): string => indexed.points[point].id;
  const wanted = bounds.map(({ tail, head, atMost, ordered }) =>
    ordered ? `${name(head)} before ${name(tail)}` : `${name(head)} − ${name(tail)} ≤ ${atMost / indexed.scale}`,
  );
  const facts = [bounds[0].tail, ...bounds.map(({ head }) => head)].map((point) => {
    const event = history.eventOf(point);
    if (!event) return `${name(point)} never occurs`;
    return `${name(point)} ${event.calledOff ? 'is called off' : 'occurs'} at ${event.time / indexed.scale}`;
  });
  const { minCalendar, maxCalendar } = list === 'constraints' ? indexed.network.constraints[index] : ({} as Constraint);
  const counting = (minCalendar ?? maxCalendar) ? ' in open time' : '';
  const message = `${list}[${index}] asks for ${wanted.join(' or ')}${counting}, but ${facts.join(' and ')}.`;
  return { kind: 'requirement', message, requirement: { list, index } };
}

/** The first point that had to be prompt, and was not. */
function heldBack(indexed: IndexedNetwork, history: History): VerificationFailure | undefined {
  for (const prompt of indexed.prompts) {
    const due = history.dueTimeOf(prompt);
    if (due === undefined) continue;
    const { point, time } = history.eventOf(prompt.point)!;
    const message = `constraints[${prompt.index}] asks for ${point} as soon as its waits are over, at ${due}, but it occurs at ${time}.`;
    return { kind: 'requirement', message, requirement: { list: 'constraints', index: prompt.index } };
  }
  return undefined;
}
