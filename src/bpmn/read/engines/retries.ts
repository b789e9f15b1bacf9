/** A step's range covers all its tries. This reports the steps at which the pauses between the tries cannot fit. */
import { quoted } from '../../../common/quoted.js';
import type { FlowNode } from '../../model.js';
import { formatBound, formatDuration, parseDuration } from '../../time/duration.js';
import { readIso } from '../../time/iso.js';
import type { ReadContext } from '../context.js';
import { one, type TreeElement } from '../moddle-tree.js';
import { engineElements, settingIn, taskHeader } from './engine-markup.js';
import { literalCount } from './instances.js';

const CAMUNDA_8_TRIES = 3;

interface Retries {
  written: string;
  /** The sum of the pauses. Absent if it is not known before the run. */
  backOff?: number;
}

export function checkRetries(element: TreeElement, node: FlowNode, context: ReadContext): void {
  if (!element.extensionElements && !element.loopCharacteristics) return;
  const holders = [element, one(element, 'loopCharacteristics') ?? []].flat();
  const cycles = holders.flatMap((holder) => engineElements(holder, 'failedJobRetryTimeCycle'));
  const all = [
    ...cycles.flatMap(({ text }) => (text ? retriesOfCycle(text) : [])),
    ...connectorRetries(element, context),
  ];
  const isTask = ['task', 'receive', 'call'].includes(node.kind);
  // A task without a longest duration is reported as untimed.
  const room = isTask ? (node.range.max ?? Infinity) : 0;
  const retries = all.find(({ backOff = Infinity }) => backOff > room);
  if (!retries) return;
  const pauses =
    retries.backOff === undefined ? 'pauses of unknown length' : `pauses of ${formatDuration(retries.backOff)} in all`;
  const fit = retries.backOff === undefined ? 'may not fit' : 'do not fit';
  const rest = isTask
    ? `They ${fit} into its ${formatBound(node.range, 'max')}, so it is taken not to use up its tries. Widen its range to cover them.`
    : 'It is taken never to fail. If it may, add a wait on the flow behind it.';
  const message = `The engine retries ${context.label(element)} with ${pauses} (${quoted(retries.written)}). ${rest}`;
  context.report('retries-left-out', message, element);
}

/** `R3/PT10M` is three tries with two pauses between them. `PT1M,PT5M` lists the pauses. */
function retriesOfCycle(written: string): Retries {
  const literal = written.replace(/^[$#]\{\s*(["'])([^"']*)\1\s*\}$/, '$2');
  const [, tries, pauses] = /^(?:R(\d+)\/)?(.*)$/is.exec(literal)!;
  let sum = 0;
  for (const pause of pauses.split(',')) {
    const read = readIso(pause.trim());
    if ('problem' in read) return { written };
    sum += read.milliseconds;
  }
  return withBackOff(written, tries === undefined ? sum : sum * Math.max(Number(tries) - 1, 0));
}

function connectorRetries(element: TreeElement, context: ReadContext): Retries[] {
  const written = taskHeader(element, 'retryBackoff');
  if (written === undefined) return [];
  const stated = settingIn(element, 'taskDefinition', 'retries');
  const tries = stated === undefined ? CAMUNDA_8_TRIES : literalCount(stated, context);
  const pause = parseDuration(written);
  if (pause === 0) return [];
  return [
    pause === undefined || tries === undefined ? { written } : withBackOff(written, pause * Math.max(tries - 1, 0)),
  ];
}

const withBackOff = (written: string, backOff: number): Retries =>
  Number.isSafeInteger(backOff) ? { written, backOff } : { written };
