/** The requests of `ontime annotate` that say how often something happens: which elements they mean, and what they write. */
import type { TimeRange } from '../model.js';
import type { TypedElement } from '../read/preparse/typed-document.js';
import { readDuration, writtenTime } from '../time/duration.js';
import { boundOf } from '../time/range.js';
import {
  formatIsoQuantiles,
  formatQuantiles,
  formatShare,
  formatTime,
  isTypicalOf,
  readQuantiles,
  unitProblem,
} from '../time/share.js';
import type { MarkupEditor } from './editor.js';
import { AnnotateError, newLimitCalled, type EstimateRequest, type Request } from './request.js';
import * as select from './select.js';

export function elementsFor({ kind, selector }: EstimateRequest, selection: select.ElementFinder): TypedElement[] {
  if (kind === 'share') return selection.find(selector, select.isFlow);
  if (kind !== 'target') return selection.find(selector, select.takesTime, select.takesTime, select.isTask);
  const isLimit = (element: TypedElement): boolean => select.isScope(element) || select.isConstraint(element);
  return selection.find(selector, isLimit, isLimit, select.isProcess);
}

/** The text of the attribute, which is absent if it is to be removed, and the change in words. */
export function settingFor(request: EstimateRequest): { written?: string; description: string } {
  const name = request.kind === 'typical' ? 'typical time' : request.kind;
  if (request.value === undefined) return { description: `${name} removed` };
  const { inWorkingDays } = request;
  const [written, shown] =
    request.kind === 'quantiles'
      ? [formatIsoQuantiles(request.value, inWorkingDays), formatQuantiles(request.value, inWorkingDays)]
      : request.kind === 'typical'
        ? [writtenTime(request.value, inWorkingDays), formatTime(request.value, inWorkingDays)]
        : [formatShare(request.value), formatShare(request.value)];
  return { written, description: `${name} ${shown}` };
}

/** Refuses a typical time or quantiles in other days than the element's own range, which would make the file invalid. */
export function checkUnit(request: EstimateRequest, element: TypedElement, editor: MarkupEditor): void {
  const { kind, value, inWorkingDays } = request;
  if ((kind !== 'typical' && kind !== 'quantiles') || value === undefined) return;
  const longest = readDuration(editor.get(element, 'max') ?? editor.get(element, 'min') ?? '');
  const problem = !('problem' in longest) && unitProblem({ value, inWorkingDays }, boundOf('max', longest));
  if (problem) throw new AnnotateError(`--${kind} for ${select.idAndName(element)} ${problem}`);
}

/** Moves each target that names a requested limit `FROM->TO` into that request, since the file may not have it yet. */
export function withTargetsOfNewLimits(requests: Request[]): Request[] {
  return requests.filter((request) => {
    if (request.kind !== 'target' || request.value === undefined) return true;
    const limit = newLimitCalled(request.selector, requests);
    if (limit) limit.target = request.value;
    return !limit;
  });
}

/** Removes the estimates that do not fit the new range of an element, and says which. */
export function removeEstimatesOutside(range: TimeRange, element: TypedElement, editor: MarkupEditor): string[] {
  const removed: string[] = [];
  if (!isTypicalOf(editor.get(element, 'typical'), range) && editor.set(element, { typical: undefined }))
    removed.push('typical time removed, since the range no longer holds it');
  const quantiles = readQuantiles(editor.get(element, 'quantiles') ?? '');
  if (unitProblem(quantiles, range) && editor.set(element, { quantiles: undefined }))
    removed.push('quantiles removed, since the range now counts other days');
  return removed;
}
