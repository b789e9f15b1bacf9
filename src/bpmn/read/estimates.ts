/** The settings that say how often something happens: typical times, quantiles, shares of branches, and targets. */
import { grouped } from '../../common/grouped.js';
import { quoted } from '../../common/quoted.js';
import type { Distribution, FlowNode, Process, Quantile, SequenceFlow, TimeRange } from '../model.js';
import { formatRange } from '../time/duration.js';
import { hasBound } from '../time/range.js';
import {
  formatShare,
  isTypicalOf,
  readQuantiles,
  readShare,
  readTarget,
  readTime,
  unitProblem,
  type Read,
} from '../time/share.js';
import type { ReadContext } from './context.js';
import { is, one, type TreeElement } from './moddle-tree.js';

/** The text of each setting. */
export type WrittenEstimates = Partial<Record<'typical' | 'quantiles' | 'share' | 'target', string>>;

/** The parts of the model, by the element that each was read from. */
interface ModelParts {
  processes: Map<TreeElement, Process>;
  nodes: Map<TreeElement, FlowNode>;
  flows: Map<TreeElement, SequenceFlow>;
}

/** Shares that are rounded to whole percentages may miss 100% by this much each. */
const ROUNDING = 0.005 + 1e-9;

/** If the setting cannot stand on the element, a sentence that says where to put it. */
export function misplacedEstimate(setting: string, element: TreeElement): string | undefined {
  const isAny = (...types: string[]): boolean => types.some((type) => is(element, type));
  if (setting === 'share') return isAny('SequenceFlow') ? undefined : 'Put it on a sequence flow out of a choice.';
  if (setting === 'target') {
    const cure = 'Put it on an ontime:constraint, or on a process or a sub-process that has a limit.';
    return isAny('Process', 'SubProcess', 'CallActivity') ? undefined : cure;
  }
  const takesTime = isAny('Activity', 'Gateway', 'CatchEvent', 'SequenceFlow');
  return takesTime ? undefined : 'Put it on a task, a catching event, a gateway or a sequence flow.';
}

/** Adds the settings to the parts of the model. They replace whatever another tool's data has put there. */
export function readEstimates(
  { processes, nodes, flows }: ModelParts,
  writtenOn: (element: TreeElement) => WrittenEstimates,
  context: ReadContext,
): void {
  for (const [element, process] of processes) addTarget(process, process.limit, writtenOn(element), element, context);
  for (const [element, node] of nodes) {
    const written = writtenOn(element);
    addTarget(node, node.contents || node.calls ? node.range : {}, written, element, context);
    if (!node.contents) addDistribution(node, node.range, written, element, context);
    else if (written.typical !== undefined || written.quantiles !== undefined) {
      const message = `${context.label(element)} takes as long as its contents, so its own typical time or quantiles are not used. Put them on the steps inside it.`;
      context.report('no-effect', message, element);
    }
  }
  for (const [element, flow] of flows) addDistribution(flow, flow.delay, writtenOn(element), element, context);
  if (![...flows.keys()].some((element) => writtenOn(element).share !== undefined)) return;
  for (const [source, out] of grouped([...flows.keys()], (element) => one(element, 'sourceRef')!)) {
    const branches = out.map((element) => ({
      element,
      flow: flows.get(element)!,
      share: valueOf('share', writtenOn(element).share, readShare, element, context),
    }));
    addShares(source, nodes.get(source)!, branches, context);
  }
}

/** A target of 100% asks for every case, as a limit without one does, so it gives `undefined`. */
export function targetOf(written: string | undefined, element: TreeElement, context: ReadContext): number | undefined {
  const target = valueOf('target', written, readTarget, element, context);
  return target === 1 ? undefined : target;
}

function valueOf<T>(
  setting: string,
  written: string | undefined,
  reader: (text: string) => Read<T>,
  element: TreeElement,
  context: ReadContext,
): T | undefined {
  if (written === undefined) return undefined;
  const read = reader(written);
  if ('value' in read) return read.value;
  context.report(
    'bad-value',
    `The ${setting} of ${context.label(element)}, ${quoted(written)}, ${read.problem}`,
    element,
  );
  return undefined;
}

