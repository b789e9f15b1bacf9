/** Repairs that draw a wait where holding a step back is ruled out because it could change what is cut off. */
import type { TimeRange } from '../../bpmn/model.js';
import { hasCalendar } from '../../bpmn/time/range.js';
import type { Hold } from '../../bpmn/translation.js';
import type { Repair } from '../../check/findings.js';
import type { SolverQueries } from '../../check/solver-queries.js';
import type { Catalog } from '../../check/words/catalog.js';
import { duration, say } from '../../check/words/sentence.js';
import type { Failure } from '../cause/failure.js';

/** A fixed wait in front of the step, and then a range that is the agent's. Neither has been confirmed yet. */
export async function waitsBefore(
  { network }: Failure,
  hold: Hold,
  catalog: Catalog,
  queries: SolverQueries,
): Promise<Repair[]> {
  const flows = catalog.flowsInto(hold.element).filter(({ delay }) => delay.max === undefined && !hasCalendar(delay));
  if (hold.side !== 'start' || flows.length === 0) return [];
  const [imposed, points] = [new Set(hold.imposed), new Set(hold.timePoints)];
  const waits = network.constraints.flatMap(({ to, element }, index) =>
    points.has(to) && flows.some(({ id }) => id === element) ? [index] : [],
  );
  if (waits.length === 0) return [];
  const constraints = network.constraints.map((item, index) => {
    if (imposed.has(index)) return { from: item.from, to: item.to };
    return waits.includes(index) ? { ...item, max: item.min } : item;
  });
  const bounds = waits.map((index) => ({ list: 'constraints', index, side: 'max' }) as const);
  const threshold = await queries.threshold({ ...network, constraints }, { bounds, least: 0 });
  if (threshold.found !== 'edge') return [];

  const least = Math.max(...flows.map(({ delay }) => delay.min ?? 0));
  const longest = least + threshold.amount;
  const drawn = (range: TimeRange, text: Repair['text']): Repair => ({
    kind: 'lengthen',
    text,
    edits: flows.flatMap(({ id }) => [
      { element: id, range },
      { element: id, control: 'agent' as const },
    ]),
  });
  const step = catalog.mention(hold.element);
  return [
    drawn({ min: longest, max: longest }, say`Wait ${duration(longest)} before ${step}`),
    drawn({ min: least, max: longest }, say`Allow yourself to wait up to ${duration(longest)} before ${step}`),
  ];
}
