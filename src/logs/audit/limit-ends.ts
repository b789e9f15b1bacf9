/** Finds when the ends of a limit happened in a case: from its events, or else from its replay. */
import type { FlowNode, Scope } from '../../bpmn/model.js';
import { startsOf } from '../../bpmn/translate/events/catching.js';
import { eventDefinitionOf, isGateway } from '../../bpmn/translate/graph/graph.js';
import type { Catalog } from '../../check/words/catalog.js';
import { plainText } from '../../check/words/sentence.js';
import type { Replay, ReplayedCase } from '../replay/replay.js';
import type { End } from './pairing.js';

export class LimitEnd {
  /** If the log cannot tell when it happens, why not. */
  readonly problem?: string;
  readonly assumption?: string;
  readonly element: string;
  private readonly isLogged: boolean;
  /** Whether it is the start or the end of the whole case, which is known even if the case deviates. */
  private readonly ofCase?: 'start' | 'end';

  /** With `eachRound`, each round of an activity with a marker has a start and an end of its own. */
  constructor(
    id: string,
    private readonly point: 'start' | 'end',
    private readonly eachRound: boolean,
    { model, net, hiddenPlaces }: Replay,
    catalog: Catalog,
  ) {
    const element = (this.element = (point === 'start' && triggerOf(catalog.node(id))) || id);
    const node = catalog.node(element);
    const name = plainText(catalog.mention(element));
    this.isLogged = node !== undefined && net.logged.has(node);
    if (!net.points.has(element) || (node && !this.isLogged && !net.opened.has(node) && !followsFromOthers(node)))
      this.problem = `The log does not hold ${name}.`;
    const inLog = model.processes.filter(({ id }) => net.containers.get(id)?.length === 0);
    if (inLog.length === 1 && inLog[0].id === element) this.ofCase = point;
    else if (inLog.length === 1 && node && !this.isLogged) this.ofCase = asOnlyEnd(node, inLog[0]);
    if (!this.ofCase && net.points.get(element)?.start.some((place) => hiddenPlaces.has(place)))
      this.problem ??= `The log does not show which cases reach ${name}.`;
    if (node?.kind === 'start' && !this.isLogged && inLog.some(({ nodes }) => nodes.includes(node)))
      this.assumption = `The log does not hold ${name}, so a case is taken to start with its first event.`;
  }

  /** Nothing if the log cannot tell. */
  in({ timeline: { happenings, mayLackHappenings }, fit, isFinished, start, end }: ReplayedCase): End[] | undefined {
    const { element, point } = this;
    if (fit === 'deviates' && !this.isLogged) {
      if (!this.ofCase || start > end) return undefined;
      if (this.ofCase === 'start') return [{ time: start, at: -1 }];
      return isFinished ? [{ time: end, at: happenings.length }] : [];
    }
    const ends: End[] = [];
    for (const happening of happenings) {
      if (happening.element !== element || happening.point !== point) continue;
      if (happening.isGuess && !this.ofCase) return undefined;
      // While a step is still running, what follows it has not happened.
      if (happening.isPending) continue;
      const continues = happening.isRepeat && !this.eachRound && ends.length > 0;
      if (!continues) ends.push(happening);
      else if (point === 'end' && happening.time >= ends.at(-1)!.time) ends[ends.length - 1] = happening;
    }
    return ends.length === 0 && mayLackHappenings && !this.isLogged ? undefined : ends;
  }
}

/** Whether the node is the only start event of the process, or is an end event at which every token of it ends. */
function asOnlyEnd(node: FlowNode, { nodes, flows }: Scope): 'start' | 'end' | undefined {
  if (node.kind !== 'start' && node.kind !== 'end') return undefined;
  const sources = new Set(flows.map(({ source }) => source));
  const alike = nodes.filter(({ id, kind }) =>
    node.kind === 'start' ? kind === 'start' : !sources.has(id) && kind !== 'eventSubProcess',
  );
  return alike.length === 1 && alike[0] === node ? node.kind : undefined;
}

/** Whether its time is known from the events before it: it takes no time, or is a timer that takes a fixed one. */
function followsFromOthers(node: FlowNode): boolean {
  const { kind, range } = node;
  if (kind === 'start' || kind === 'end' || kind === 'throw' || isGateway(node)) return true;
  return !!eventDefinitionOf(node, 'timer') && range.min !== undefined && range.min === range.max;
}

/** An event sub-process starts when its start event occurs. */
function triggerOf(node?: FlowNode): string | undefined {
  const starts = node?.kind === 'eventSubProcess' ? startsOf(node) : [];
  return starts.length === 1 ? starts[0].id : undefined;
}