function addTarget(
  part: { target?: number },
  limit: TimeRange,
  written: WrittenEstimates,
  element: TreeElement,
  context: ReadContext,
): void {
  const target = targetOf(written.target, element, context);
  if (target === undefined) return;
  if (hasBound(limit)) part.target = target;
  else context.report('no-effect', `${context.label(element)} has a target, but no limit. Give it one.`, element);
}

/** A reader that also refuses times which are not in the unit of the range. */
function inUnitOf<T extends number | Quantile[]>(range: TimeRange, reader: (text: string) => Read<T>): typeof reader {
  return (text) => {
    const read = reader(text);
    const problem = unitProblem(read, range);
    return problem ? { problem } : read;
  };
}

function addDistribution(
  part: { distribution?: Distribution },
  range: TimeRange,
  written: WrittenEstimates,
  element: TreeElement,
  context: ReadContext,
): void {
  const quantiles = valueOf('list of quantiles', written.quantiles, inUnitOf(range, readQuantiles), element, context);
  const peak = valueOf('typical time', written.typical, inUnitOf(range, readTime), element, context);
  if (quantiles) part.distribution = { kind: 'quantiles', quantiles: completed(quantiles, range) };
  if (quantiles || peak === undefined) return;
  const subject = `The typical time of ${context.label(element)}, ${quoted(written.typical!)},`;
  if (range.max === undefined) {
    context.report('no-effect', `${subject} is not used without a longest time. Give it a range.`, element);
  } else if (!isTypicalOf(written.typical, range)) {
    const message = `${subject} lies outside its range of ${formatRange(range)}. Correct the one or the other.`;
    context.report('bad-value', message, element);
  } else part.distribution = { kind: 'triangular', min: range.min ?? 0, peak, max: range.max };
}

/** The quantiles from 0% to 100%. The ends of the range stand for those two if they are not given. */
function completed(quantiles: Quantile[], { min = 0, max = 0 }: TimeRange): Quantile[] {
  const [first, last] = [quantiles[0], quantiles.at(-1)!];
  return [
    ...(first.share > 0 ? [{ share: 0, time: Math.min(min, first.time) }] : []),
    ...quantiles,
    ...(last.share < 1 ? [{ share: 1, time: Math.max(max, last.time) }] : []),
  ];
}

interface Branch {
  element: TreeElement;
  flow: SequenceFlow;
  share?: number;
}

function addShares(source: TreeElement, node: FlowNode, branches: Branch[], context: ReadContext): void {
  const stated = branches.filter(({ share }) => share !== undefined);
  if (stated.length === 0) return;
  const isGateway = is(source, 'Gateway');
  const isChoice = isGateway
    ? node.kind !== 'parallel' && branches.length > 1
    : node.kind === 'boundary' || branches.some(({ flow }) => flow.conditional);
  if (!isChoice) {
    const message = `${context.label(source)} does not choose among its flows, so a share on them changes nothing. Put it on a flow out of a choice.`;
    return void context.report('no-effect', message, ...stated.map(({ element }) => element));
  }
  for (const { flow, share } of stated) flow.share = share;
  if (node.kind !== 'exclusive' && node.kind !== 'eventBased') return;
  const sum = stated.reduce((total, { share }) => total + share!, 0);
  const fault = `The shares of the flows out of ${context.label(source)} add up to ${formatShare(sum)}`;
  const elements = [source, ...stated.map(({ element }) => element)];
  if (sum > 1 + ROUNDING * stated.length) {
    context.report('bad-value', `${fault}, but only one is taken. Lower them to 100% in all.`, ...elements);
  } else if (stated.length === branches.length && sum < 1 - ROUNDING * stated.length) {
    const message = `${fault}, so estimates scale them up to 100%. Correct them, or remove one so that its flow gets the rest.`;
    context.report('shares-fall-short', message, ...elements);
  }
}
