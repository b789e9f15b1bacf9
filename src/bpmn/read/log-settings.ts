/** The settings that tie an element to event logs: what a log calls it, and which of its values were learnt from one. */
import type { FlowNode, SequenceFlow } from '../model.js';
import { is, type TreeElement } from './moddle-tree.js';

/** The text of each setting. The name of the log and the number of cases are for people, and the model leaves them out. */
export type WrittenLogSettings = Partial<Record<'activity' | 'learnt', string>>;

/** If the setting cannot stand on the element, a sentence that says where to put it. */
export function misplacedLogSetting(setting: string, element: TreeElement): string | undefined {
  if (is(element, 'FlowNode') || (setting !== 'activity' && is(element, 'SequenceFlow'))) return undefined;
  return setting === 'activity' ? 'Put it on the task or the event that the log means.' : 'Remove it.';
}

export function readLogSettings(
  parts: Iterable<[TreeElement, FlowNode | SequenceFlow]>,
  writtenOn: (element: TreeElement) => WrittenLogSettings,
): void {
  for (const [element, part] of parts) {
    const { activity, learnt } = writtenOn(element);
    if (activity) (part as FlowNode).activity = activity;
    if (learnt) part.learnt = learnt;
  }
}
