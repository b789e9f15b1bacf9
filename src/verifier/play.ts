/** One run of a strategy, judged by the definitions alone. The time it takes is near-linear in the network's size. */
import type { Controller, Occurrence, Step } from '../network/execution.js';
import type { Network, Reaction } from '../network/network.js';
import { Agenda } from './agenda.js';
import { History, type PlayedOccurrence } from './history.js';
import { Rules, type Requirement } from './indexed-network.js';

/** All that the strategy does not choose. Links are given by their position in the network, times in ticks. */
export interface Environment {
  outcome(letter: string): boolean;
  /** `Infinity` for a link without `max` that never ends. */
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

export interface Run {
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
): Run {
  return playBy(new Rules(network, controller.scale, options.reaction), controller, environment);
}

class ProtocolError extends Error {}

export function playBy(rules: Rules, controller: Controller, environment: Environment): Run {
  const history = new History(rules);
  const agenda = new Agenda();
  const run: Run = { timeline: history.timeline, planned: [] };

  const occur = (point: number, time: number, decision?: boolean): void => {
    const { id, observes, decides } = rules.points[point];
    const occurrence: Occurrence = { point: id, time };
    if (observes !== undefined) occurrence.value = environment.outcome(observes);
    if (decides !== undefined) occurrence.value = decision;
    history.occur(point, occurrence);
    for (const { index, end, min, max } of rules.linksFrom[point]) {
      const duration = environment.duration(index);
      if (!(duration >= min && duration <= max))
        throw new RangeError(`Link ${index} takes from ${min} to ${max} ticks, not ${duration}.`);
      const rank = environment.rank?.(index) ?? index - rules.links.length;
      if (duration < Infinity) agenda.add({ point: end, time: time + duration, rank });
    }
    ask(() => controller.record({ ...occurrence }));
  };

  try {
    for (;;) {
      const step = ask(() => controller.next());
      const point = step && pointOf(step, rules, history);
      const time = step ? (environment.timeOf?.(step) ?? step.at) : Infinity;
      if (step) run.planned.push(time);
      while (agenda.first && !history.isPending(agenda.first.point)) agenda.dropFirst();
      const end = agenda.first;
      if (end && (end.time < time || (end.time === time && end.rank < 0))) {
        agenda.dropFirst();
        occur(end.point, end.time);
      } else if (step) occur(point!, time, step.decision);
      else return { ...run, failure: judge(rules, history) };
    }
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    return { ...run, failure: { kind: 'protocol', message: error.message } };
  }
}

function ask<T>(question: () => T): T {
  try {
    return question();
  } catch (error) {
    throw new ProtocolError(`The strategy fails: ${error instanceof Error ? error.message : String(error)}`);
  }
}

function pointOf({ point: id, at, latest, decision }: Step, rules: Rules, history: History): number {
  const refuse = (why: string): never => {
    throw new ProtocolError(`The strategy executes ${id}${why}.`);
  };
  const point = rules.numbers.get(id) ?? refuse(', which is not in the network');
  if (rules.ends.has(point)) refuse(', which ends a contingent link');
  if (!history.isPending(point)) refuse(history.eventOf(point)!.calledOff ? ', which is called off' : ' twice');
  if (!(at >= history.now && at < Infinity)) refuse(` at ${at / rules.scale}, when it is ${history.now / rules.scale}`);
  if (!(latest >= at)) refuse(` at ${at / rules.scale} but no later than ${latest / rules.scale}`);
  if (rules.points[point].decides !== undefined && typeof decision !== 'boolean') refuse(' without deciding');
  return point;
}

function judge(rules: Rules, history: History): VerificationFailure | undefined {
  const waiting = rules.points.find((_, point) => history.isPending(point) && !rules.ends.has(point));
  if (waiting) return { kind: 'unfinished', message: `The strategy never executes ${waiting.id}.` };
  const broken = rules.requirements.find((requirement) => history.breaks(requirement));
  if (!broken) return undefined;

  const { list, index, bounds } = broken;
  const name = (point: number): string => rules.points[point].id;
  const wanted = bounds.map(({ tail, head, most, ordered }) =>
    ordered ? `${name(head)} before ${name(tail)}` : `${name(head)} − ${name(tail)} ≤ ${most / rules.scale}`,
  );
  const facts = [bounds[0].tail, ...bounds.map(({ head }) => head)].map((point) => {
    const event = history.eventOf(point);
    if (!event) return `${name(point)} never occurs`;
    return `${name(point)} ${event.calledOff ? 'is called off' : 'occurs'} at ${event.time / rules.scale}`;
  });
  const message = `${list}[${index}] asks for ${wanted.join(' or ')}, but ${facts.join(' and ')}.`;
  return { kind: 'requirement', message, requirement: { list, index } };
}
