/** Gives a model what the configuration says, wherever the model itself says nothing. It serves one reading. */
import type { Calendar } from '../../calendar/calendar.js';
import type { FlowNode, Model, TimeRange } from '../model.js';
import type { ReadContext } from '../read/context.js';
import { definitionsOf } from '../read/events.js';
import { one, text, type TreeElement } from '../read/moddle-tree.js';
import { formatRange } from '../time/duration.js';
import { hasBound, onCalendar } from '../time/range.js';
import type { Ends } from '../times-table/limit-ends.js';
import { addHouseLimits, addConfiguredLimit, withoutOwnBounds } from './house-limits.js';
import { renamedEnds } from './lone-ends.js';
import { Matches } from './matches.js';
import type { ConfiguredReading, EntryPlace, ModelConfiguration } from './model-configuration.js';
import { hasOwnTime, isActivity, isChoice, isWait, namesOf, placedNodesOf, type PlacedNode } from './placed-nodes.js';

type RangeEntry = EntryPlace & { range: TimeRange };

const endsOfWhole = (id: string): Ends => ({ from: id, fromPoint: 'start', to: id, toPoint: 'end' });

/** Whether it is a timer with a definition, even one that gives no range, such as a date or an expression. */
const isSetTimer = (element: TreeElement): boolean =>
  definitionsOf(element).some((definition) =>
    (['timeDuration', 'timeCycle', 'timeDate'] as const).some((kind) => text(one(definition, kind), 'body')),
  );

/** For `modelOf`, which does not load this code itself. */
export const configurerOf =
  (configuration: ModelConfiguration) =>
  (context: ReadContext): Configurer =>
    new Configurer(configuration, context);

export class Configurer {
  private readonly matches = new Matches();

  constructor(
    private readonly configuration: ModelConfiguration,
    private readonly context: ReadContext,
  ) {}

  get calendars(): Calendar[] {
    return this.configuration.calendars.map(({ calendar }) => calendar);
  }

  get result(): ConfiguredReading {
    return this.matches.result;
  }

  /** To be told of each use of a calendar. `calendar` is the file's own if that has the same id. */
  noteCalendar(id: string, calendar: Calendar | undefined, user: TreeElement): void {
    const entry = this.configuration.calendars.find((shared) => shared.calendar.id === id);
    if (entry) this.matches.match(entry);
    if (entry && entry.calendar === calendar) this.matches.set(this.context.idOf(user), 'calendar', entry);
  }

  /** The id of the calendar for each lane that is named. `hasOwn` tells the lanes for which the model has one. */
  calendarsOfLanes(lanes: TreeElement[], hasOwn: (lane: TreeElement) => boolean): [TreeElement, string][] {
    const find = this.matches.finderIn(this.configuration.lanes);
    return lanes.flatMap((lane): [TreeElement, string][] => {
      const entry = find(namesOf(this.context.identify(lane)));
      if (!entry || hasOwn(lane)) return [];
      this.matches.set(this.context.idOf(lane), 'calendar', entry);
      this.matches.calendars.push([this.context.idOf(lane), entry.calendar]);
      return [[lane, entry.calendar]];
    });
  }

  /** To be called once all of the model's own times have been read, and before engine settings are held against them. */
  addTo(
    model: Model,
    elements: Map<TreeElement, FlowNode>,
    calendarWithId: (id: string) => Calendar | undefined,
  ): void {
    const nodes = placedNodesOf(model);
    for (const { node } of nodes) if (node.name) this.matches.see(node.name);
    const elementOf = new Map([...elements].map(([element, node]) => [node, element]));
    this.addTimes(nodes, elementOf);
    this.addTimesOfOtherTasks(nodes, elements);
    this.addControls(nodes);
    this.addScopeLimits(model, nodes);
    addHouseLimits(model, nodes, this.configuration.limits, calendarWithId, this.matches);
    for (const { message, node } of renamedEnds(this.matches.loneEnds, [...elements.values()], this.configuration))
      this.context.report('limit-name-differs', message, elementOf.get(node)!);
    for (const { element, setting } of this.result.settings)
      if (setting === 'time' || setting === 'limit') this.context.timeSources.set(element, ['configuration']);
  }

