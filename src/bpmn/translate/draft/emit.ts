/** Turns a draft into plain data. If the draft grows meanwhile, what was written before keeps its ids and positions. */
import { checkMemory } from '../../../common/memory-watch.js';
import {
  CALENDAR_NETWORK_FORMAT,
  createNetwork,
  type Constraint,
  type Network,
  type TimePoint,
} from '../../../network/network.js';
import type { Dependence, Hold, NetworkWithRoles, Unit, Visit } from '../../translation.js';
import type { DraftDependence } from '../limits/dependence.js';
import type { DraftVisit, Trace } from '../trace.js';
import type { DraftHold } from '../waiting/holds.js';
import { CalendarIds } from './calendar-ids.js';
import type { Draft, DraftConstraint, DraftPoint } from './draft.js';
import { LabelWriter } from './labels.js';

export class Emitter {
  private readonly labels: LabelWriter;
  private readonly calendarIds = new CalendarIds();
  private ids: string[] = [];

  constructor(private readonly draft: Draft) {
    this.labels = new LabelWriter(draft.bdd, (variable) => this.letterOf(variable));
  }

  /** The network has all the conditions that the labels written so far need. */
  network(): NetworkWithRoles {
    const { draft, labels } = this;
    const timePoints = draft.points.map((point) => this.timePoint(point));
    const constraints = draft.constraints.map((constraint) => this.constraint(constraint));
    const contingentLinks = draft.links.map((link) => ({
      from: this.idOf(link.from),
      to: this.idOf(link.to),
      min: link.min,
      ...(link.max !== undefined && { max: link.max }),
      ...(draft.hasCalendars && this.calendarIds.ofBounds(link)),
      element: link.element,
    }));
    const calendars = draft.hasCalendars && this.calendarParts();
    const conditions = [...labels.conditions];
    return {
      network: createNetwork({
        reaction: 'instantaneous',
        ...calendars,
        timePoints,
        constraints,
        contingentLinks,
        conditions,
      }),
      roles: {
        constraints: draft.constraints.map(({ role }) => role),
        contingentLinks: draft.links.map(({ role }) => role),
      },
    };
  }

  unit(trace: Trace, processes: string[], dependences: DraftDependence[]): Omit<Unit, 'holds' | 'ranges'> {
    const { labels } = this;
    const { network, roles } = this.network();
    const traced = {
      spans: trace.spans.map((span) => this.plainVisit(span)),
      visits: trace.visits.map((each) => this.plainVisit(each)),
      passages: trace.passages.map(({ element, runs }) => ({ element, label: labels.of(runs) })),
      choices: trace.choices.map(({ element, by, points, branches, selection }) => ({
        element: element.id,
        by,
        timePoints: points.map((point) => this.idOf(point)),
        branches: branches.map(({ element, runs }) => ({ element: element.id, label: labels.of(runs) })),
        ...(selection && { selection }),
      })),
      waitsAfterEvents: this.draft.points
        .filter(({ firings }) => firings?.length)
        .flatMap((end) => this.waitsAfterEvents(end)),
      dependences: dependences.map((dependence) => this.dependence(dependence)),
    };
    return { processes, network: { ...network, conditions: [...labels.conditions] }, roles, ...traced };
  }

  holds(holds: DraftHold[]): Hold[] {
    const isImposed = holds.some(({ imposed }) => imposed.length > 0);
    const positions = new Map(isImposed ? this.draft.constraints.map((item, index) => [item, index]) : []);
    return holds.map(({ element, side, points, pins, imposed, bounds, isSpare }) => ({
      element,
      side,
      timePoints: points.map((point) => this.idOf(point)),
      pins: pins.map((pin) => this.constraint(pin)),
      imposed: imposed.map((pin) => positions.get(pin)!),
      serves: [
        ...new Map(bounds.map(({ element, side }) => [`${side} ${element}`, { limit: element, side }])).values(),
      ],
      isSpare,
    }));
  }

