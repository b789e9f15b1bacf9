/** A run of the network, told as a run of the model. */
import type { TimeRange } from '../../bpmn/model.js';
import type { Unit } from '../../bpmn/translation.js';
import { writeMoment } from '../../calendar/moments.js';
import type { Sentence } from '../../check/findings.js';
import type { Catalog } from '../../check/words/catalog.js';
import { momentInWords, roundFigure } from '../../check/words/moments.js';
import { capitalized, duration, durationOn, listed, plainText, rangeInWords, say } from '../../check/words/sentence.js';
import { countsTicks } from '../../network/bound-calendars.js';
import { outcomeInWords } from '../cause/cause-words.js';
import { Branches, type Taken } from '../runs/branches.js';
import { spanIn, type Played } from '../runs/player.js';
import { scenarioOf } from '../runs/scenario.js';
import type { Timeline, TimelineChoice, TimelineLimit, TimelineVisit } from './findings.js';
import { closedTimeOf, countedOnCalendar } from './on-calendars.js';

/** `start` is the moment at which the case starts, if that is known. */
export function timelineOf(
  runs: { unit: Unit; played: Played }[],
  catalog: Catalog,
  start?: number,
): Omit<Timeline, 'complete'> {
  const parts = runs.map(({ unit, played }) => new RunOfUnit(unit, played, catalog));
  const visits = parts.flatMap((part) => part.visits()).sort((a, b) => a.start - b.start);
  const limits = parts.flatMap((part) => part.limits()).sort((a, b) => a.to - b.to);
  const scenarios = parts.map((part) => part.scenario());
  const length = visits.reduce((latest, { end }) => Math.max(latest, end), 0);
  const isRounded = runs.some(({ played }) => played.clock);
  const missed = limits.filter(({ met }) => !met);
  const misses = missed.map(
    (limit) => say`${catalog.mentionLimit(limit.element)} by ${timeFor(limit, -roomIn(limit), isRounded)}`,
  );
  const outcome =
    missed.length > 0
      ? say` and misses ${listed(misses, 'and', 2)}`
      : limits.length > 0
        ? ` and meets every limit${limits.some(({ untimed }) => untimed) ? ' if its untimed steps fit' : ''}`
        : '';
  const begins = start === undefined ? '' : `starts ${momentInWords(start)}${outcome ? ',' : ' and'} `;
  return {
    summary: say`This run ${begins}takes ${duration(isRounded ? roundFigure(length) : length)}${outcome}.`,
    met: missed.length === 0,
    ...(start !== undefined && { start }),
    duration: length,
    visits,
    choices: parts.flatMap((part) => part.choices()).sort((a, b) => a.time - b.time),
    limits,
    path: [...new Set([...visits.map(({ element }) => element), ...parts.flatMap((part) => part.flows())])],
    scenario: {
      outcomes: Object.fromEntries(scenarios.flatMap(({ outcomes }) => Object.entries(outcomes))),
      durations: Object.fromEntries(scenarios.flatMap(({ durations }) => Object.entries(durations))),
      ...(start !== undefined && { start: writeMoment(start) }),
    },
  };
}

/** The distance to the nearer bound: below 0 if the limit is missed. */
export function roomIn(limit: Pick<TimelineLimit, 'from' | 'to' | 'min' | 'max' | 'onCalendar'>): number {
  const { from, to, min = -Infinity, max = Infinity, onCalendar } = limit;
  return onCalendar?.room ?? Math.min(max - (to - from), to - from - min);
}

/** A time as the limit counts it. With calendars, what is only a moment from a round time is told as that. */
function timeFor({ minCalendar, maxCalendar }: TimeRange, time: number, isRounded: boolean): Sentence {
  const shown = isRounded ? roundFigure(time) : time;
  return shown === 0 && time !== 0 ? say`a moment` : [durationOn(shown, maxCalendar ?? minCalendar)];
}

class RunOfUnit {
  private readonly taken: Taken[];
  /** The run's first moment, which is time 0. */
  private readonly origin: number;
  private readonly order: Map<string, number>;

  constructor(
    private readonly unit: Unit,
    private readonly played: Played,
    private readonly catalog: Catalog,
  ) {
    this.order = new Map([...played.times.keys()].map((point, place) => [point, place]));
    this.taken = new Branches(unit).takenUnder(played.values);
    this.origin = Math.min(...this.occurring(unit.spans).map(({ start }) => played.times.get(start)!));
  }

  visits(): TimelineVisit[] {
    const { played, catalog } = this;
    const links = new Map(this.unit.network.contingentLinks.map((link) => [link.to, link]));
    const inOrder = this.occurring(this.unit.visits).sort(
      (a, b) => this.order.get(a.start)! - this.order.get(b.start)!,
    );
    return inOrder.map(({ element, start, end }) => {
      const link = start === end ? undefined : links.get(end);
      const latest = links.has(start) ? Infinity : (played.latest.get(start) ?? Infinity);
      const closed = closedTimeOf(this.unit.network, played, { element, start, end }, this.origin);
      return {
        element,
        name: catalog.label(element),
        kind: catalog.kindOf(element),
        start: this.timeOf(start)!,
        end: this.timeOf(end) ?? this.timeOf(start)!,
        uncertain: link !== undefined && link.min !== link.max,
        cutOff: !played.times.has(end),
        ...(latest < Infinity && { latestStart: latest - this.origin }),
        ...(closed.length > 0 && { closed }),
      };
    });
  }

