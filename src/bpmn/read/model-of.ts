/** Turns a moddle tree, read from a file or live in a modeler, into the `Model` that the translator takes. */
import type { Configurer } from '../configured/configurer.js';
import type { ConfiguredReading } from '../configured/model-configuration.js';
import type { Diagnostic } from '../diagnostic.js';
import type { TimeSources } from '../time-source.js';
import { ExpressionReader } from '../expressions/expression-reader.js';
import type { FlowNode, Limit, MessageFlow, Model, Process, Scope, SequenceFlow } from '../model.js';
import type { Simulation } from '../simulation/simulation.js';
import type { TimerSyntax } from '../time/timer.js';
import { waitsForMessage } from '../waits-for-message.js';
import { onCalendar } from '../time/range.js';
import { Calendars } from './calendars.js';
import { collectElements, type ElementsByKind } from './elements-by-kind.js';
import { readConditions } from './conditions.js';
import { connectionsOf, sourceAndTargetOf, type Connections } from './connections.js';
import { ReadContext } from './context.js';
import { dueDatesOf } from './engines/due-dates.js';
import { timerDialectOf } from './engines/engine.js';
import { readEngines } from './engines/read-engines.js';
import { readEstimates } from './estimates.js';
import { limitOf, writtenConstraint } from './limits.js';
import { readLogSettings } from './log-settings.js';
import { nodeOf } from './node.js';
import type { OntimeSettings } from './settings.js';
import { addSimulatedShares, addSimulatedTimes } from './simulated.js';
import { reportDocumentedTimes } from './timing/documentation.js';
import { readNotes } from './timing/notes.js';
import { timeAwareLimits } from './timing/time-aware.js';
import { timingOf, type ElementTiming } from './timing/timing.js';
import { is, one, type TreeElement } from './moddle-tree.js';
import { readWhenOfFlows } from './when.js';

export interface Reading {
  model: Model;
  /** With an `error` among them, the model lacks what was wrong, and must not be checked. */
  diagnostics: Diagnostic[];
  timeSources?: TimeSources;
  /** If there is a configuration, what the model has from it. */
  configured?: ConfiguredReading;
}

/** What only some models need, and is loaded only for those. */
export interface OptionalInput {
  readCron?: TimerSyntax['readCron'];
  simulation?: Simulation;
  configurer?: (context: ReadContext) => Configurer;
}

/** `definitions` is a `bpmn:Definitions`, which is left unchanged. `modelId` turns each of its ids into the model's. */
export function modelOf(
  definitions: unknown,
  modelId = (id: string): string => id,
  expressions = new ExpressionReader(),
  { readCron, simulation, configurer: startConfigurer }: OptionalInput = {},
): Reading {
  const root = definitions as TreeElement;
  const context = new ReadContext(modelId, expressions);
  const byKind = collectElements(root, context);
  const connections = connectionsOf(byKind, context);
  const notes = readNotes(byKind, connections.processOf, context);
  const configurer = startConfigurer?.(context);
  const calendars = new Calendars(byKind, context, configurer);
  const limits = [...limitsOf(byKind, connections, calendars, context), ...notes.deadlines];

  const limitEnds = new Set(limits.map((limit) => limit.to));
  limits.push(...dueDatesOf([...byKind.processes, ...connections.nodes.keys()], context));
  const timerSyntax = { dialect: timerDialectOf(root), expressions, readCron };
  const timing: TimingReader = (element) => {
    const process = connections.processOf.get(element)!;
    const settings = byKind.settings.get(element)!;
    const isLimited = limitEnds.has(context.idOf(element));
    const read = timingOf(
      { element, process, settings, noted: notes.about.get(element), isLimited, timerSyntax },
      context,
    );
    const calendar = calendars.of(element);
    return calendar ? { ...read, calendar, range: onCalendar(read.range, calendar) } : read;
  };

  const processes = emptyProcessesOf(byKind, timing, context);
  const nodes = new Map<TreeElement, FlowNode>();
  for (const element of connections.nodes.keys()) nodes.set(element, nodeOf(element, timing(element), context));
  const scopeOf = (element: TreeElement): Scope =>
    processes.get(element) ?? (nodes.get(element)!.contents ??= { nodes: [], flows: [] });
  for (const [element, scope] of connections.nodes) {
    const node = nodes.get(element)!;
    if (node.kind === 'boundary') node.attachedTo = context.idOf(one(element, 'attachedToRef')!);
    const { maxRepeats } = byKind.settings.get(element)!;
    if (maxRepeats !== undefined) node.maxRepeats = maxRepeats;
    scopeOf(scope).nodes.push(node);
  }
  const flows = new Map<TreeElement, SequenceFlow>();
  for (const [element, scope] of connections.flows) {
    flows.set(element, sequenceFlowOf(element, timing(element), byKind.settings.get(element)!, context));
    scopeOf(scope).flows.push(flows.get(element)!);
  }
  readWhenOfFlows({ nodes, flows }, (element) => byKind.settings.get(element)!.when, context);
  const parts = { processes, nodes, flows };
  if (simulation) addSimulatedTimes(parts, simulation, context);
  readEstimates(parts, (element) => byKind.settings.get(element)!.estimates, context);
  if (simulation) addSimulatedShares(parts, simulation);
  const messageFlows = connections.messageFlows.map((flow) => edgeOf(flow, context));
  const model = { processes: [...processes.values()], messageFlows, limits };
  configurer?.addTo(model, nodes, (id) => calendars.withId(id));
  readEngines(parts, root, context);
  reportDocumentedTimes(byKind, connections.processOf, context);
  readLogSettings([...nodes, ...flows], (element) => byKind.settings.get(element)!.log);
  readConditions(parts, connections, root, context);
  assignCompensationHandlers(byKind, nodes);
  reportControlWithoutChoice(connections, nodes, context);

  const { timeSources } = context;
  for (const { id } of notes.deadlines) timeSources.set(id, ['note']);
  for (const { id, dueDateSetting } of limits) if (dueDateSetting) timeSources.set(id, ['engine']);
  return {
    model,
    diagnostics: context.diagnosticsOf(model),
    timeSources,
    ...(configurer && { configured: configurer.result }),
  };
}

