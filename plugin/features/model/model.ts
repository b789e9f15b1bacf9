/** The open diagram as the `Model` that the checker reads. */
import { diagnostic } from '../../../src/bpmn/codes.js';
import type { ConfiguredSetting } from '../../../src/bpmn/configured/model-configuration.js';
import type { Diagnostic } from '../../../src/bpmn/diagnostic.js';
import type { ExpressionParser } from '../../../src/bpmn/expressions/expression.js';
import type { Limit, TimeRange } from '../../../src/bpmn/model.js';
import { ElementNames } from '../../../src/bpmn/naming/element-names.js';
import { simulationInXml } from '../../../src/bpmn/read/optional-input.js';
import type { Simulation } from '../../../src/bpmn/simulation/simulation.js';
import { hasBound } from '../../../src/bpmn/time/range.js';
import { waitsForMessage } from '../../../src/bpmn/waits-for-message.js';
import { grouped } from '../../../src/common/grouped.js';
import { isAnyOf, type EventBus, type Moddle, type Semantic, type Translate } from '../../bpmn-js.js';
import { displayName } from '../../ui/words.js';
import { sharedCalendarsOf, sourceInWords, type HostConfiguration } from './configured.js';
import { calendarIdOn, contentsOf, type Contents } from './document.js';
import { readDiagram, type DiagramReading } from './reading.js';

/** A listener priority: the cached model must be dropped before any other listener to an edit asks for it. */
const FIRST = 100_000;

type LimitEnd = 'from' | 'fromPoint' | 'to' | 'toPoint';

/** Reads the open diagram at most once for each edit. Fires `ontime.model` when an edit changed what it means. */
export class OntimeModel {
  static $inject = ['eventBus', 'bpmnjs', 'moddle', 'translate'];

  isOpen = false;
  configuration?: HostConfiguration;
  private cache: {
    reading?: DiagramReading;
    contents?: Contents;
    names?: ElementNames;
    settings?: Map<string, ConfiguredSetting[]>;
  } = {};
  private meaning?: string;
  private parseFeel?: ExpressionParser;
  private simulation?: Simulation;
  private sharedCalendars: Semantic[] = [];
  private faultOfConfiguration?: Diagnostic;
  private readonly compare: () => void;

  constructor(
    eventBus: EventBus,
    private readonly bpmnjs: { getDefinitions(): Semantic },
    private readonly moddle: Moddle,
    private readonly translate: Translate,
  ) {
    const compare = (): void => {
      const reading = this.isOpen ? this.reading : undefined;
      if (reading?.lacksFeel) void this.loadFeel().then(compare);
      // A calendar that nothing uses is no part of the model, but the panels list it.
      const meaning =
        reading &&
        JSON.stringify([
          reading.model,
          reading.diagnostics,
          reading.lacksFeel,
          this.calendars,
          reading.configured,
          this.configuration?.values.flags,
          this.configuration?.values.severities,
        ]);
      if (meaning === this.meaning) return;
      this.meaning = meaning;
      eventBus.fire('ontime.model');
    };
    eventBus.on(
      ['import.render.complete', 'diagram.clear', 'diagram.destroy'],
      FIRST,
      (event: { type: string; error?: Error }) => {
        this.isOpen = event.type === 'import.render.complete' && !event.error;
        this.cache = {};
        compare();
      },
    );
    eventBus.on('import.parse.start', ({ xml }: { xml: string }) => void (this.simulation = simulationInXml(xml)));
    eventBus.on(['commandStack.executed', 'commandStack.reverted'], FIRST, () => void (this.cache = {}));
    eventBus.on('commandStack.changed', FIRST, compare);
    this.compare = compare;
  }

  /** `problem` is a mistake in the configuration, which leaves the diagram without a verdict. */
  configure(configuration: HostConfiguration | undefined, problem?: string): void {
    if (!configuration && !problem && !this.configuration && !this.faultOfConfiguration) return;
    this.configuration = configuration;
    this.faultOfConfiguration = problem === undefined ? undefined : diagnostic('bad-configuration', problem);
    this.sharedCalendars = sharedCalendarsOf(configuration, this.moddle);
    this.cache = {};
    this.compare();
  }

  /** What an element or a limit has from the configuration, of these kinds of setting. */
  configured(id: string, ...kinds: ConfiguredSetting['setting'][]): ConfiguredSetting[] {
    this.cache.settings ??= grouped(this.reading.configured?.settings ?? [], ({ element }) => element);
    return this.cache.settings.get(id)?.filter(({ setting }) => kinds.includes(setting)) ?? [];
  }

  sourceOf(setting: ConfiguredSetting): string {
    return sourceInWords(setting, this.translate);
  }

  get reading(): DiagramReading {
    if (!this.cache.reading) {
      this.cache.reading = readDiagram(
        this.bpmnjs.getDefinitions(),
        this.parseFeel,
        this.simulation,
        this.configuration,
      );
      if (this.faultOfConfiguration) this.cache.reading.diagnostics.unshift(this.faultOfConfiguration);
    }
    return this.cache.reading;
  }