  private calendarParts(): Partial<Network> {
    const whileOpen = this.draft.starts.map(({ calendar, runs }) => {
      const label = this.labels.of(runs);
      return { calendar: this.calendarIds.of(calendar), ...(label && { label }) };
    });
    const { calendars } = this.calendarIds;
    return { format: CALENDAR_NETWORK_FORMAT, calendars, ...(whileOpen.length > 0 && { start: { whileOpen } }) };
  }

  private waitsAfterEvents(end: DraftPoint): Unit['waitsAfterEvents'] {
    return end.waits.flatMap((wait) => {
      const event = end.firings!.findLast(({ runs }) => this.draft.bdd.within(wait.runs, runs));
      return event ? [{ from: this.idOf(wait.point), to: this.idOf(end), event: this.idOf(event.point) }] : [];
    });
  }

  private dependence({ element, avoidances, avoidedAt, untimed }: DraftDependence): Dependence {
    return {
      limit: element,
      // No point can come after itself, so each of these is broken in exactly the runs of its label.
      unavoided: avoidances.map(({ point, runs }) =>
        this.constraint({ from: point, to: point, min: 1, runs, element: point.element, role: 'order' }),
      ),
      avoidedAt,
      untimed: untimed.map((point) => ({ element: point.element, end: this.idOf(point) })),
    };
  }

  private timePoint(source: DraftPoint): TimePoint {
    const { labels } = this;
    const { element, choice, mark, cancellations, unlessAll } = source;
    const point: TimePoint = { id: this.idOf(source), element };
    if (choice !== undefined) point[this.draft.variables[choice].kind] = this.letterOf(choice);
    if (mark !== undefined) point.marks = this.letterOf(mark);
    if (cancellations.length === 0 && !unlessAll) return point;
    const unless = cancellations.map(({ runs }) =>
      this.draft.readsParallelChoices ? labels.eager(runs) : labels.of(runs),
    );
    if (unlessAll)
      unless.push(unlessAll.map(({ point, runs }) => labels.implied(this.letterOf(point.mark!), runs)).join(' '));
    point.unless = [...new Set(unless)];
    return point;
  }

  private constraint(source: DraftConstraint): Constraint {
    const { from, to, min, max, runs, ordered, prompt, element } = source;
    const constraint: Constraint = { from: this.idOf(from), to: this.idOf(to) };
    const label = this.labels.of(runs);
    if (min !== undefined) constraint.min = min;
    if (max !== undefined) constraint.max = max;
    if (this.draft.hasCalendars) Object.assign(constraint, this.calendarIds.ofBounds(source));
    if (label) constraint.label = label;
    if (ordered) constraint.ordered = true;
    if (prompt) constraint.prompt = true;
    constraint.element = element;
    return constraint;
  }

  private plainVisit({ element, start, end, runs }: DraftVisit): Visit {
    return { element, start: this.idOf(start), end: this.idOf(end), label: this.labels.of(runs) };
  }

  /** Like `o1`, `d2` or `m3`, for a variable that is observed, decided or marked. */
  private letterOf(variable: number): string {
    return `${this.draft.variables[variable].kind[0]}${variable + 1}`;
  }

  private idOf({ index }: DraftPoint): string {
    checkMemory();
    if (index >= this.ids.length) this.ids = idsOf(this.draft.points);
    return this.ids[index];
  }
}

/** Like `Scan`, `Scan.end`, and `Scan.end#2` for the second round. */
function idsOf(points: DraftPoint[]): string[] {
  const counts = new Map<string, number>();
  return points.map(({ element, part }) => {
    const name = part ? `${element}.${part}` : element;
    let id = name;
    while (counts.has(id)) {
      counts.set(name, counts.get(name)! + 1);
      id = `${name}#${counts.get(name)}`;
    }
    counts.set(id, 1);
    return id;
  });
}