  choices(): TimelineChoice[] {
    return this.taken.map((taken) => {
      const { element, by, timePoints } = taken.choice;
      const time = Math.max(...timePoints.map((point) => this.timeOf(point) ?? 0));
      return {
        element,
        by,
        time,
        taken: taken.branches,
        text: capitalized(outcomeInWords(taken, this.catalog)),
        outcome: this.outcomeInRow(taken),
      };
    });
  }

  /** The limits that bind, and any other bound that the run breaks. Of those that start together, the tightest. */
  limits(): TimelineLimit[] {
    const { unit, catalog } = this;
    const tightest = new Map<string, Omit<TimelineLimit, 'text'>>();
    unit.network.constraints.forEach((constraint, index) => {
      const { element } = constraint;
      const role = unit.roles.constraints[index];
      const span = role !== 'order' && !countsTicks(unit.network, constraint) && spanIn(this.played, constraint);
      if (!span || element === undefined) return;
      const onCalendar = countedOnCalendar(this.played, constraint, span, this.origin);
      const times = { from: span.from - this.origin, to: span.to - this.origin, ...(onCalendar && { onCalendar }) };
      const met = roomIn({ ...times, min: constraint.min, max: constraint.max }) >= 0;
      if (met && role !== 'limit') return;
      const name = catalog.nameOf(element) ?? plainText(capitalized(catalog.mentionLimit(element)));
      const limit = { element, name, ...times, ...catalog.rangeOf(element), met };
      const key = JSON.stringify([element, constraint.from]);
      if (!tightest.has(key) || roomIn(limit) < roomIn(tightest.get(key)!)) tightest.set(key, limit);
    });
    return [...tightest.values()].map((limit) => {
      const untimed = limit.met ? this.untimedBefore(limit.element) : [];
      const found = { ...limit, ...(untimed.length > 0 && { untimed }) };
      return { ...found, text: this.limitInWords(found) };
    });
  }

  private untimedBefore(limit: string): string[] {
    const { untimed = [] } = this.unit.dependences.find((dependence) => dependence.limit === limit) ?? {};
    const passed = new Set(untimed.length > 0 ? this.occurring(this.unit.visits).map(({ element }) => element) : []);
    return [...new Set(untimed.map(({ element }) => element))].filter((element) => passed.has(element));
  }

  flows(): string[] {
    return this.unit.passages.filter(({ label }) => this.played.holds(label)).map(({ element }) => element);
  }

  scenario(): Timeline['scenario'] {
    const { times } = this.played;
    const started = new Set(this.occurring(this.unit.visits).map(({ element }) => element));
    const durations = this.unit.network.contingentLinks.flatMap(
      ({ from, to, max, element = '' }): [string, number | null][] => {
        const told = this.played.durations.get(to) ?? max ?? null;
        if (!times.has(to)) return times.has(from) ? [[to, told]] : [];
        return started.has(element) ? [[to, this.played.clock ? told : times.get(to)! - times.get(from)!]] : [];
      },
    );
    return scenarioOf(this.unit, this.taken, new Map(durations));
  }

  private outcomeInRow({ choice: { element, by }, branches }: Taken): Sentence {
    const { catalog } = this;
    if (catalog.node(element)?.repetition && by !== 'race') return say`${branches[0] === element ? 'once' : 'no'} more`;
    const named =
      catalog.nameOf(element) && branches.every((id) => catalog.get(id)?.type === 'flow' && catalog.nameOf(id));
    return say`${by === 'agent' ? 'you take' : named ? 'is' : 'leads to'} ${listed(branches.map((id) => catalog.branch(id)))}`;
  }

  private limitInWords(limit: Omit<TimelineLimit, 'text'>): Sentence {
    const room = roomIn(limit);
    const time = (length: number): Sentence => timeFor(limit, length, this.played.clock !== undefined);
    const verdict =
      room < 0
        ? say`missed by ${time(-room)}`
        : (this.played.clock ? roundFigure(room) : room) > 0
          ? say`${time(room)} to spare`
          : 'just met';
    const subject = say`${this.catalog.mentionLimit(limit.element)} (${rangeInWords(limit)})`;
    const caveat = limit.untimed ? say`, not counting ${this.catalog.mentionAll(limit.untimed)}` : [];
    return capitalized(
      say`${subject}: ${time(limit.onCalendar?.counted ?? limit.to - limit.from)}, ${verdict}${caveat}`,
    );
  }

  /** Those of the visits that happen in this run. */
  private occurring(visits: Unit['visits']): Unit['visits'] {
    return visits.filter(({ start, label }) => this.played.times.has(start) && this.played.holds(label));
  }

  private timeOf(point: string): number | undefined {
    const time = this.played.times.get(point) ?? this.played.calledOff.get(point);
    return time === undefined ? undefined : time - this.origin;
  }
}
