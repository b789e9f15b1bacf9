/** The `ontime:calendar` elements of a file and the shared ones of its configuration, and which of them each element has. */
import type { Calendar } from '../../calendar/calendar.js';
import { faultOfCalendar } from '../../calendar/validate.js';
import { quoted } from '../../common/quoted.js';
import { didYouMean } from '../../common/spelling.js';
import type { Configurer } from '../configured/configurer.js';
import { CALENDAR_SETTINGS } from '../ontime-moddle.js';
import type { ReadContext } from './context.js';
import type { ElementsByKind } from './elements-by-kind.js';
import { many, one, type TreeElement } from './moddle-tree.js';
import { originalId } from './preparse/safe-ids.js';
import { attributesOfOwnElement, isTaskLike } from './settings.js';

export class Calendars {
  /** A calendar that cannot be read is known by its id all the same, so that its users are not reported too. */
  private readonly byId = new Map<string, Calendar | undefined>();
  private readonly ofLanes = new Map<TreeElement, Calendar>();
  /** From the lanes that the configuration names. */
  private readonly ofNamedLanes = new Map<TreeElement, Calendar>();

  constructor(
    private readonly byKind: ElementsByKind,
    private readonly context: ReadContext,
    private readonly configurer?: Configurer,
  ) {
    for (const calendar of configurer?.calendars ?? []) this.byId.set(calendar.id, calendar);
    for (const element of byKind.calendars) this.byId.set(context.idOf(element), calendarOf(element, context));
    // A lane comes before the lanes inside it, so the innermost calendar counts.
    for (const lane of byKind.lanes) {
      const calendar = this.ownCalendar(lane);
      if (!calendar) continue;
      const nodes = nodesIn(lane);
      for (const node of nodes) this.ofLanes.set(node, calendar);
      if (nodes.length > 0) continue;
      const message = `The lane ${context.label(lane)} has a calendar, but the file lists no step in it. Move the steps into the lane, or put the calendar on them.`;
      context.report('no-effect', message, lane);
    }
    const hasOwn = (lane: TreeElement): boolean =>
      byKind.settings.get(lane)?.calendar !== undefined || nodesIn(lane).every((node) => this.ofLanes.has(node));
    for (const [lane, id] of configurer?.calendarsOfLanes(byKind.lanes, hasOwn) ?? []) {
      const calendar = this.withId(id);
      if (calendar) for (const node of nodesIn(lane)) this.ofNamedLanes.set(node, calendar);
    }
  }

  withId(id: string): Calendar | undefined {
    return this.byId.get(id);
  }

  /** The element's own calendar. A task without one has that of its lane, or of the lane of a sub-process around it. */
  of(element: TreeElement): Calendar | undefined {
    const own = this.ownCalendar(element);
    if (own || this.ofLanes.size + this.ofNamedLanes.size === 0 || !isTaskLike(element)) return own;
    for (const lanes of [this.ofLanes, this.ofNamedLanes])
      for (let at: TreeElement | undefined = element; at; at = at.$parent) if (lanes.has(at)) return lanes.get(at);
    return undefined;
  }

  /** The calendar with that id. If there is none, that is reported on `user`. */
  named(written: string | undefined, user: TreeElement): Calendar | undefined {
    if (written === undefined) return undefined;
    const { byId, context } = this;
    const id = context.modelId(written.trim());
    if (!byId.has(id)) {
      const define = `Add <ontime:calendar id="…" open="Mon-Fri 08:00-16:00" /> to the extension elements of the process.`;
      const cure = didYouMean(id, byId.keys(), byId.size > 0 ? 'Give the id of one, and not its name.' : define);
      const message = `${context.label(user)} has the calendar ${quoted(originalId(id))}, but the file has none with that id. ${cure}`;
      context.report('unknown-element', message, user);
    }
    this.configurer?.noteCalendar(id, byId.get(id), user);
    return byId.get(id);
  }

  private ownCalendar(element: TreeElement): Calendar | undefined {
    return this.named(this.byKind.settings.get(element)?.calendar, element);
  }
}

/** Some tools list a node only in the innermost lane that holds it. */
const nodesIn = (lane: TreeElement): TreeElement[] => [
  ...many(lane, 'flowNodeRef'),
  ...many(one(lane, 'childLaneSet'), 'lanes').flatMap(nodesIn),
];

/** The dates in the attribute `closed`, as they are written. */
export const closedDatesIn = (closed = ''): string[] => closed.match(/[^\s,;]+/g) ?? [];

function calendarOf(element: TreeElement, context: ReadContext): Calendar | undefined {
  const { open = '', closed } = attributesOfOwnElement(element, 'calendar', CALENDAR_SETTINGS, context);
  const dates = closedDatesIn(closed);
  const calendar = { ...context.identify(element), open, ...(dates.length > 0 && { closed: dates }) };
  const fault = faultOfCalendar(calendar);
  if (!fault) return calendar;
  const what = fault.field === 'open' ? 'opening hours' : 'closed dates';
  const message = `The ${what} of the calendar ${context.label(element)} cannot be read. ${fault.problem}`;
  context.report('bad-value', message, element);
  return undefined;
}
