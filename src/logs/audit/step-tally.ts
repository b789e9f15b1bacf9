/** Gathers, case by case, how long each step waited and took, and which stated ranges that breaks. */
import { hasContents } from '../../bpmn/change-model.js';
import type { FlowNode, Model, SequenceFlow, TimeRange } from '../../bpmn/model.js';
import { countsWorkingDays } from '../../bpmn/time/range.js';
import { isEvent } from '../../bpmn/translate/graph/graph.js';
import type { Catalog } from '../../check/words/catalog.js';
import { entryOf } from '../../common/entry-of.js';
import { elementsOf } from '../match.js';
import type { ReplayedCase } from '../replay/replay.js';
import { stepTimesOf, type TimeSpan } from '../replay/step-times.js';
import type { ReplayedStep } from '../replay/tokens.js';
import { spreadOf } from '../spread.js';
import type { Contradiction, StepAudit } from './report.js';

/** What a check assumes of a loop or a marker that states no bound. */
const ASSUMED_REPEATS = 1;

/** A loop or a marker without a bound, which some cases repeat more often than a check assumes. */
export interface Unbounded {
  element: FlowNode | SequenceFlow;
  name: string;
  /** The most that a case had. */
  repeats: number;
  cases: number;
}

export class StepTally {
  /** The cases that fit and lie inside all ranges. */
  inside = 0;
  readonly unbounded = new Map<string, Unbounded>();
  private readonly times = new Map<FlowNode, { count: number; waits: number[]; durations: number[] }>();
  private readonly broken = new Map<string, Contradiction>();
  /** What the present case has broken so far. */
  private readonly brokenByCase = new Set<Contradiction>();
  private readonly scopes: Set<FlowNode>;
  private isInside = true;

  constructor(
    private readonly model: Model,
    private readonly catalog: Catalog,
  ) {
    this.scopes = new Set(elementsOf(model.processes).nodes.filter((node) => hasContents(node, { model })));
  }

  add(replayed: ReplayedCase): void {
    const { steps, repeats, markerRepeats } = replayed.timeline;
    this.isInside = replayed.fit === 'fits';
    this.brokenByCase.clear();
    for (const step of steps) {
      this.addTimes(step);
      this.compareTimes(step, replayed);
    }
    for (const [node, repeated] of markerRepeats) {
      const { count } = node.repetition!;
      this.compareRepeats(node, repeated, count && count - 1);
    }
    for (const [flow, count] of repeats) this.compareRepeats(flow, count, flow.maxRepeats);
    if (this.isInside) this.inside++;
  }

  /** In the order of the file. */
  steps(): StepAudit[] {
    return elementsOf(this.model.processes).nodes.flatMap((node) => {
      const { count, waits, durations } = this.times.get(node) ?? {};
      const name = this.catalog.label(node.id);
      return count ? { element: node.id, name, count, wait: spreadOf(waits!), duration: spreadOf(durations!) } : [];
    });
  }

  /** The most often broken first. */
  contradictions(): Contradiction[] {
    return [...this.broken]
      .sort(([keyA, a], [keyB, b]) => b.cases - a.cases || (keyA < keyB ? -1 : 1))
      .map(([, contradiction]) => contradiction);
  }

  private addTimes({ node, instance: { start, end, hasOneTime }, ready, repeatsFrom }: ReplayedStep): void {
    const times = entryOf(this.times, node, () => ({ count: 0, waits: [], durations: [] }));
    times.count++;
    const isFirst = ready.isInitial && start === ready.earliest;
    if (ready.latest < Infinity && !isFirst && repeatsFrom === undefined)
      times.waits.push(Math.max(0, start - ready.earliest));
    if (end !== undefined && !hasOneTime && !isEvent(node)) times.durations.push(end - start);
  }

  private compareTimes(step: ReplayedStep, replayed: ReplayedCase): void {
    const { node, flow, instance } = step;
    const stated = { wait: flow?.delay ?? {}, duration: this.scopes.has(node) ? {} : node.range };
    const { wait, duration, mayBeLonger } = stepTimesOf(step, stated, replayed.clock);
    const isDerived = instance.hasOneTime || isEvent(node);
    if (duration) this.compare(node, duration, stated.duration, mayBeLonger && isDerived, replayed);
    if (!wait) return;
    this.compare(flow!, wait, stated.wait, mayBeLonger, replayed);
    // A flow that states no longest wait takes its shortest in a check.
    if (stated.wait.max === undefined && replayed.clock.between(...wait, stated.wait) > (stated.wait.min ?? 0))
      this.isInside = false;
  }

  private compare(
    element: FlowNode | SequenceFlow,
    span: TimeSpan,
    range: TimeRange,
    mayBeLonger: boolean,
    replayed: ReplayedCase,
  ): void {
    const { min, max } = range;
    const longest = max === undefined ? 0 : replayed.clock.between(...span, range, 'max');
    if (max !== undefined && longest > max)
      this.contradict(element, 'max', max, longest, countsWorkingDays(range, 'max'));
    const shortest = !min || mayBeLonger ? Infinity : replayed.clock.between(...span, range, 'min');
    if (min && shortest < min) this.contradict(element, 'min', min, shortest, countsWorkingDays(range, 'min'));
  }

  private compareRepeats(element: FlowNode | SequenceFlow, count: number, stated: number | undefined): void {
    if (count <= (stated ?? ASSUMED_REPEATS)) return;
    if (stated !== undefined) return this.contradict(element, 'repeats', stated, count);
    this.isInside = false;
    const { id } = element;
    const entry = entryOf(this.unbounded, id, () => ({
      element,
      name: loopLabel(id, this.catalog),
      repeats: 0,
      cases: 0,
    }));
    entry.repeats = Math.max(entry.repeats, count);
    entry.cases++;
  }

  private contradict(
    { id }: FlowNode | SequenceFlow,
    setting: Contradiction['setting'],
    stated: number,
    found: number,
    inWorkingDays = false,
  ): void {
    this.isInside = false;
    const name = (): string => (setting === 'repeats' ? loopLabel(id, this.catalog) : this.catalog.label(id));
    const entry = entryOf(this.broken, `${setting} ${id}`, () => ({
      element: id,
      name: name(),
      setting,
      stated,
      found,
      ...(inWorkingDays && { inWorkingDays }),
      cases: 0,
    }));
    entry.found = (setting === 'min' ? Math.min : Math.max)(entry.found, found);
    if (!this.brokenByCase.has(entry)) entry.cases++;
    this.brokenByCase.add(entry);
  }
}

/** A flow that goes round again is called after the step that it leads back to. */
const loopLabel = (id: string, catalog: Catalog): string =>
  catalog.node(id) ? catalog.label(id) : `Loop back to ${catalog.label(catalog.destination(id))}`;