  /**
   * A time says that an event is sure to come. Where it need not, or a timer says when, only a row that states its kind
   * may say so. A row that names only sub-processes is most likely meant as a limit, and so must not count as matched.
   */
  private addTimes(nodes: PlacedNode[], elementOf: Map<FlowNode, TreeElement>): void {
    const find = this.matches.finderIn(this.configuration.times);
    for (const { node, holders, mayNotCome } of nodes) {
      const kind = isActivity(node) ? !node.contents && 'step' : isWait(node) && 'wait';
      const needsKind = mayNotCome || (kind === 'wait' && !hasOwnTime(node) && isSetTimer(elementOf.get(node)!));
      const entry = kind && find(namesOf(node), holders, (row) => (row.kind ? row.kind === kind : !needsKind));
      if (!entry || hasOwnTime(node)) continue;
      this.setTime(node, entry);
      if (entry.control !== 'agent' || node.isControlStated) continue;
      node.control = 'agent';
      this.matches.set(node.id, 'control', entry);
    }
  }

  /** One time for all is a guess, so it is an assumption. It says nothing of how long a message takes to come. */
  private addTimesOfOtherTasks(nodes: PlacedNode[], elements: Map<TreeElement, FlowNode>): void {
    const { otherTasks } = this.configuration;
    if (!otherTasks) return;
    const tasks = new Set(
      nodes.map(({ node }) => node).filter((node) => isActivity(node) && node.kind !== 'receive' && !hasOwnTime(node)),
    );
    if (tasks.size === 0) return;
    for (const task of tasks) this.setTime(task, otherTasks);
    const timed = [...elements].flatMap(([element, node]) => (tasks.has(node) ? [element] : []));
    const [has, is, them] =
      timed.length > 1 ? ['have no times of their', 'are', 'them'] : ['has no time of its', 'is', 'it'];
    const message = `${this.context.labelAll(timed)} ${has} own, and ${is} taken to last ${formatRange(otherTasks.range)}, as the configuration says of all other tasks. Give ${them} a range, in the model or in the table of times.`;
    this.context.report('time-of-other-tasks', message, ...timed);
  }

  private setTime(node: FlowNode, entry: RangeEntry): void {
    node.range = onCalendar({ ...entry.range }, node.calendar);
    this.matches.set(node.id, 'time', entry);
  }

  /** Conditions and `when` are the model's own word on who picks the branch. */
  private addControls(nodes: PlacedNode[]): void {
    const find = this.matches.finderIn(this.configuration.gateways);
    for (const { node, holders, outgoing } of nodes.filter(isChoice)) {
      const entry = find(namesOf(node), holders);
      if (!entry || node.isControlStated) continue;
      if (entry.control === 'agent' && outgoing.some(({ conditional, when }) => conditional || when)) continue;
      Object.assign(node, { control: entry.control, isControlStated: true });
      this.matches.set(node.id, 'control', entry);
    }
  }

  private addScopeLimits(model: Model, nodes: PlacedNode[]): void {
    const find = this.matches.finderIn(this.configuration.scopeLimits);
    for (const process of model.processes.filter((each) => each.nodes.length > 0))
      for (const entry of [find(namesOf(process)), this.configuration.processLimit])
        if (entry) process.limit = this.limitWhole(model, process.id, entry, process.limit);
    for (const { node, holders } of nodes) {
      const entry = isActivity(node) && node.kind !== 'task' && node.kind !== 'receive' && find(namesOf(node), holders);
      if (entry && node.contents) node.range = this.limitWhole(model, node.id, entry, node.range);
      // Its range may be a duration, so the limit has to stand beside it.
      else if (entry) this.addLimitBeside(model, node.id, entry, node.calls === undefined ? {} : node.range);
    }
  }

  /** Returns the range that a process or a sub-process has from now on. One that has a bound stays as it is. */
  private limitWhole(model: Model, id: string, entry: RangeEntry, own: TimeRange): TimeRange {
    if (hasBound(own)) {
      this.addLimitBeside(model, id, entry, own);
      return own;
    }
    const range = withoutOwnBounds(entry.range, endsOfWhole(id), model.limits);
    if (hasBound(range)) this.matches.set(id, 'limit', entry);
    return range;
  }

  /** Adds a limit from the start to the end of an element, with the bounds of the entry that the model leaves open. */
  private addLimitBeside(model: Model, id: string, entry: RangeEntry, own: TimeRange): void {
    const ends = endsOfWhole(id);
    const range = withoutOwnBounds(entry.range, ends, [...model.limits, { id, ...ends, ...own, when: [] }]);
    if (hasBound(range)) this.matches.set(addConfiguredLimit(model, { ...ends, ...range }), 'limit', entry);
  }
}
