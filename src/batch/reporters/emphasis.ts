import type { Emphasis } from '../../../plugin/features/marks/marks.js';
import { stopsCheck } from '../../bpmn/diagnostic.js';
import type { FileReport } from '../../pipeline/report.js';

/** What a drawing of a failing model should point at. Nothing for a network, or for a file that could not be read. */
export function emphasisOf({ verdict, cause, diagnostics }: FileReport): Emphasis | undefined {
  if (cause) {
    const { path, blame, limit, miss } = cause;
    return { tone: 'missed', path, blame, miss: limit && miss ? { limit, time: miss } : undefined };
  }
  if (verdict !== 'invalid' && verdict !== 'unknown') return undefined;
  const stoppers = diagnostics.filter(stopsCheck);
  const blame = stoppers.flatMap(({ elements }) => elements);
  return blame.length > 0 ? { tone: 'warning', path: [], blame } : undefined;
}