/** Reading an element's timing reports what is wrong with it, so it is done once for each element. */
type TimingReader = (element: TreeElement) => ElementTiming;

/** The processes, as yet without their nodes and flows. Of several pools that show one process, the first counts. */
function emptyProcessesOf(
  byKind: ElementsByKind,
  timing: TimingReader,
  context: ReadContext,
): Map<TreeElement, Process> {
  const pools = new Map(byKind.participants.toReversed().map((pool) => [one(pool, 'processRef'), pool]));
  const processes = new Map<TreeElement, Process>();
  for (const element of byKind.processes) {
    const pool = pools.has(element) && { pool: context.identify(pools.get(element)!) };
    processes.set(element, {
      ...context.identify(element),
      nodes: [],
      flows: [],
      limit: timing(element).range,
      ...pool,
    });
  }
  if (processes.size === 0) {
    const message = 'The file has no process to check. Draw one, in its pool if it has one.';
    context.report('no-process', message, ...byKind.participants);
  }
  return processes;
}

function sequenceFlowOf(
  element: TreeElement,
  { range, control }: ElementTiming,
  { maxRepeats }: OntimeSettings,
  context: ReadContext,
): SequenceFlow {
  const flow: SequenceFlow = Object.assign(edgeOf(element, context), {
    delay: range,
    ...(control && { control }),
    conditional: one(element, 'conditionExpression') !== undefined,
    isDefault: one(one(element, 'sourceRef'), 'default') === element,
  });
  return maxRepeats === undefined ? flow : { ...flow, maxRepeats };
}

function edgeOf(flow: TreeElement, context: ReadContext): MessageFlow {
  const [source, target] = sourceAndTargetOf(flow).map((end) => context.idOf(end!));
  return Object.assign(context.identify(flow), { source, target });
}

function limitsOf(
  byKind: ElementsByKind,
  connections: Connections,
  calendars: Calendars,
  context: ReadContext,
): Limit[] {
  const { nodes, flows, messageFlows } = connections;
  const written = [
    ...byKind.constraints.map((constraint) => writtenConstraint(constraint, context)),
    ...timeAwareLimits(nodes.keys(), byKind.flows, context),
  ];
  if (written.length === 0) return [];
  const idsOf = (elements: Iterable<TreeElement>): string[] => Array.from(elements, (element) => context.idOf(element));
  const steps = new Map([...idsOf(nodes.keys()), ...idsOf(byKind.processes)].map((id) => [id, id]));
  for (const pool of byKind.participants) {
    const process = one(pool, 'processRef');
    if (is(process, 'Process')) steps.set(context.idOf(pool), context.idOf(process!));
  }
  const addressed = new Set(messageFlows.map((flow) => one(flow, 'targetRef')));
  const receivers = new Map<string, TreeElement>();
  for (const node of nodes.keys())
    if (waitsForMessage((type) => is(node, type), addressed.has(node))) receivers.set(context.idOf(node), node);
  const targets = { steps, flows: new Set(idsOf(flows.keys())), receivers, calendars };
  return written.flatMap((limit) => limitOf(limit, targets, context));
}

/** An association ties a compensation boundary event to the activity that compensates. */
function assignCompensationHandlers(byKind: ElementsByKind, nodes: Map<TreeElement, FlowNode>): void {
  for (const ends of byKind.associations.map(sourceAndTargetOf)) {
    for (const [event, activity] of [ends, ends.toReversed()]) {
      const [boundary, handler] = [event && nodes.get(event), activity && nodes.get(activity)];
      if (boundary?.kind !== 'boundary' || !handler || !is(activity, 'Activity')) continue;
      if (boundary.events.some(({ kind }) => kind === 'compensate')) boundary.handler = handler.id;
    }
  }
}

/** Reports an agent-controlled gateway that chooses nothing: the setting is easily put on the join, not the split. */
function reportControlWithoutChoice(
  { flows }: Connections,
  nodes: Map<TreeElement, FlowNode>,
  context: ReadContext,
): void {
  const branches = new Map<TreeElement | undefined, number>();
  for (const [source] of Array.from(flows.keys(), sourceAndTargetOf))
    branches.set(source, (branches.get(source) ?? 0) + 1);
  for (const [element, { control, kind }] of nodes) {
    if (control !== 'agent' || !is(element, 'Gateway') || (kind !== 'parallel' && branches.get(element)! > 1)) continue;
    const message = `${context.label(element)} is marked as your choice, but has no branches to choose from. Mark the gateway that chooses.`;
    context.report('no-effect', message, element);
  }
}