  /** If the parser cannot be fetched, each expression in FEEL counts as one that cannot be read. */
  private async loadFeel(): Promise<void> {
    const feel = await import('../../../src/bpmn/expressions/feel.js').catch(() => undefined);
    this.parseFeel = feel?.parseFeel ?? (() => undefined);
    this.cache = {};
  }

  get contents(): Contents {
    return (this.cache.contents ??= contentsOf(this.bpmnjs.getDefinitions()));
  }

  /** The largest process of the diagram. */
  get mainProcess(): Semantic | undefined {
    return this.find(this.reading.model.processes.toSorted((a, b) => b.nodes.length - a.nodes.length)[0]?.id);
  }

  find(id: string): Semantic | undefined {
    return this.contents.byId.get(id);
  }

  /** The file's own, and then those of the configuration that none of them replaces. */
  get calendars(): Semantic[] {
    const own = [...this.contents.calendars.keys()];
    return [...own, ...this.sharedCalendars.filter((shared) => !own.some(({ id }) => id === shared.id))];
  }

  isShared(calendar: Semantic): boolean {
    return this.sharedCalendars.includes(calendar);
  }

  calendarWithId(id: string | undefined): Semantic | undefined {
    return id ? this.calendars.findLast((calendar) => calendar.id === id) : undefined;
  }

  /** The calendar of an element or a limit, which for a task may be that of its lane. */
  calendarOf(id: string): Semantic | undefined {
    if (this.contents.calendars.size + this.sharedCalendars.length === 0) return undefined;
    const semantic = this.find(id);
    const written = semantic && calendarIdOn(semantic);
    return this.calendarWithId(written ?? this.reading.nodes.get(id)?.calendar?.id ?? this.configuredCalendarOf(id));
  }

  /** The id of the calendar that the configuration gives to a lane or to one of its own limits. */
  private configuredCalendarOf(id: string): string | undefined {
    return this.reading.configured?.calendars.find(([user]) => user === id)?.[1];
  }

  /** The elements and limits on which the calendar is written, and the lanes to which the configuration gives it. */
  usersOf(calendar: Semantic): Semantic[] {
    const all = new Set([...this.contents.byId.values(), ...this.contents.hosts.keys()]);
    return [...all].filter(
      (semantic) => calendar.id && (calendarIdOn(semantic) ?? this.configuredCalendarOf(semantic.id)) === calendar.id,
    );
  }

  /** What the checker calls each element. */
  get names(): ElementNames {
    return (this.cache.names ??= new ElementNames(this.reading.model));
  }

  /** The element's name, or else a description by its neighbours, or else its kind. */
  nameOf(id: string): string {
    const pool = this.reading.model.processes.find((process) => process.id === id)?.pool;
    const semantic = this.find(pool?.name ? pool.id : id);
    if (!semantic?.name?.trim() && this.names.description(id, 'flow')) return this.names.label(id, 'flow');
    return semantic ? displayName(semantic, this.translate) : (this.nameOfConfiguredLimit(id) ?? id);
  }

  private nameOfConfiguredLimit(id: string): string | undefined {
    const limit = this.configuredLimit(id);
    return limit && (limit.name ?? `${this.nameOf(limit.from)} → ${this.nameOf(limit.to)}`);
  }

  /** A limit between two elements that the configuration gives. */
  configuredLimit(id: string): Limit | undefined {
    return this.configured(id, 'limit').length > 0
      ? this.reading.model.limits.find((limit) => limit.id === id)
      : undefined;
  }

  /** Whether this is a gateway at which someone picks among several branches. */
  isChoice(id: string): boolean {
    const { nodes, outgoing } = this.reading;
    return ['exclusive', 'inclusive', 'complex'].includes(nodes.get(id)?.kind ?? '') && outgoing.get(id)!.length > 1;
  }

  waitsForMessage(id: string): boolean {
    const isAddressed = this.reading.model.messageFlows.some(({ target }) => target === id);
    return waitsForMessage((type) => isAnyOf(this.find(id), `bpmn:${type}`), isAddressed);
  }

  /** Whether this is a flow on which the file states a wait: its range, or who controls it. */
  hasWait(id: string): boolean {
    const flow = this.reading.flows.get(id);
    return flow !== undefined && (hasBound(flow.delay) || flow.control !== undefined);
  }

  /** Whether a limit with these ends counts from one round of a node to the next. One with a negative bound does not. */
  isBetweenRounds(
    { from, fromPoint, to, toPoint }: Partial<Record<LimitEnd, string>>,
    { min = 0, max = 0 }: TimeRange = {},
  ): boolean {
    if (min < 0 || max < 0) return false;
    return from === to && (fromPoint === 'end' || toPoint === 'start') && this.reading.nodes.has(from ?? '');
  }

  /** Whether the range of this node is a duration that either side could pick. */
  hasDuration(id: string): boolean {
    const node = this.reading.nodes.get(id);
    const semantic = this.find(id);
    const awaited = node?.kind !== 'start' || semantic?.$parent?.get<boolean>('triggeredByEvent') === true;
    return node !== undefined && !node.contents && awaited && isAnyOf(semantic, 'bpmn:Activity', 'bpmn:CatchEvent');
  }
}
