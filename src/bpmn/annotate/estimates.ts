/** The requests of `ontime annotate` that say how often something happens: which elements they mean, and what they write. */
import type { TypedElement } from '../read/preparse/typed-document.js';
import { formatDuration, formatIsoDuration } from '../time/duration.js';
import { formatIsoQuantiles, formatQuantiles, formatShare } from '../time/share.js';
import type { EstimateRequest, Request } from './request.js';
import * as select from './select.js';

export function elementsFor({ kind, selector }: EstimateRequest, selection: select.Selection): TypedElement[] {
  if (kind === 'share') return selection.find(selector, select.isFlow);
  if (kind !== 'target') return selection.find(selector, select.takesTime, select.takesTime, select.isTask);
  const isLimit = (element: TypedElement): boolean => select.isScope(element) || select.isConstraint(element);
  return selection.find(selector, isLimit, isLimit, select.isProcess);
}

/** The text of the attribute, which is absent if it is to be removed, and the change in words. */
export function settingFor(request: EstimateRequest): { written?: string; description: string } {
  const name = request.kind === 'typical' ? 'typical time' : request.kind;
  if (request.value === undefined) return { description: `${name} removed` };
  const [written, shown] =
    request.kind === 'quantiles'
      ? [formatIsoQuantiles(request.value), formatQuantiles(request.value)]
      : request.kind === 'typical'
        ? [formatIsoDuration(request.value), formatDuration(request.value)]
        : [formatShare(request.value), formatShare(request.value)];
  return { written, description: `${name} ${shown}` };
}

/** Moves each target that names a requested limit `FROM->TO` into that request, since the file may not have it yet. */
export function withTargetsOfNewLimits(requests: Request[]): Request[] {
  const limits = requests.filter((request) => request.kind === 'between');
  return requests.filter((request) => {
    if (request.kind !== 'target' || request.value === undefined) return true;
    const ends = request.selector.replace(/\s*(->|→)\s*/, '->');
    const limit = limits.find(({ from, to, name }) => name === request.selector || `${from}->${to}` === ends);
    if (limit) limit.target = request.value;
    return !limit;
  });
}
