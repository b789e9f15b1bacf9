/** The open diagram as the `Model` that the checker reads. */
import type { Diagnostic } from '../../../src/bpmn/diagnostic.js';
import { ExpressionReader } from '../../../src/bpmn/expressions/expression-reader.js';
import type { ExpressionParser } from '../../../src/bpmn/expressions/expression.js';
import type { FlowNode, Model, TimeRange, Scope, SequenceFlow } from '../../../src/bpmn/model.js';
import { ElementNames } from '../../../src/bpmn/naming/element-names.js';
import { modelOf } from '../../../src/bpmn/read/model-of.js';
import { optionalInputOf, simulationInXml } from '../../../src/bpmn/read/optional-input.js';
import type { Simulation } from '../../../src/bpmn/simulation/simulation.js';
import type { TimeSources } from '../../../src/bpmn/time-source.js';
import { waitsForMessage } from '../../../src/bpmn/waits-for-message.js';
import { isAnyOf, type EventBus, type Semantic, type Translate } from '../../bpmn-js.js';
import { isSet, displayName } from '../../ui/words.js';
import { CALENDAR, calendarIdOn, contentsOf, type Contents } from './document.js';

/** A listener priority: the cached model must be dropped before any other listener to an edit asks for it. */
const FIRST = 100_000;

type LimitEnd = 'from' | 'fromPoint' | 'to' | 'toPoint';

/** What the open diagram says about flow and time. */
export interface DiagramReading {
  model: Model;
  diagnostics: Diagnostic[];
  timeSources?: TimeSources;
  nodes: Map<string, FlowNode>;
  flows: Map<string, SequenceFlow>;
  /** The flows that leave each node. */
  outgoing: Map<string, SequenceFlow[]>;
  /** Whether expressions were left unread because the parser for FEEL is still loading. Another reading follows. */
  lacksFeel: boolean;
}

function read(definitions: Semantic, parseFeel?: ExpressionParser, simulation?: Simulation): DiagramReading {
  const expressions = new ExpressionReader(parseFeel);
  const optional = optionalInputOf(definitions, simulation);
  const { model, diagnostics, timeSources } = modelOf(definitions, undefined, expressions, optional);
  const { lacksFeel } = expressions;
  const reading: DiagramReading = {
    model,
    diagnostics,
    timeSources,
    lacksFeel,
    nodes: new Map(),
    flows: new Map(),
    outgoing: new Map(),
  };
  const index = (scope: Scope): void => {
    for (const node of scope.nodes) {
      reading.nodes.set(node.id, node);
      reading.outgoing.set(node.id, []);
      if (node.contents) index(node.contents);
    }
    for (const flow of scope.flows) {
      reading.flows.set(flow.id, flow);
      reading.outgoing.get(flow.source)?.push(flow);
    }
  };
  model.processes.forEach(index);
  return reading;
}

/** Reads the open diagram at most once for each edit. Fires `ontime.model` when an edit changed what it means. */
export class OntimeModel {
  static $inject = ['eventBus', 'bpmnjs', 'translate'];

  isOpen = false;
  private cache: { reading?: DiagramReading; contents?: Contents; names?: ElementNames } = {};
  private meaning?: string;
  private parseFeel?: ExpressionParser;
  private simulation?: Simulation;

  constructor(
    eventBus: EventBus,
    private readonly bpmnjs: { getDefinitions(): Semantic },
    private readonly translate: Translate,
  ) {
    const compare = (): void => {
      const reading = this.isOpen ? this.reading : undefined;
      if (reading?.lacksFeel) void this.loadFeel().then(compare);
      // A calendar that nothing uses is no part of the model, but the panels list it.
      const meaning =
        reading && JSON.stringify([reading.model, reading.diagnostics, reading.lacksFeel, this.calendars]);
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
  }

  get reading(): DiagramReading {
    return (this.cache.reading ??= read(this.bpmnjs.getDefinitions(), this.parseFeel, this.simulation));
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

  get calendars(): Semantic[] {
    return [...this.contents.calendars.keys()];
  }

  /** The calendar of an element or a limit, which for a task may be that of its lane. */
  calendarOf(id: string): Semantic | undefined {
    const semantic = this.contents.calendars.size > 0 ? this.find(id) : undefined;
    const found = semantic && this.find(calendarIdOn(semantic) ?? this.reading.nodes.get(id)?.calendar?.id ?? '');
    return isAnyOf(found, CALENDAR) ? found : undefined;
  }

  /** The elements and limits on which the calendar is written. */
  usersOf(calendar: Semantic): Semantic[] {
    const all = new Set([...this.contents.byId.values(), ...this.contents.hosts.keys()]);
    return [...all].filter((semantic) => calendar.id && calendarIdOn(semantic) === calendar.id);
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
    return semantic ? displayName(semantic, this.translate) : id;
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
    return flow !== undefined && (isSet(flow.delay) || flow.control !== undefined);
  }

  /** Whether a limit with these ends counts from one round of a node to the next. One with a negative bound does not. */
  isBetweenRounds(
    { from, fromPoint, to, toPoint }: Partial<Record<LimitEnd, string>>,
    { min = 0, max = 0 }: TimeRange = {},
  ): boolean {
    if (min < 0 || max < 0) return false;
    return from === to && fromPoint === 'end' && toPoint === 'start' && this.reading.nodes.has(from ?? '');
  }

  /** Whether the range of this node is a duration that either side could pick. */
  hasDuration(id: string): boolean {
    const node = this.reading.nodes.get(id);
    const semantic = this.find(id);
    const awaited = node?.kind !== 'start' || semantic?.$parent?.get<boolean>('triggeredByEvent') === true;
    return node !== undefined && !node.contents && awaited && isAnyOf(semantic, 'bpmn:Activity', 'bpmn:CatchEvent');
  }
}
