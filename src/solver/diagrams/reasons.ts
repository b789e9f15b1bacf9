import type { Budget } from '../budget.js';
import { closedComponent } from '../hytn/component.js';
import type { Edge } from '../problem.js';
import type { Algebra, Diagram } from './algebra.js';
import type { Rule } from './rules.js';

export interface Raise {
  rule: Rule;
  before: Diagram;
  after: Diagram;
  clock: number;
}

const MOST_SCENARIOS = 64;

/**
 * Follows the reasons from the last raise of a point, one scenario at a time. If they have no way out, they are a
 * generalized negative cycle, and its edges are returned. A cycle through many scenarios is left to the jumps.
 */
export function negativeCycle(
  algebra: Algebra,
  raises: readonly Raise[][],
  start: number,
  levels: number,
  budget: Budget,
): Edge[] | undefined {
  const size = raises.length;
  const { before, after } = raises[start].at(-1)!;
  const scenarios = [algebra.regions.member(algebra.differ(before, after), levels)];
  const numbers = new Map([[scenarios[0].join(''), 0]]);
  const edges = new Map<number, Edge>();

  const cycle = closedComponent(start, (node) => {
    const point = node % size;
    const scenario = scenarios[(node - point) / size];
    const isFelt = ({ before, after }: Raise): boolean =>
      algebra.valueAt(before, scenario) < algebra.valueAt(after, scenario);
    const rule = raises[point].findLast(isFelt)?.rule;
    budget.spend(20 + levels * raises[point].length);
    if (!rule || scenarios.length > MOST_SCENARIOS) return undefined;
    const head = node - point + rule.head;
    if ('edge' in rule) {
      edges.set(node, rule.edge);
      return [head];
    }
    const flipped = scenario.with(rule.level, 1 - scenario[rule.level]);
    const key = flipped.join('');
    if (!numbers.has(key)) numbers.set(key, scenarios.push(flipped) - 1);
    const neighbour = numbers.get(key)! * size + point;
    return rule.head === point ? [neighbour] : [head, neighbour];
  });
  return cycle && [...new Set(cycle.flatMap((node) => edges.get(node) ?? []))];
}
