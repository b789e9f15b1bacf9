/** Gives the elements of a model what simulation data says about them, wherever nothing else in the file does. */
import { grouped } from '../../common/grouped.js';
import type { FlowNode, SequenceFlow, TimeRange } from '../model.js';
import type { SimulatedTime, Simulation } from '../simulation/simulation.js';
import { countsWorkingDays, hasBound } from '../time/range.js';
import type { ReadContext } from './context.js';
import type { PartsByElement } from './engines/read-engines.js';
import { is, one, type TreeElement } from './moddle-tree.js';
import { originalId } from './preparse/safe-ids.js';

const idInFile = ({ id = '' }: TreeElement): string => originalId(id);

/** To be called before the `ontime:` estimates are read, since those replace a distribution and may need a range. */
export function addSimulatedTimes(
  { nodes, flows }: PartsByElement,
  simulation: Simulation,
  context: ReadContext,
): void {
  const timed: TreeElement[] = [];
  const add = (element: TreeElement, part: FlowNode | SequenceFlow, own: TimeRange, time: SimulatedTime): void => {
    const { range, distribution } = time;
    if (distribution && (!hasBound(own) || (!countsWorkingDays(own) && agree(own, time))))
      part.distribution = distribution;
    if (!range || hasBound(own)) return;
    // A range without bounds still holds the calendar that they are to count on.
    const filled = { ...own, ...range };
    Object.assign(
      part,
      'delay' in part ? { delay: filled, control: part.control ?? 'environment' } : { range: filled },
    );
    context.takesTimeFrom('simulation', element);
    timed.push(element);
  };
  const racing = new Set(
    [...flows.keys()].flatMap((flow) =>
      is(one(flow, 'sourceRef'), 'EventBasedGateway') ? [flow, one(flow, 'targetRef')] : [],
    ),
  );
  for (const [element, node] of nodes) {
    const time = simulation.times.get(idInFile(element));
    // A range would say that an event in a race is sure to come. Editors give every event a time of 0.
    if (!time || racing.has(element) || (node.kind === 'catch' && time.range?.max === 0)) continue;
    // On a call, as on a sub-process, a range is a limit on what runs inside.
    if (node.kind === 'call') add(element, node, node.range, { distribution: time.distribution });
    else if (takesTime(node)) add(element, node, node.range, time);
  }
  for (const [element, flow] of flows) {
    const time = simulation.times.get(idInFile(element));
    if (time && time.range?.max !== 0 && !racing.has(element)) add(element, flow, flow.delay, time);
  }
  if (timed.length === 0) return;
  const subject =
    timed.length > 1 ? `The times of ${context.labelAll(timed)} are` : `The time of ${context.label(timed[0])} is`;
  const sentences = [
    `${subject} taken from simulation data, with no wait for resources or their working hours.`,
    ...simulation.remarks,
    'Give each step a range to be sure.',
  ];
  context.report('time-from-simulation', sentences.join(' '), ...timed);
}

function takesTime({ kind, contents, events }: FlowNode): boolean {
  if (kind === 'catch') return !events.some((event) => event.kind === 'link');
  return kind === 'task' || kind === 'receive' || (kind === 'subProcess' && !contents);
}

/** Whether the distribution describes the range that the element has from elsewhere, and not some other time. */
function agree({ min = 0, max = Infinity }: TimeRange, { range, distribution }: SimulatedTime): boolean {
  if (range) return min <= range.min && range.max <= max;
  return (
    min < max &&
    distribution !== undefined &&
    'mean' in distribution &&
    min <= distribution.mean &&
    distribution.mean <= max
  );
}

/** To be called after the `ontime:` estimates are read: a choice with one `ontime:share` takes none from here. */
export function addSimulatedShares({ nodes, flows }: PartsByElement, { shares }: Simulation): void {
  for (const [source, branches] of grouped([...flows], ([element]) => one(element, 'sourceRef')!)) {
    const { kind } = nodes.get(source)!;
    const isChoice = is(source, 'Gateway') ? kind !== 'parallel' : branches.some(([, flow]) => flow.conditional);
    if (!isChoice || branches.length < 2 || branches.some(([, flow]) => flow.share !== undefined)) continue;
    const stated = branches.filter(([element]) => shares.has(idInFile(element)));
    const sum = stated.reduce((total, [element]) => total + shares.get(idInFile(element))!, 0);
    if (sum === 0) continue;
    // Where one branch is taken the numbers are weights: jBPM gives 100 to each flow that nobody has edited.
    const takesOne = kind === 'exclusive' || kind === 'eventBased';
    const whole = takesOne && (sum > 1 || stated.length === branches.length) ? sum : 1;
    for (const [element, flow] of stated) flow.share = shares.get(idInFile(element))! / whole;
  }
}
