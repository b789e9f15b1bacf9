/** Puts learnt values into a model: as the `ontime:` attributes that a file gets, or straight into a copy of the model. */
import type { AttributeValues } from '../../bpmn/annotate/editor.js';
import type { FlowNode, Model, SequenceFlow } from '../../bpmn/model.js';
import { formatIsoDuration } from '../../bpmn/time/duration.js';
import { onCalendar } from '../../bpmn/time/range.js';
import { formatIsoQuantiles, formatShare } from '../../bpmn/time/share.js';
import type { Calendar } from '../../calendar/calendar.js';
import { grouped } from '../../common/grouped.js';
import { printable } from '../../common/printable.js';
import { elementsOf, isActivityNode } from '../match.js';
import { isLearnt, markOf, LEARNT_SETTINGS, valuesOf, type Learnable } from './provenance.js';
import type { LearntElement } from './report.js';

function byId(model: Model): Map<string, Learnable> {
  const { nodes, flows } = elementsOf(model.processes);
  return new Map([...nodes, ...flows].map((element) => [element.id, element]));
}

/** Gives the node that a flow leads to, past any gateways that only merge. */
export function destinationsIn(model: Model): (flow: SequenceFlow) => FlowNode | undefined {
  const { nodes, flows } = elementsOf(model.processes);
  const known = new Map(nodes.map((node) => [node.id, node]));
  const out = grouped(flows, ({ source }) => source);
  return ({ target }) => {
    const passed = new Set([target]);
    for (const id of passed)
      if (known.get(id)?.kind === 'exclusive' && out.get(id)?.length === 1) passed.add(out.get(id)![0].target);
    return known.get([...passed].at(-1)!);
  };
}

/**
 * The calendar on which an element's times are learnt. A flow without one takes that of the task that it leads to:
 * work queues for a laboratory while that is open, and the closed hours are already in the task's calendar.
 */
export function calendarToLearnOn(
  element: Learnable,
  destinationOf: ReturnType<typeof destinationsIn>,
): Calendar | undefined {
  if (!('delay' in element)) return element.calendar;
  const { minCalendar, maxCalendar } = element.delay;
  const own = [maxCalendar, minCalendar].find((calendar) => calendar && !calendar.countsDays);
  const target = destinationOf(element);
  return own ?? (target && isActivityNode(target) ? target.calendar : undefined);
}

/** By the id of each element. `logName` says where the values came from. */
export function attributesFor(model: Model, elements: LearntElement[], logName: string): Map<string, AttributeValues> {
  const known = byId(model);
  return new Map(elements.map((learnt) => [learnt.element, attributesOf(learnt, known.get(learnt.element)!, logName)]));
}

function attributesOf(learnt: LearntElement, element: Learnable, logName: string): AttributeValues {
  const { min, max, quantiles, calendar, share, maxRepeats, cases } = learnt;
  const isFlow = 'delay' in element;
  const marks = LEARNT_SETTINGS.flatMap(
    (setting) => markOf(setting, learnt) ?? (isLearnt(element, setting) ? markOf(setting, valuesOf(element))! : []),
  );
  return {
    ...(max !== undefined && {
      min: formatIsoDuration(min!),
      max: formatIsoDuration(max),
      ...(isFlow && !element.control && { control: 'environment' }),
      ...(isFlow && { calendar }),
      quantiles: quantiles && formatIsoQuantiles(quantiles),
      typical: undefined,
    }),
    ...(share !== undefined && { share: formatShare(share) }),
    ...(maxRepeats !== undefined && { maxRepeats: String(maxRepeats) }),
    learntFrom: printable(logName),
    learntCases: String(cases),
    learnt: marks.join(' '),
  };
}

/** The model as it is read once it has those attributes. */
export function withLearnt(model: Model, elements: LearntElement[]): Model {
  const copy = structuredClone(model);
  const known = byId(copy);
  const destinationOf = destinationsIn(copy);
  for (const { element: id, min, max, quantiles, share, maxRepeats } of elements) {
    const element = known.get(id)!;
    if (max !== undefined) {
      const range = onCalendar({ min, max }, calendarToLearnOn(element, destinationOf));
      element.distribution = quantiles && { kind: 'quantiles', quantiles };
      if ('delay' in element) Object.assign(element, { delay: range, control: element.control ?? 'environment' });
      else element.range = range;
    }
    if ('delay' in element)
      Object.assign(element, { share: share ?? element.share, maxRepeats: maxRepeats ?? element.maxRepeats });
  }
  return copy;
}
