/** Learns the ranges, the shares of branches and the loop bounds of a model from a log. */
import type { FlowNode, Model, SequenceFlow, TimeRange } from '../../bpmn/model.js';
import { onCalendar } from '../../bpmn/time/range.js';
import { eventDefinitionOf } from '../../bpmn/translate/graph/graph.js';
import type { Calendar } from '../../calendar/calendar.js';
import { Catalog } from '../../check/words/catalog.js';
import { entryOf } from '../../common/entry-of.js';
import { audit } from '../audit/audit.js';
import { elementsOf } from '../match.js';
import type { EventLog } from '../read/read-log.js';
import { Replay } from '../replay/replay.js';
import { quantileOf, sorted } from '../spread.js';
import { flowNamesIn } from './flow-names.js';
import { calendarToLearnOn, destinationsIn, withLearnt } from './markup.js';
import { Observations } from './observations.js';
import { isLearnt, isSetByPerson, markOf, valuesOf, type Learnable, type Setting } from './provenance.js';
import { rangeOf } from './range.js';
import { reasonsOutside } from './reasons.js';
import type { KeptSetting, LearnOptions, LearnReport, LearntElement } from './report.js';

const DEFAULT_COVERAGE = 0.95;
/** Shares are written to a tenth of a percent. */
const SHARE_STEPS = 1000;

/** `learnt` is the model with the values. The caller adds `predicted` to the limits of the report. Throws `LogError`. */
export function learn(model: Model, log: EventLog, options: LearnOptions = {}): { report: LearnReport; learnt: Model } {
  const { coverage = DEFAULT_COVERAGE, overwrite = false, match } = options;
  const replay = new Replay(model, log, match, (flow) => overwrite || !isSetByPerson(flow, 'range'));
  const { elements, kept } = new Learner(replay, coverage, overwrite).result();
  const learnt = withLearnt(model, elements);
  const after = audit(new Replay(learnt, log, match));
  const { cases, fit, inside, limits: audited, log: summary } = after.report;
  const whyOutside = reasonsOutside(after, elements);
  const limits = audited.map(({ limit, name, applies, missed }) => ({
    limit,
    name,
    ...(applies > 0 && { inLog: 1 - missed / applies }),
  }));
  return {
    report: {
      format: 'ontime-learn/1',
      cases,
      fit,
      coverage,
      inside,
      whyOutside,
      elements,
      kept,
      limits,
      log: summary,
    },
    learnt,
  };
}

class Learner {
  private readonly elements = new Map<Learnable, LearntElement>();
  private readonly kept: KeptSetting[] = [];
  private readonly catalog: Catalog;
  private readonly observed: Observations;
  private readonly destinationOf: ReturnType<typeof destinationsIn>;
  private readonly flowNames: Map<SequenceFlow, string>;

  constructor(
    private readonly replay: Replay,
    private readonly coverage: number,
    private readonly overwrite: boolean,
  ) {
    this.catalog = new Catalog(replay.model);
    this.destinationOf = destinationsIn(replay.model);
    this.flowNames = flowNamesIn(replay.model, this.catalog);
    const ranges = new Map<Learnable, TimeRange>();
    this.observed = new Observations(replay, (element) =>
      entryOf(ranges, element, () => this.rangeToMeasureBy(element)),
    );
  }

  /** In the order of the file. */
  result(): { elements: LearntElement[]; kept: KeptSetting[] } {
    const { nodes, flows } = elementsOf(this.replay.model.processes);
    for (const element of [...nodes, ...flows]) this.learnRange(element);
    for (const node of nodes) this.learnShares(node);
    const hidden = new Set([...this.replay.hidden].map(({ flow }) => flow));
    for (const flow of flows) if (!hidden.has(flow)) this.learnRepeats(flow);
    return { elements: [...nodes, ...flows].flatMap((element) => this.elements.get(element) ?? []), kept: this.kept };
  }

  private isKept(element: Learnable, setting: Setting): boolean {
    const isTimer = 'events' in element && eventDefinitionOf(element, 'timer') !== undefined;
    return (isTimer || !this.overwrite) && isSetByPerson(element, setting);
  }

  private rangeToMeasureBy(element: Learnable): TimeRange {
    if (!this.isKept(element, 'range')) return onCalendar({}, this.calendarOf(element));
    return 'delay' in element ? element.delay : element.range;
  }

  private calendarOf(element: Learnable): Calendar | undefined {
    return calendarToLearnOn(element, this.destinationOf);
  }

  private nameOf(element: Learnable): string {
    return 'delay' in element ? this.flowNames.get(element)! : this.catalog.label(element.id);
  }

  private keep(element: Learnable, setting: Setting): void {
    this.kept.push({ element: element.id, name: this.nameOf(element), setting });
  }

  private write(element: Learnable, cases: number, values: Partial<LearntElement>): void {
    const learnt = entryOf(this.elements, element, () => ({ element: element.id, name: this.nameOf(element), cases }));
    Object.assign(learnt, values, { cases: Math.max(cases, learnt.cases) });
  }

  private learnRange(element: Learnable): void {
    const sample = this.observed.times.get(element);
    if (!sample) return;
    if (this.isKept(element, 'range')) return this.keep(element, 'range');
    const isNeedless =
      'delay' in element && !markOf('range', valuesOf(element)) && sample.values.every((wait) => wait === 0);
    if (isNeedless) return;
    const calendar = this.calendarOf(element)?.id;
    this.write(element, sample.cases, { ...rangeOf(sample.values, this.coverage), ...(calendar && { calendar }) });
  }

  /** The shares out of one choice go together, so one that a person has set keeps the others as they are. */
  private learnShares(node: FlowNode): void {
    const { net, hidden } = this.replay;
    const sample = this.observed.choices.get(node.id);
    const arcs = net.choices.get(node)?.map(({ arc }) => arc!) ?? [];
    const flows = arcs.flatMap(({ flow }) => flow ?? []);
    // Which event wins a race follows from their times.
    if (!sample || node.kind === 'eventBased') return;
    const shown = arcs.flatMap((arc) => (hidden.has(arc) ? [] : (arc.flow ?? [])));
    const staying = flows.filter(
      (flow) => flow.share !== undefined && (this.isKept(flow, 'share') || !shown.includes(flow)),
    );
    for (const flow of staying) if (!isLearnt(flow, 'share')) this.keep(flow, 'share');
    if (staying.length > 0) return;
    for (const flow of shown) {
      const share = (this.observed.taken.get(flow.id) ?? 0) / sample.values.length;
      // A branch that some case took is never rounded to one that no case takes.
      const steps =
        share > 0 && share < 1
          ? Math.min(SHARE_STEPS - 1, Math.max(1, Math.round(share * SHARE_STEPS)))
          : share * SHARE_STEPS;
      this.write(flow, sample.cases, { share: steps / SHARE_STEPS });
    }
  }

  /** The bound holds for `coverage` of the cases that go round at all. A loop that no case repeats gets none. */
  private learnRepeats(flow: SequenceFlow): void {
    const sample = this.observed.repeats.get(flow);
    if (!sample) return;
    if (this.isKept(flow, 'maxRepeats')) return this.keep(flow, 'maxRepeats');
    this.write(flow, sample.cases, { maxRepeats: quantileOf(sorted(sample.values), this.coverage) });
  }
}
